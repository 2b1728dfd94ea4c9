/** A query in the form in which it is split: FetchXML, whose conditions on a key are known to work on a real org. */
import {
  fetchXmlFor,
  findTable,
  GUID,
  KEY_ALIAS,
  splitQuery,
  withoutParameters,
  type ODataQuery,
  type RequestUrl,
  type SplitQuery,
} from '../../query';
import { untilStopped } from '../abort';
import { unlessRefused } from '../errors';
import { textOf, type JsonObject } from '../json';
import { fetchXmlUrl } from '../paging/fetchxml';
import { listIn, readAnswer } from '../paging/rows';
import type { QueryOrg } from '../query-org';
import { errorOf } from '../response';

export interface Split {
  /** Its client keeps to the pace of long reads. */
  readonly org: QueryOrg;
  readonly query: SplitQuery;
  /** Where its FetchXML is sent. */
  readonly url: RequestUrl;
  /** Its rows are in a plain table of SQL Server, where keys are unique and sort as they compare. */
  readonly hasRanges: boolean;
}

/** Undefined where the org does not list its tables, or the text names none of them. */
export async function splitFetchXml(
  org: QueryOrg,
  xml: string,
  url: RequestUrl | undefined,
  signal?: AbortSignal,
): Promise<Split | undefined> {
  const tables = (await unlessRefused(untilStopped(org.metadata.tables(), signal))) ?? [];
  const query = splitQuery(xml, tables);
  const table = query && findTable(tables, query.root.entity.name);
  if (!query || !table) return undefined;
  const { path, parameters } = withoutParameters(url ?? { path: '', parameters: [] }, '$count');
  return {
    org: { ...org, client: org.client.paced() },
    query,
    url: { path: path || table.entitySetName, parameters },
    // The audit table ignores most orders.
    hasRanges: !table.dataProviderId && table.logicalName !== 'audit' && !query.query.dataSource,
  };
}

/** Also undefined where FetchXML cannot say the query. */
export async function splitOData(org: QueryOrg, query: ODataQuery, signal?: AbortSignal): Promise<Split | undefined> {
  const xml = await unlessRefused(untilStopped(fetchXmlFor(query, org.metadata), signal));
  return xml === undefined ? undefined : splitFetchXml(org, xml, undefined, signal);
}

/** The same rows, whatever their columns and their order. */
export function bareRows(query: ODataQuery): ODataQuery {
  return { ...query, columns: [], expands: [], orders: [], top: undefined, count: undefined };
}

/** A key goes into the text of later requests, so only a GUID is taken for one. */
export function keyIn(row: JsonObject | undefined, name: string): string | undefined {
  const key = textOf(row?.[name]);
  return key && GUID.test(key) ? key : undefined;
}

/**
 * The answers to some queries of `keyAt`, in one round trip; undefined for a query that found no row.
 * The last answers are missing where the org stopped early.
 */
export async function findKeys(
  { org: { client }, url }: Split,
  queries: readonly string[],
  signal?: AbortSignal,
): Promise<(string | undefined)[]> {
  const [first, ...rest] = queries.map((xml) => ({ url: fetchXmlUrl(url, xml) }));
  if (!first) return [];
  const exchanges = rest.length ? await client.batch([first, ...rest], signal) : [];
  const failed = exchanges.findIndex((exchange) => errorOf(exchange));
  const answered = failed < 0 ? exchanges : exchanges.slice(0, failed);
  // Sent alone, a request is tried again for a busy org, or rejects with its own error.
  const answers = answered.length ? answered : [await client.send(first, signal)];
  return answers.map((exchange) => keyIn(listIn(readAnswer(exchange)).rows[0], KEY_ALIAS));
}
