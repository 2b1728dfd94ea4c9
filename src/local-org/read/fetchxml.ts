/** Answers to FetchXML, as JSON. */
import {
  MAX_AGGREGATE_ROWS,
  MAX_PAGE_SIZE,
  MAX_SIMPLE_PAGING_ROWS,
  MORE_RECORDS,
  PAGING_COOKIE,
  readFetchXml,
  type FetchXmlQuery,
} from '../../query';
import type { Call } from '../context';
import { CODES, invalidArgument, notImplemented, refuse } from '../errors';
import { accepted } from '../faults';
import { isVersion8 } from '../profile';
import type { Cells } from '../store/store';
import { aggregate } from './aggregate';
import { parseCookie, printEnvelope } from './cookie';
import { printCollection, withList, type Collection } from './envelope';
import { measureOrdersOf, measuresOf, outputsOf, sortKeysOf, type Output } from './fetchxml-columns';
import { FetchScope } from './fetchxml-joins';
import { entityOf } from './fetchxml-names';
import { keyField } from './field';
import { From, Planner } from './from';
import { Pager } from './pager';
import { partiesWriter } from './parties';
import { member, navigationTo, Projection, propertyWriter } from './projection';
import { narrow, type Rowset } from './rowset';

interface Fetch extends FetchXmlQuery {
  readonly page: number;
  readonly size: number;
}

export function runFetchXml(call: Call, rowset: Rowset, xml: string, counted = false): string {
  const parsed = accepted(readFetchXml(xml));
  const query = checked({ ...parsed, returnTotalRecordCount: counted || parsed.returnTotalRecordCount });
  const table = entityOf(call.schema, query.entity.name);
  if (table !== rowset.table) {
    refuse(
      `The FetchXML's entity '${table.logicalName}' does not belong to '${rowset.table.entitySetName}'.`,
      CODES.odata,
    );
  }
  const from = new From(new Planner(call), table);
  narrow(from, rowset);
  const scope = new FetchScope(from, query.entity);
  for (const filter of scope.filterOf({ entity: query.entity, source: from.root })) from.where(filter);
  return printCollection(
    call,
    query.aggregate ? fetchGroups(scope, query) : fetchRows(call, scope, query, !rowset.within),
  );
}

function checked(query: FetchXmlQuery): Fetch {
  const { top, count, page, returnTotalRecordCount, aggregateLimit = 0, dataSource } = query;
  const paging = Object.entries({ page, count, returntotalrecordcount: returnTotalRecordCount }).find(
    ([, value]) => value,
  );
  if (top !== undefined && paging)
    invalidArgument(`The top attribute can't be specified with paging attribute ${paging[0]}`);
  for (const [name, value = 0] of Object.entries({ top, count })) {
    if (value > MAX_PAGE_SIZE) invalidArgument(`The ${name} attribute must be at most ${MAX_PAGE_SIZE}, not ${value}.`);
  }
  if (aggregateLimit > MAX_AGGREGATE_ROWS) invalidArgument(`aggregatelimit must be at most ${MAX_AGGREGATE_ROWS}.`);
  if (dataSource !== undefined) notImplemented(`the data source '${dataSource}'`);
  // Zero is what .NET sends for a page or a count that was never set.
  return { ...query, page: page || 1, size: top ?? (count || MAX_PAGE_SIZE) };
}

function offsetOf({ page, size }: Fetch): number {
  if (page * size <= MAX_SIMPLE_PAGING_ROWS) return (page - 1) * size;
  return refuse(
    'Over upper limit of records that can be requested without a paging cookie. A paging cookie is required when ' +
      'retrieving a high page number.',
    CODES.pagingTooDeep,
  );
}

/** Beside a cookie the service has been seen to say page 2 whatever comes next, so clients must count for themselves. */
function pagingAnnotations({ top, page }: Fetch, more: boolean, cookie: string): Collection['annotations'] {
  if (!more || top !== undefined) return undefined;
  return { [PAGING_COOKIE]: printEnvelope(cookie ? 2 : page + 1, cookie), [MORE_RECORDS]: true };
}

