/** The pages of a user's query. An aggregate that is too much for one request is run in parts. */
import { messages } from '../messages';
import { MAX_PAGE_SIZE, readSource, type ODataQuery, type QuerySource } from '../query';
import { describeError, isRefusal, RefusedRequestError, ServiceError, unlessRefused } from '../web-api/errors';
import type { Page, PageLoader } from '../web-api/paging/page';
import { firstPage, type PagingOptions } from '../web-api/paging/pager';
import type { QueryOrg } from '../web-api/query-org';
import { splitFetchXml, splitOData } from '../web-api/ranges/split';
import { withViewRead } from '../web-api/views';
import { finishedPage } from './finish/finish';
import type { Progress } from './merge/collect';
import { mergedPage, type Overflow } from './merge/merge';

export type AnswerOptions = PagingOptions & Pick<Progress, 'onStatus'>;

/** The query is first sent as it was written, so one that the org answers costs nothing more. */
export function answerTo(org: QueryOrg, source: QuerySource, options: AnswerOptions = {}): PageLoader {
  return async (signal) => {
    const progress = { signal, onStatus: options.onStatus };
    if (source.finishing) {
      const answer = (xml: string): PageLoader => answerTo(org, { language: 'fetchxml', xml }, options);
      return finishedPage(org, source.xml, source.finishing, answer, progress);
    }
    let page: Page;
    try {
      page = await firstPage(org, source, options)(signal);
    } catch (error) {
      if (!(error instanceof ServiceError && error.isAggregateLimit && error.exchange)) throw error;
      const { message, code, exchange } = error;
      const merged = await merge(org, source, { excess: 'rows', exchange }, progress).catch((cause: unknown) => {
        if (!isRefusal(cause)) throw cause;
        throw new ServiceError(`${message} ${messages.totals.notSplit(describeError(cause))}`, code, exchange);
      });
      if (!merged) throw error;
      return merged;
    }
    if (page.rows.length < MAX_PAGE_SIZE) return page;
    return (await unlessRefused(merge(org, source, { excess: 'groups', exchange: page.exchange }, progress))) ?? page;
  };
}

/** Undefined for a query that is no aggregate, or that asks for no more groups than it got. */
async function merge(
  org: QueryOrg,
  given: QuerySource,
  overflow: Overflow,
  progress: Progress,
): Promise<Page | undefined> {
  const { signal } = progress;
  const source = overflow.excess === 'rows' ? await withViewRead(org.client, given, signal) : given;
  const { query, faults } = readSource(source);
  const aggregates = 'entity' in query ? query.aggregate : query.apply?.columns.length;
  if (!aggregates || (overflow.excess === 'groups' && query.top === MAX_PAGE_SIZE)) return undefined;
  const split =
    'entity' in query
      ? await splitFetchXml(org, source.xml ?? '', source.url, signal)
      : !faults.length && (await splitOData(org, everyGroup(query), signal));
  if (!split) throw new RefusedRequestError(messages.totals.notFetchXml);
  return mergedPage(split, { ...overflow, top: query.top }, progress);
}

/** So that FetchXML gives the groups under OData's names for them, such as `_ownerid_value`, and in their order. */
function everyGroup(query: ODataQuery): ODataQuery {
  const { columns = [], filter } = query.apply ?? {};
  const named = columns.map((each) =>
    each.alias || each.column.path.length ? each : { ...each, alias: each.column.name },
  );
  const byGroups = columns.flatMap(({ column, groupBy }) => (groupBy ? { column, descending: false } : []));
  const orders = [...query.orders, ...byGroups];
  return { ...query, apply: { filter, columns: named }, orders, top: undefined, count: undefined };
}
