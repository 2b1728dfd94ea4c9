/** The record that a row of a result stands for, and the rest of its columns. */
import { GUID, requestUrl, type TableMetadata } from '../query';
import type { WebApiClient } from '../web-api/client';
import { textOf, type JsonObject } from '../web-api/json';
import { bodyOf } from '../web-api/response';
import { cellOf, recordAt, type RecordReference } from './cell';
import type { ResultColumn } from './column';
import { columnsOf } from './columns';

/** Where the table shows the rows of others, this names a row's own. */
const ACTIVITY_TYPE = 'activitytypecode';

export function recordUrl(clientUrl: string, { table, id }: RecordReference): string {
  return `${clientUrl}/main.aspx?${new URLSearchParams({ pagetype: 'entityrecord', etn: table, id }).toString()}`;
}

/** The org adds the key to every row that is one record. Undefined for a group, and for distinct values. */
export function keyOfRow(row: JsonObject, columns: readonly ResultColumn[], table: TableMetadata): string | undefined {
  const key = table.primaryIdAttribute;
  const column = columns.find((each) => each.kind === 'value' && each.source.name === key && each.isOwn);
  const isTaken = columns.some(({ name }) => name === key);
  const id = textOf(column ? cellOf(row, column).value : isTaken ? null : row[key]);
  return id !== undefined && GUID.test(id) ? id : undefined;
}

/** The record whose form shows the row. For an activity, the org may have to be asked which kind it is. */
export async function formOf(
  client: WebApiClient,
  table: TableMetadata,
  id: string,
  row: JsonObject,
  signal?: AbortSignal,
): Promise<RecordReference | undefined> {
  if (table.logicalName !== 'activitypointer') return recordAt(table.logicalName, id);
  const url = requestUrl(`${table.entitySetName}(${id})`, { $select: ACTIVITY_TYPE });
  const typed = row[ACTIVITY_TYPE] ? row : bodyOf(await client.send({ url }, signal));
  return recordAt(textOf(typed[ACTIVITY_TYPE]), id);
}

/** Every column of a record, by display name. */
export async function loadRecord(
  client: WebApiClient,
  table: TableMetadata,
  id: string,
  signal?: AbortSignal,
): Promise<{ readonly row: JsonObject; readonly columns: readonly ResultColumn[] }> {
  const request = { url: requestUrl(`${table.entitySetName}(${id})`), prefer: { annotations: ['*'] } };
  const row = bodyOf(await client.send(request, signal));
  const { compare } = new Intl.Collator();
  const columns = [...columnsOf({ table }, [row])];
  return { row, columns: columns.sort((a, b) => compare(a.displayName ?? a.name, b.displayName ?? b.name)) };
}
