import { checkQuery, fillQuery, helpForError, readQuery, readSource, say } from '../../src/query';
import { createMetadataSource } from '../../src/web-api/metadata';
import { bodyOf } from '../../src/web-api/response';
import { openOrg } from '../support/org';

export const G = '00000000-0000-0000-0000-000000000001';

const refuse = () => Promise.reject(new Error('No privilege'));
export const REFUSED = { apiVersion: 9.2, tables: refuse, table: refuse, options: refuse };

/** The local org's metadata, and a way to run the editor's text on it. */
export async function openEditor(options = {}) {
  const opened = await openOrg(options);
  const metadata = createMetadataSource(opened.connection);
  const sendSource = async (source) => {
    const reading = readSource(source);
    if (source.language === 'odata') return opened.client.send({ url: source.url });
    const table = reading.faults.length ? undefined : await metadata.table(reading.query.entity.name);
    const parameters = [...(source.url?.parameters ?? []), { name: 'fetchXml', value: source.xml }];
    return opened.client.send({ url: { path: source.url?.path || (table?.entitySetName ?? 'accounts'), parameters } });
  };
  const send = async (text) => {
    const document = readQuery(text);
    if (!document.language.translator) return sendSource(document.source);
    const { source, problems } = await fillQuery(document, {}, metadata);
    if (problems) throw new Error(problems.map(say).join(' '));
    return sendSource(source);
  };
  return { ...opened, metadata, send, sendSource, rows: async (text) => bodyOf(await send(text)).value };
}

const inWords = (problem) => ({
  ...problem,
  message: say(problem),
  fixes: problem.fixes.map((fix) => ({ ...fix, label: say(fix) })),
});

/** A text's problems, each with its English words. */
export const problemsOf = async (text, metadata) => (await checkQuery(readQuery(text), metadata)).map(inWords);

export async function helpFor(error, text, metadata) {
  const help = await helpForError(error, readQuery(text), metadata);
  return { ...help, problems: help.problems.map(inWords) };
}

export function applyFix(text, { edits }) {
  const ordered = [...edits].sort((a, b) => a.from - b.from);
  return ordered.reduceRight((result, { from, to, insert }) => result.slice(0, from) + insert + result.slice(to), text);
}

export const fetchOf = (inside, table = 'account', attributes = '') =>
  `<fetch${attributes}><entity name="${table}">${inside}</entity></fetch>`;

export const withCondition = (attributes) =>
  fetchOf(`<attribute name="name" /><filter><condition ${attributes} /></filter>`);
