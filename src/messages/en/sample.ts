/** The Sample tab, and its report. */
import { countOf } from './plural';

export const sample = {
  heading: "Learn the Web API's queries by running them",
  introduction: (org: string, version: string): string =>
    `These are the operations of Microsoft's *Web API Query Data Sample*, and a few more. Read them as a guide, or run them as yourself in **${org}** (version ${version}), where every answer is checked.`,
  /** Each term is a heading, and its detail carries the sentence on. */
  effects: (contacts: number, tasks: number): { term: string; detail: string }[] => [
    {
      term: 'A run creates',
      detail: `1 account, ${contacts} contacts, ${tasks} tasks and a personal view. This may trigger the org's plug-ins and flows.`,
    },
    {
      term: 'It reads',
      detail: 'those records, and any others that match. Some of the queries scan the whole contact table.',
    },
    {
      term: 'It removes',
      detail: 'what it created, by id, unless you choose to keep it. Opening this page writes nothing.',
    },
  ],

  run: 'Run sample',
  keepRecords: 'Keep sample records',
  consoleOutput: 'Console output',
  copyReport: 'Copy report',
  recordsDeleted: 'Records deleted',
  stepsEnded: 'Steps ended',
  progress: (ended: number, steps: number): string => `${ended} of ${steps} steps`,
  waitingForTab: 'Waiting for another tab…',
  starting: 'Starting…',
  running: 'Running…',
  creating: 'Creating the records…',
  cleaningUp: 'Cleaning up…',
  summary: (passed: number, failed: number, skipped: number): string =>
    `${passed} passed, ${failed} failed, ${skipped} skipped`,
  earlierRun: (summary: string): string => `Earlier run: ${summary}`,

  /** The marked title becomes a link to its step. */
  stepsFailed: (title: string, others: number): string =>
    others ? `**${title}** and ${countOf(others, 'more step')} failed.` : `**${title}** failed.`,
  otherFailures: 'The section list marks the other steps that failed.',

  sections: 'Sections',
  microsoftsSample: "Microsoft's sample",
  additions: 'Additions',
  atTheEnd: 'At the end',

  verdicts: { passed: 'Passed', failed: 'Failed', skipped: 'Skipped' },
  traffic: (requests: number): string =>
    requests === 1 ? 'HTTP request and response' : `${requests} HTTP requests and responses`,
  addition: 'Addition',
  openInWorkbench: 'Open in workbench',
  writeThenRead: (write: string, read: string): string => `\`${write}\` then \`${read}\``,
  copyQuery: 'Copy query',
  noRows: 'No rows came.',
  moreRows: (count: number): string => `${countOf(count, 'more row')} came.`,
  foreignRow: 'already in the org',
  expected: 'Expected',
  actual: 'Actual',
  nothing: '(nothing)',

  console: 'Console',
  consoleCaption: 'The run as plain text.',
  consoleIsEmpty: 'Nothing has run yet.',
  copyText: 'Copy text',

  report: {
    title: 'Query Lab sample',
    orgVersion: (version: string): string => `Org version: ${version}`,
    verdicts: { passed: 'passed', failed: 'failed', skipped: 'skipped' },
    cleanUp: {
      gone: 'Clean-up: no recorded row is left',
      awaited: 'Clean-up: a create went unanswered, and may still be committed',
      declined: 'Clean-up: declined',
      failed: 'Clean-up: failed',
    },
    throttled: 'throttled',
    unusableAnswer: "The org's answer could not be used.",
  },
};
