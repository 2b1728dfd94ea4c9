/** The first page of a FetchXML query. */
import { messages } from '../../messages';
import { MAX_PAGE_SIZE, planPaging, readFetchXml, type RequestUrl } from '../../query';
import { untilStopped } from '../abort';
import { describeError, RefusedRequestError, ServiceError } from '../errors';
import { requireTable, type QueryOrg } from '../query-org';
import { hasMore, isRejected, loaderOf, pageAt, type Paging } from './fetchxml-pages';
import { pageOf, requestList, withNotes, type Page } from './page';

/** The text is sent as it was written. Only a result of several pages is asked for again, in a fixed order. */
export async function firstFetchXmlPage(
  org: QueryOrg,
  xml: string,
  url: RequestUrl | undefined,
  signal?: AbortSignal,
): Promise<Page> {
  const { query, isWellFormed, fetch, entity } = readFetchXml(xml);
  const path = url?.path || (await untilStopped(entitySetOf(org, query.entity.name), signal));
  const send: Paging['send'] = (value, abort) =>
    requestList(org.client, fetchXmlUrl({ path, parameters: url?.parameters ?? [] }, value), abort);
  const answer = await send(xml, signal);

  const { top, count, page, 'paging-cookie': cookie } = fetch?.attributes ?? {};
  const size = Math.min(Number(count) || MAX_PAGE_SIZE, MAX_PAGE_SIZE);
  const start = { page: Number(page) || 1 };
  const notes = start.page > 1 ? [messages.paging.startsAtPage(start.page)] : [];
  if (top || !hasMore(answer, size, org.apiVersion)) return pageOf(answer, { notes });

  const unpaged = (why: string): Page => pageOf(answer, { notes, incomplete: `${messages.paging.onlyOnePage} ${why}` });
  if (!isWellFormed || !fetch || !entity) return unpaged(messages.paging.notWellFormed);
  const plan = await untilStopped(planPaging(org, fetch, entity), signal);
  const paging: Paging = { send, apiVersion: org.apiVersion, plan, size, firstSeenOn: new Map() };
  if (!plan.added.length) return withNotes(pageAt(paging, start, answer), notes);

  try {
    const sorted = await loaderOf(paging, start)(signal);
    const added = cookie ? messages.paging.addedOrderDroppedCookie(plan.added) : messages.paging.addedOrder(plan.added);
    return withNotes(sorted, [...notes, added]);
  } catch (error) {
    if (!isRejected(error)) throw error;
    return unpaged(messages.paging.orderRefused(plan.added, describeError(error)));
  }
}

export function fetchXmlUrl({ path, parameters }: RequestUrl, xml: string): RequestUrl {
  return { path, parameters: [{ name: 'fetchXml', value: xml }, ...parameters] };
}

/** Set names come from metadata, never from a plural rule. The text need not be well-formed: the org judges that. */
async function entitySetOf({ metadata }: QueryOrg, name: string): Promise<string> {
  if (!name) throw new RefusedRequestError(messages.webApi.namesNoTable);
  const tables = await metadata.tables().catch((error: unknown) => {
    if (!(error instanceof ServiceError) || error.isBusy) throw error;
    throw new RefusedRequestError(messages.webApi.tablesRefused(name, describeError(error)));
  });
  return requireTable(tables, name).entitySetName;
}
