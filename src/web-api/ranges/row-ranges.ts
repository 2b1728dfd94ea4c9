/** Whether a query's rows can be read in ranges of keys that, end to end, are its pages; and how. */
import {
  MAX_PAGE_SIZE,
  planPaging,
  printXml,
  readFetchXml,
  readOData,
  urlWithin,
  type KeyRange,
  type RequestUrl,
} from '../../query';
import { untilStopped } from '../abort';
import { sortColumnsOf } from '../paging/cookie';
import { firstFetchXmlPage } from '../paging/fetchxml';
import { withNextLink } from '../paging/next-links';
import { requestList, type Page, type PageLoader } from '../paging/page';
import type { QueryOrg } from '../query-org';
import { bodyOf } from '../response';
import { bareRows, splitFetchXml, splitOData, type Split } from './split';

export interface RowRanges {
  /** Finds the boundaries. */
  readonly split: Split;
  readonly pageSize: number;
  readonly descending?: boolean;
  /** A key can stand in several rows, one after another. */
  readonly repeatsKeys: boolean;
  readonly open: (range: KeyRange) => PageLoader;
}

export async function odataRanges(
  org: QueryOrg,
  url: RequestUrl,
  first: Page,
  pageSize: number | undefined,
  signal?: AbortSignal,
): Promise<RowRanges | undefined> {
  const { query, faults } = readOData(url);
  const isPlain = !faults.length && query.top === undefined && !query.apply && !query.orders.length;
  const split = isPlain ? await splitOData(org, bareRows(query), signal) : undefined;
  if (!split?.hasRanges) return undefined;
  const { key } = split.query.root;
  if (sortColumnsOf(bodyOf(first.exchange)).join() !== key) return undefined;
  const { client } = split.org;
  return {
    split,
    pageSize: Math.min(pageSize ?? MAX_PAGE_SIZE, MAX_PAGE_SIZE),
    repeatsKeys: false,
    open: (range) => async (abort) =>
      withNextLink(client, await requestList(client, urlWithin(url, key, range), abort, pageSize), pageSize),
  };
}

export async function fetchXmlRanges(
  org: QueryOrg,
  xml: string,
  url: RequestUrl | undefined,
  first: Page,
  signal?: AbortSignal,
): Promise<RowRanges | undefined> {
  const { query, fetch, entity } = readFetchXml(xml);
  if (query.aggregate || !fetch || !entity) return undefined;
  // Each range has the orders that the pager added to the first page.
  const plan = await untilStopped(planPaging(org, fetch, entity), signal);
  const split = await splitFetchXml(org, printXml(plan.fetch, true), url, signal);
  if (!split?.hasRanges) return undefined;
  const { root, tables, columns } = split.query;
  const [order] = root.orders;
  const [sortedBy = root.key] = sortColumnsOf(bodyOf(first.exchange));
  const isByKey = order
    ? order.column.name === root.key && !order.column.path.length && !order.byAlias
    : sortedBy === root.key && !tables.some((table) => table.orders.length);
  const hidesKey = columns.some(
    ({ alias, column, table }) => alias === root.key && (table !== root || column.name !== alias),
  );
  if (!isByKey || hidesKey) return undefined;
  const descending = order?.descending;
  return {
    split,
    pageSize: Math.min(query.count || MAX_PAGE_SIZE, MAX_PAGE_SIZE),
    descending,
    repeatsKeys: tables.some(({ varies }) => varies),
    open: (range) => (abort) =>
      firstFetchXmlPage(split.org, split.query.rowsWithin({ ...range, descending }), split.url, abort),
  };
}
