/** What to do about the org's own errors. They are told apart by status and code, since messages are translated. */
import { MAX_AGGREGATE_ROWS, MAX_SIMPLE_PAGING_ROWS } from '../model/limits';
import { TOO_MANY_CONDITIONS, TOO_MANY_JOINS } from './limits';

export interface OrgError {
  readonly status: number;
  readonly code?: string;
  readonly message: string;
}

export const TOO_LONG =
  'This query is too long to send, even inside $batch. Split its list of values over several queries.';

const rows = (count: number): string => `${count.toLocaleString('en-US')} rows`;

/** Codes without their leading `0x800`, and statuses. */
const ADVICE: readonly (readonly [string, string])[] = [
  [
    '4e023',
    `An aggregate may read at most ${rows(MAX_AGGREGATE_ROWS)}, so the org gave no totals. Use a narrower filter, such as one range of createdon at a time, and add up the parts.`,
  ],
  ['4430c', TOO_MANY_CONDITIONS],
  ['4430d', TOO_MANY_JOINS],
  [
    '4430a',
    `Paging by number stops at ${rows(MAX_SIMPLE_PAGING_ROWS)}. Remove page and use Load all, or narrow the filter.`,
  ],
  [
    '41129 4112a',
    'The paging cookie belongs to another query or page. Remove paging-cookie and page, and use Load all.',
  ],
  ['40217', 'No row or view has this id in this org. Ids differ from one org to the next.'],
  [
    '48644 48573',
    'A search that starts with a wildcard reads the whole table. Search by the start of the text, or narrow the filter.',
  ],
  [
    '48544 48744 48745',
    'The org throttles this query as too costly. Ask for fewer columns, and filter and sort on plain ones.',
  ],
  ['401', 'Sign in again, then run the query once more.'],
  ['403', 'Your security roles do not allow this. Ask an administrator for the privilege that the message names.'],
  ['413 414', TOO_LONG],
  ['429 503', 'The org is busy. Wait a little, then run the query again.'],
  ['501', 'This org does not implement part of the query. FetchXML may be able to ask the same.'],
  ['404', "Check the path. Entity set names are case-sensitive, and differ from tables' logical names."],
];

export function adviceFor({ status, code = '' }: OrgError): string[] {
  const find = (key: string): string | undefined => ADVICE.find(([keys]) => keys.split(' ').includes(key))?.[1];
  const advice = find(code.toLowerCase().replace(/^0x800/, '')) ?? find(String(status));
  return advice ? [advice] : [];
}
