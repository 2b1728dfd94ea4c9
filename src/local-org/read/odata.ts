/** Answers to OData queries, as JSON. */
import { column, MAX_PAGE_SIZE, type ODataQuery } from '../../query';
import type { Call } from '../context';
import { isVersion8 } from '../profile';
import type { Table } from '../schema/schema';
import { sql } from '../store/sql';
import { aggregateApply } from './apply';
import { parseSkipToken, printSkipToken, type Cookie } from './cookie';
import { contextMember, printCollection, withList } from './envelope';
import { planRows, recordUrl, selectList, type Subject } from './expand';
import { keyField } from './field';
import { odataFilter } from './odata-filter';
import type { ODataRows } from './odata-rows';
import { ODataScope } from './odata-scope';
import { member } from './projection';
import { narrow, type Rowset } from './rowset';

interface Paging {
  readonly page: number;
  readonly cookie?: Cookie;
  readonly pageSize: number;
  /** Less than the page size where `$top` ends the rows. */
  readonly size: number;
  readonly isLast: boolean;
}

/** `url` is the request's own, as it was encoded, without its `$skiptoken`. */
export function readCollection(
  call: Call,
  rowset: Rowset,
  query: ODataQuery,
  url: string,
  asReferences = false,
): string {
  const { table } = rowset;
  const { page, cookie, pageSize, size, isLast } = pagingOf(call, query);
  const linkTo = (next: string): string =>
    `${url}${url.includes('?') ? '&' : '?'}$skiptoken=${printSkipToken(page + 1, next)}`;
  const offset = cookie ? 0 : (page - 1) * pageSize;

  if (query.apply?.columns.length) {
    const groups = aggregateApply(call, rowset, query, query.apply);
    return printCollection(call, {
      context: table.entitySetName,
      rows: groups.slice(offset, offset + size),
      count: query.count ? groups.length : undefined,
      nextLink: !isLast && groups.length > offset + size ? linkTo('') : undefined,
    });
  }
  const rows = planCollection(call, rowset, query);
  if (!rowset.within) rows.pager.indexOrder();
  const readKey = rows.projection.value(keyField(rows.from.root));
  const found = rows.pager.page({ size, after: cookie, offset });
  return printCollection(call, {
    context: asReferences ? 'Collection($ref)' : withList(table.entitySetName, selectList(call, query)),
    rows: found.rows.map(
      (row) =>
        `{${asReferences ? member('@odata.id', recordUrl(call, table, String(readKey(row)))) : rows.members(row)}}`,
    ),
    count: query.count ? rows.pager.count() : undefined,
    nextLink: found.more && !isLast ? linkTo(rows.pager.cookie(page, found.rows)) : undefined,
  });
}

export function countCollection(call: Call, rowset: Rowset): number {
  const selection = { columns: [{ column: column(rowset.table.key.logicalName) }], orders: [], expands: [] };
  const rows = planRows(call, rowset.table, selection, 'collection');
  narrow(rows.from, rowset);
  return Math.min(rows.pager.count(), MAX_PAGE_SIZE);
}

/** For a row that is known to exist. */
export function readRecord(
  call: Call,
  table: Table,
  key: string,
  query: ODataQuery,
  subject: Subject = 'record',
): string {
  const rows = planRows(call, table, query, subject);
  const [row = []] = rows.pager.page({ size: 1, where: [sql`${keyField(rows.from.root).key} = ${key}`] }).rows;
  const context = `${withList(table.entitySetName, selectList(call, query))}/$entity`;
  return `{${contextMember(call, context)},${rows.members(row)}}`;
}

function planCollection(call: Call, rowset: Rowset, query: ODataQuery): ODataRows {
  const rows = planRows(call, rowset.table, query, 'collection');
  narrow(rows.from, rowset);
  rows.from.where(query.apply?.filter && odataFilter(new ODataScope(rows.from), query.apply.filter));
  return rows;
}

/** Where `$top` exceeds the page size, version 8 drops the page size and today's service drops `$top`. */
function pagingOf({ preferences, profile }: Call, { top, parameters }: ODataQuery): Paging {
  const { page, cookie } =
    parameters.$skiptoken === undefined ? { page: 1, cookie: undefined } : parseSkipToken(parameters.$skiptoken);
  const preferred = preferences.pageSize;
  if (top === undefined || (preferred !== undefined && top > preferred && !isVersion8(profile))) {
    const pageSize = preferences.applyPageSize() ?? MAX_PAGE_SIZE;
    return { page, cookie, pageSize, size: pageSize, isLast: false };
  }
  const left = Math.max(0, top - (page - 1) * MAX_PAGE_SIZE);
  return { page, cookie, pageSize: MAX_PAGE_SIZE, size: Math.min(left, MAX_PAGE_SIZE), isLast: left <= MAX_PAGE_SIZE };
}
