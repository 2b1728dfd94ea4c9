/** The exact number of rows that a query gives, by the cheapest way that is sure. */
import { messages } from '../messages';
import {
  column,
  hasTopWithPaging,
  lastOf,
  readFetchXml,
  readOData,
  ROW_COUNT,
  rowsBeforePage,
  takesAllColumns,
  withoutParameters,
  type JoinedTable,
  type QuerySource,
  type RequestUrl,
  type SplitQuery,
  type TableColumn,
} from '../query';
import { unlessRefused } from '../web-api/errors';
import { pagesFrom } from '../web-api/paging/pager';
import { fetchXmlUrl } from '../web-api/paging/fetchxml';
import { requestRows } from '../web-api/paging/page';
import type { QueryOrg } from '../web-api/query-org';
import { bareRows, splitFetchXml, splitOData, type Split } from '../web-api/ranges/split';
import { withViewRead } from '../web-api/views';
import { answerTo } from './answer';
import { Collation } from './merge/collation';
import { collectParts, measuresOf, type Progress } from './merge/collect';

export interface Counted {
  readonly rows: number;
  /** How they were counted, where that is worth saying. */
  readonly notes: readonly string[];
  /** Why there are more rows than could be counted. */
  readonly incomplete?: string;
}

/** A query without what does not change how many rows match. */
interface Matching {
  readonly split?: Split;
  /** Asks for one row and the org's own count, which stops at 5,000. So the org also judges the columns. */
  readonly counting: RequestUrl;
  /** Every row, with as few columns as can be. */
  readonly narrow: QuerySource;
  /** The query leaves out so many of the first rows, and gives at most `top` of the rest. */
  readonly skipped: number;
  readonly top?: number;
}

export async function countRows(org: QueryOrg, given: QuerySource, progress: Progress = {}): Promise<Counted> {
  const { signal } = progress;
  if (given.finishing) {
    const { skip, top = Infinity } = given.finishing;
    if (given.finishing.groups ?? given.finishing.distinct) return countPages(org, given, progress);
    const { rows, notes, incomplete } = await countRows(org, { ...given, finishing: undefined }, progress);
    return {
      rows: Math.min(Math.max(rows - skip, 0), top),
      notes,
      incomplete: rows < skip + top ? incomplete : undefined,
    };
  }
  const source = await withViewRead(org.client, given, signal);
  const matching = await (source.xml === undefined
    ? matchingInOData(org, source.url, signal)
    : matchingInFetchXml(org, source.xml, source.url, signal));
  const answer = matching && (await unlessRefused(requestRows(org.client, matching.counting, signal, 1)));
  // As written, the query gives its rows or the org's own error.
  if (!matching || !answer) return countPages(org, source, progress);

  const { split, narrow, skipped, top = Infinity } = matching;
  const limited = (rows: number): number => Math.min(Math.max(rows - skipped, 0), top);
  // The provider of a virtual table may count in any way.
  const count = split?.hasRanges === false ? undefined : answer.count;
  if (count && (!count.capped || count.value >= top)) return { rows: limited(count.value), notes: [] };
  const rows = split?.hasRanges ? await unlessRefused(countInOrg(split, progress)) : undefined;
  if (rows !== undefined) return { rows: limited(rows), notes: [] };
  const paged = await countPages(org, narrow, progress, skipped + top);
  return { ...paged, rows: limited(paged.rows), notes: answer.count?.capped ? [messages.totals.countedByPaging] : [] };
}

