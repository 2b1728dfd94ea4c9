/** The tables that the sample touches, and how it asks for their rows by id. */
import { messages } from '../messages';
import { requestUrl, type RequestUrl } from '../query';
import type { WebApiClient } from '../web-api/client';
import { UnexpectedResponseError } from '../web-api/errors';
import type { Exchange } from '../web-api/exchange';
import { isJsonArray, objectsOf, textOf, type JsonObject } from '../web-api/json';
import { bodyOf } from '../web-api/response';

const PRIMARY_KEYS = {
  accounts: 'accountid',
  contacts: 'contactid',
  tasks: 'activityid',
  activitypointers: 'activityid',
  annotations: 'annotationid',
  savedqueries: 'savedqueryid',
  userqueries: 'userqueryid',
} as const;

export type EntitySet = keyof typeof PRIMARY_KEYS;

export const REGARDING = '_regardingobjectid_value';

/** A key or lookup in lower case; empty where the row has none. */
export function guidIn(row: JsonObject, column: string): string {
  return textOf(row[column])?.toLowerCase() ?? '';
}

export function idOf(set: EntitySet, row: JsonObject): string {
  return guidIn(row, PRIMARY_KEYS[set]);
}

/** An answer without `value` must not pass for "no rows": that would read as "all deleted". */
export function rowsOf(exchange: Exchange): JsonObject[] {
  const { value } = bodyOf(exchange);
  if (!isJsonArray(value)) throw new UnexpectedResponseError(messages.webApi.notRows, exchange);
  return objectsOf(value);
}

/** Few enough for the URL to stay a plain GET. */
const IDS_PER_REQUEST = 22;

/** Plain `eq` and `or`, which every version takes. */
export function rowsByIdUrl(set: EntitySet, select: string, column: string, ids: readonly string[]): RequestUrl {
  return requestUrl(set, { $select: select, $filter: ids.map((id) => `${column} eq ${id}`).join(' or ') });
}

interface Lookup {
  readonly set: EntitySet;
  readonly select: string;
  readonly column: string;
}

export function byKey(set: EntitySet): Lookup {
  return { set, select: PRIMARY_KEYS[set], column: PRIMARY_KEYS[set] };
}

/** The queries that together give the rows whose key or lookup `column` is one of `ids`. */
export function lookupUrls({ set, select, column }: Lookup, ids: readonly string[]): RequestUrl[] {
  return Array.from({ length: Math.ceil(ids.length / IDS_PER_REQUEST) }, (_, index) =>
    rowsByIdUrl(set, select, column, ids.slice(index * IDS_PER_REQUEST, (index + 1) * IDS_PER_REQUEST)),
  );
}

export async function findRows(
  client: WebApiClient,
  lookup: Lookup,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<JsonObject[]> {
  return (await Promise.all(lookupUrls(lookup, ids).map((url) => client.send({ url }, signal)))).flatMap(rowsOf);
}

/** Returns the ids for which the org holds a row. */
export async function findIds(
  client: WebApiClient,
  set: EntitySet,
  ids: readonly string[],
  signal?: AbortSignal,
): Promise<string[]> {
  const rows = await findRows(client, byKey(set), ids, signal);
  return ids.filter((id) => rows.some((row) => idOf(set, row) === id));
}
