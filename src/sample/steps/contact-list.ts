/** Most steps ask for a list of contacts. This turns the description of such a query into a step. */
import { messages } from '../../messages';
import { MAX_PAGE_SIZE, requestUrl, type RequestUrl } from '../../query';
import type { JsonObject } from '../../web-api/json';
import { nextLinkOf, readAnswer, type Answer } from '../../web-api/paging/rows';
import { checkCompleteness, checkSoundness, checkValue, contains, insist, type Expectation } from '../checks';
import { CONTACT_COUNT } from '../data-set';
import type { Mismatch } from '../failures';
import type { SampleIds } from '../records/keeper';
import { rowsOf } from '../rows';
import type { Step, StepBase } from '../step';
import type { StepRun } from '../step-run';
import { chosenIdsOf, recordsOf, type ChosenIds, type SampleRecords } from './sample-data';

export const CONTACT_COLUMNS = ['fullname', 'jobtitle', 'annualincome'];
export const SELECT_CONTACT = CONTACT_COLUMNS.join(',');
export const IS_SAMPLE = "contains(fullname,'(sample)')";

/** What Microsoft's sample sends with nearly every request. */
export const PAGE_SIZE = 10;

export interface ContactQuery extends Pick<Expectation, 'order' | 'size' | 'offset'> {
  readonly url: (ids: ChosenIds) => RequestUrl;
  /** The same query, kept to this run's records. */
  readonly narrowed?: (ids: SampleIds) => RequestUrl;
  readonly pageSize?: number;
  readonly columns?: readonly string[];
  /** The contacts that the query starts from; by default all ten. */
  readonly among?: (records: SampleRecords) => readonly JsonObject[];
  /** The query's filter, on raw values. */
  readonly where?: (row: JsonObject, records: SampleRecords) => boolean;
  /** The answer must carry `@odata.count`. */
  readonly counted?: boolean;
}

export interface ContactList extends StepBase, ContactQuery {
  /** What the console output prints above the rows. */
  readonly heading: string | ((answer: Answer) => readonly string[]);
  /** A further check, once the rows have passed. */
  readonly also?: (run: StepRun, answers: Answers, records: SampleRecords) => Promise<void>;
}

export interface Answers {
  readonly sent: Answer;
  /** Present where other rows crowded ours off the page. */
  readonly narrowed?: Answer;
}

export function contactList(list: ContactList): Step<Answers> {
  return {
    ...list,
    async perform(run) {
      const answers = await askAndJudge(run, list.url(await chosenIdsOf(run)), list);
      run.handOn(answers);
      await list.also?.(run, answers, await recordsOf(run));
    },
  };
}

/** The request of an OData step, in pages of ten unless it has `$top`: the two must not be sent together. */
export function contactsWhere(filter: string, options: Readonly<Record<string, string>> = {}): ContactQuery {
  const urlWith = ($filter: string): RequestUrl =>
    requestUrl('contacts', { $select: SELECT_CONTACT, $filter, ...options });
  return {
    url: () => urlWith(filter),
    narrowed: (ids) => urlWith(`(${filter}) and (${isOurContact(ids)})`),
    ...(options.$top ? { size: Number(options.$top) } : { pageSize: PAGE_SIZE, size: PAGE_SIZE }),
    counted: options.$count === 'true',
  };
}

export function isOurContact({ account, primaryContact }: SampleIds): string {
  return `_parentcustomerid_value eq ${account} or contactid eq ${primaryContact}`;
}

export function isSample(row: JsonObject): boolean {
  return contains(row, 'fullname', '(sample)');
}

export function incomeOf(row: JsonObject): number {
  return Number(row.annualincome);
}

/** Whether a limit may have kept rows back. It is not documented whether views heed a page size. */
export function mayBeCut(answer: Answer, size = MAX_PAGE_SIZE): boolean {
  return nextLinkOf(answer) !== undefined || answer.rows.length >= size || answer.rows.length === PAGE_SIZE;
}

export async function ask(run: StepRun, ...request: Parameters<StepRun['get']>): Promise<Answer> {
  const exchange = await run.get(...request);
  return { ...readAnswer(exchange), rows: rowsOf(exchange) };
}

export function expectationOf(run: StepRun, query: Omit<ContactQuery, 'url'>, records: SampleRecords): Expectation {
  const { among, where, columns = CONTACT_COLUMNS, order, size, offset } = query;
  const admits = (row: JsonObject): boolean => where?.(row, records) ?? true;
  const rows = (among?.(records) ?? records.contacts).filter(admits);
  return {
    set: 'contacts',
    columns,
    rows,
    admits,
    order,
    size,
    offset,
    isForeign: (row) => run.isForeign('contacts', row),
  };
}

export async function askAndJudge(
  run: StepRun,
  query: RequestUrl,
  list: Omit<ContactList, 'id' | 'url'>,
): Promise<Answers> {
  const sent = await ask(run, query);
  const records = await recordsOf(run);
  const expected = expectationOf(run, list, records);
  const heading = typeof list.heading === 'string' ? [list.heading] : list.heading(sent);
  run.list(heading, run.table('contacts', sent.rows, expected.columns));

  const shortfallOf = (answer: Answer): Mismatch | undefined =>
    checkCompleteness(answer.rows, expected) ?? (list.counted ? checkCount(answer, expected) : undefined);
  insist(checkSoundness(sent.rows, expected));
  const shortfall = shortfallOf(sent);
  if (!shortfall) return { sent };
  if (!list.narrowed || !(await isCrowded(run, sent, expected))) throw shortfall;

  const url = list.narrowed(records.ids);
  const narrowed = await ask(run, url);
  const note = messages.stepResults.narrowed;
  run.show({ note, url, table: run.table('contacts', narrowed.rows, expected.columns) });
  insist(checkSoundness(narrowed.rows, expected), shortfallOf(narrowed));
  return { sent, narrowed };
}

function checkCount({ rows, count }: Answer, expected: Expectation): Mismatch | undefined {
  const matches = expected.rows.length + rows.filter(expected.isForeign).length;
  return checkValue(messages.stepResults.wrongCount, matches, count?.value ?? messages.stepResults.noCount);
}

/** A shortfall is excused only by other rows that are really there. */
async function isCrowded(run: StepRun, answer: Answer, { isForeign, size, offset }: Expectation): Promise<boolean> {
  if (!offset && !mayBeCut(answer, size)) return false;
  if (answer.rows.some(isForeign)) return true;
  // Only the paged steps get here, and they filter by name. The other rows may be on other pages.
  const url = requestUrl('contacts', { $select: 'contactid', $filter: IS_SAMPLE, $top: String(CONTACT_COUNT + 1) });
  return (await ask(run, url, {})).rows.some(isForeign);
}
