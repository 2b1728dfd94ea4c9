/** Finds a table's records by their names, for a value that must be a GUID. */
import { escaped, nameProperty, quote, requestUrl, type TableSummary } from '../query';
import type { WebApiClient } from './client';
import { objectsOf, textOf } from './json';
import { bodyOf } from './response';

const MAX_FOUND_RECORDS = 20;

export interface NamedRecord {
  readonly id: string;
  readonly name: string;
  readonly table: TableSummary;
}

async function listRecords(
  client: WebApiClient,
  table: TableSummary,
  filter: string,
  signal?: AbortSignal,
): Promise<NamedRecord[]> {
  const { entitySetName, primaryIdAttribute: key } = table;
  const name = nameProperty(table) ?? key;
  const options = {
    $select: name,
    $filter: filter,
    $orderby: name,
    $top: String(MAX_FOUND_RECORDS),
  };
  const rows = objectsOf(bodyOf(await client.send({ url: requestUrl(entitySetName, options) }, signal)).value);
  return rows.map((row) => ({ id: textOf(row[key]) ?? '', name: textOf(row[name]) ?? '', table }));
}

/** Those that start with the text come first. Searching inside names scans the table, so it is done only to fill the list. */
export async function searchRecords(
  client: WebApiClient,
  table: TableSummary,
  text: string,
  signal?: AbortSignal,
): Promise<NamedRecord[]> {
  const name = nameProperty(table);
  if (!name) return [];
  const value = quote(escaped(text, ['Wildcards']));
  const starting = await listRecords(client, table, text ? `startswith(${name},${value})` : `${name} ne null`, signal);
  if (starting.length === MAX_FOUND_RECORDS || !text) return starting;
  const holding = await listRecords(client, table, `contains(${name},${value})`, signal);
  return [...starting, ...holding.filter(({ id }) => !starting.some((each) => each.id === id))];
}

/** Undefined where none of the tables has that row. `id` must be a GUID. */
export async function findRecord(
  client: WebApiClient,
  tables: readonly TableSummary[],
  id: string,
): Promise<NamedRecord | undefined> {
  for (const table of tables) {
    const [found] = await listRecords(client, table, `${table.primaryIdAttribute} eq ${id}`);
    if (found) return found;
  }
  return undefined;
}