function fetchGroups(scope: FetchScope, query: Fetch): Collection {
  const measures = measuresOf(scope);
  const groups = aggregate(
    scope.from,
    measures,
    measureOrdersOf(scope, query, measures),
    query.aggregateLimit || undefined,
  );
  const offset = offsetOf(query);
  return {
    context: scope.from.root.table.entitySetName,
    rows: groups.slice(offset, offset + query.size),
    count: query.returnTotalRecordCount ? groups.length : undefined,
    annotations: pagingAnnotations(query, groups.length > offset + query.size, ''),
  };
}

function fetchRows(call: Call, scope: FetchScope, query: Fetch, isWholeTable: boolean): Collection {
  const { from } = scope;
  const { root } = from;
  const outputs = outputsOf(call, scope, query);
  const fields = outputs.map(({ field }) => field);
  const orders = sortKeysOf(call, scope, query, outputs);
  const hasKey = !query.distinct || fields.some(({ source, column }) => source === root && column === root.table.key);
  // The cookie holds only the root's key, so a page that ends among one row's linked rows loses the rest of them.
  const hasCookie = hasKey && orders.every(({ field }) => field.source === root);
  const projection = new Projection(call);
  const pager = new Pager(from, projection, {
    keys: hasKey ? [...orders, { field: keyField(root), descending: false }] : orders,
    tieBreakers: query.distinct ? fields : scope.members.slice(1).map(({ source }) => keyField(source)),
    distinct: query.distinct ? [...fields, ...orders.map(({ field }) => field)] : [],
  });
  if (isWholeTable) pager.indexOrder();
  const present = new Set<Output>();
  const write = rowWriter(call, projection, outputs, present);
  const etag = hasKey ? projection.etag(root) : undefined;
  const parties = partiesWriter(from, query.entity, projection, hasKey);

  const cookie = query.pagingCookie === undefined ? undefined : parseCookie(query.pagingCookie);
  if (cookie) pager.checkCookie(cookie);
  const follows = hasCookie && cookie?.page === query.page - 1;
  const page = pager.page(
    follows ? { size: query.size, after: cookie } : { size: query.size, offset: offsetOf(query) },
  );
  const rows = page.rows.map((row) => {
    const members = write(row);
    if (etag) members.unshift(member('@odata.etag', etag(row)));
    if (parties) members.push(parties(row));
    return call.budget.spend(`{${members.join(',')}}`);
  });
  return {
    context: withList(
      root.table.entitySetName,
      contextList(
        call,
        [...present].filter(({ field }) => field.source === root),
      ),
    ),
    rows,
    count: query.returnTotalRecordCount ? pager.count() : undefined,
    annotations: pagingAnnotations(query, page.more, hasCookie ? pager.cookie(query.page, page.rows) : ''),
  };
}

/** Null columns are left out. Those that some row has are added to `present`. */
export function rowWriter(
  call: Call,
  projection: Projection,
  outputs: readonly Output[],
  present: Set<Output>,
): (row: Cells) => string[] {
  const parts = outputs.map((output) => ({
    output,
    read: projection.datum(output.field),
    write: propertyWriter(call, output),
  }));
  return (row) => {
    const members: string[] = [];
    for (const { output, read, write } of parts) {
      const datum = read(row);
      if (datum.value === null) continue;
      present.add(output);
      members.push(write(datum));
    }
    return members;
  };
}

export function contextList({ profile }: Call, outputs: readonly Output[]): string[] {
  const navigations = outputs.map(({ column }) => navigationTo(column, undefined));
  const names = outputs.flatMap(
    ({ name, attributeName }, index) => attributeName ?? [name, navigations[index] ?? name],
  );
  const expanded = isVersion8(profile) ? [] : navigations.flatMap((name) => (name ? `${name}()` : []));
  return [...new Set([...names, ...expanded])];
}