async function matchingInOData(org: QueryOrg, given: RequestUrl, signal?: AbortSignal): Promise<Matching | undefined> {
  const { query, faults } = readOData(given);
  if (faults.length || query.apply?.columns.length || Object.keys(query.parameters).length) return undefined;
  // `/$count` asks for the same number, and stops at 5,000.
  const ending = lastOf(query.path)?.name === ROW_COUNT ? lastOf(query.path) : undefined;
  const split = await splitOData(
    org,
    bareRows({ ...query, path: query.path.filter((each) => each !== ending) }),
    signal,
  );
  const path = ending?.span ? given.path.slice(0, ending.span.from - 1) : given.path;
  const adding = ({ parameters }: RequestUrl, name: string, value: string): RequestUrl => ({
    path,
    parameters: [...parameters, { name, value }],
  });
  const every = { ...withoutParameters(given, '$top', '$count'), path };
  const bare = withoutParameters(every, '$select', '$expand', '$orderby');
  return {
    split,
    counting: adding(every, '$count', 'true'),
    narrow: { language: 'odata', url: split ? adding(bare, '$select', split.query.root.key) : every },
    skipped: 0,
    top: query.top,
  };
}

async function matchingInFetchXml(
  org: QueryOrg,
  xml: string,
  url: RequestUrl | undefined,
  signal?: AbortSignal,
): Promise<Matching | undefined> {
  const written = readFetchXml(xml).query;
  const { aggregate, pagingCookie, distinct, top } = written;
  const split =
    aggregate || pagingCookie || hasTopWithPaging(written) ? undefined : await splitFetchXml(org, xml, url, signal);
  if (!split) return undefined;
  const { query } = split;
  return {
    split,
    counting: fetchXmlUrl(split.url, query.counting()),
    narrow: { language: 'fetchxml', xml: distinct ? query.everyRow() : query.selecting([]), url: split.url },
    skipped: rowsBeforePage(written),
    top,
  };
}

/** Undefined where no aggregate counts what the query gives. */
async function countInOrg(split: Split, progress: Progress): Promise<number | undefined> {
  const measures = await measuresOf(split, countingColumns(split.query), progress.signal);
  // The org adds the currency to a distinct amount, and a group has none.
  if (!measures.length || measures.some(({ type }) => type === 'Money')) return undefined;
  const { groups } = await collectParts(split, measures, progress);
  const { all, aggregates } = await new Collation(split, progress.signal).settle(groups);
  const [tally] = all[0]?.tallies ?? [];
  return aggregates.length && tally ? tally.count + (tally.values?.size ?? 0) : all.length;
}

/** One count, or else the columns of which each group is a distinct row. None where neither is sure to be right. */
function countingColumns({ query, root, tables, columns }: SplitQuery): TableColumn[] {
  const key = { table: root, column: column(root.key) };
  if (!query.distinct) return [{ ...key, aggregate: 'count' }];
  const selects = (table: JoinedTable, name: string): boolean =>
    table.entity.columns.some((each) => each.column.name === name);
  const takesAll = (table: JoinedTable): boolean => takesAllColumns(table.entity, table === root);
  const isShown = (table: JoinedTable): boolean =>
    takesAll(table) || table.entity.columns.length + table.orders.length > 0;
  // Beside a link's columns, it is not known whether a root that names none returns all of its own.
  if (takesAll(root) && !root.entity.allColumns && columns.length) return [];
  if (root.orders.some((order) => order.column.path.length)) return [];
  if ((takesAll(root) || selects(root, root.key)) && !tables.some((table) => table.varies && isShown(table)))
    return [{ ...key, aggregate: 'countcolumn', distinct: true }];
  // An order by a column that is not selected may tell rows apart too.
  const sortsByOther = (table: JoinedTable): boolean =>
    table.orders.some((order) => !order.byAlias && !selects(table, order.column.name));
  return tables.some(takesAll) || tables.some(sortsByOther) ? [] : columns.map((each) => ({ ...each, groupBy: true }));
}

async function countPages(org: QueryOrg, source: QuerySource, progress: Progress, enough = Infinity): Promise<Counted> {
  let counted: Counted = { rows: 0, notes: [] };
  for await (const { rows, next, incomplete } of pagesFrom(answerTo(org, source, progress), progress.signal)) {
    counted = { rows: counted.rows + rows.length, notes: [] };
    if (counted.rows >= enough) break;
    if (incomplete) return { ...counted, incomplete };
    if (next) progress.onStatus?.(messages.totals.byPaging(counted.rows));
  }
  return counted;
}
