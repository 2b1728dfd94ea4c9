/** The pages of any query. */
import { messages } from '../../messages';
import { MAX_PAGE_SIZE, MORE_RECORDS, ROW_COUNT, type QuerySource, type RequestUrl } from '../../query';
import { ahead, linkedController } from '../abort';
import { nextTask } from '../next-task';
import type { QueryOrg } from '../query-org';
import { fetchXmlRanges, odataRanges } from '../ranges/row-ranges';
import { withRanges } from '../ranges/side-by-side';
import { viewRunBy, withViewRead } from '../views';
import { firstFetchXmlPage } from './fetchxml';
import { withNextLink } from './next-links';
import { requestRows, withNotes, type Page, type PageLoader } from './page';

export interface PagingOptions {
  /** For OData; FetchXML has its `count`. By default the org fills a page. */
  readonly pageSize?: number;
}

export function firstPage(org: QueryOrg, source: QuerySource, { pageSize }: PagingOptions = {}): PageLoader {
  return (signal) =>
    source.xml === undefined
      ? firstODataPage(org, source.url, pageSize, signal)
      : firstRangedFetchXmlPage(org, source.xml, source.url, signal);
}

/** This page and all that follow. The next page is requested while the caller works on the current page. */
export async function* pagesFrom(first: PageLoader, signal?: AbortSignal): AsyncGenerator<Page, void> {
  // Also ends the request that is ahead when the caller leaves the loop.
  const reading = linkedController(signal);
  try {
    const pages = eachPage(first, reading.signal);
    for (let coming = pages.next(); ;) {
      const { value: page } = await coming;
      if (!page) return;
      coming = ahead(pages.next());
      // The request leaves, and parsing this page and using it become two tasks.
      await nextTask();
      yield page;
    }
  } finally {
    reading.abort();
  }
}

async function* eachPage(first: PageLoader, signal: AbortSignal): AsyncGenerator<Page, void> {
  for (let next: PageLoader | undefined = first; next;) {
    if (next.all) return yield* next.all(signal);
    const page: Page = await next(signal);
    yield page;
    next = page.next;
  }
}

async function firstRangedFetchXmlPage(
  org: QueryOrg,
  xml: string,
  url: RequestUrl | undefined,
  signal?: AbortSignal,
): Promise<Page> {
  const page = await firstFetchXmlPage(org, xml, url, signal);
  return withRanges(page, (abort) => fetchXmlRanges(org, xml, url, page, abort), signal);
}

async function firstODataPage(
  org: QueryOrg,
  url: RequestUrl,
  wantedSize: number | undefined,
  signal?: AbortSignal,
): Promise<Page> {
  const parameter = (wanted: string): string | undefined => url.parameters.find(({ name }) => name === wanted)?.value;
  const top = parameter('$top');
  // Given both, some servers ignore `$top` and others the page size.
  const pageSize = top === undefined ? wantedSize : undefined;
  const answer = await requestRows(org.client, url, signal, pageSize);
  const page = withNextLink(org.client, answer, pageSize);
  const full = answer.rows.length === MAX_PAGE_SIZE && Number(top) !== MAX_PAGE_SIZE;
  const more = answer.body[`@${MORE_RECORDS}`] === true;

  if (answer.count?.capped && url.path.endsWith(`/${ROW_COUNT}`)) return withNotes(page, [messages.paging.countCapped]);
  const view = viewRunBy(url);
  if (view && url.parameters.length === 1 && (page.next || more || full)) {
    // Next links are not documented for views, and would not be safe across a view's joins.
    const source = await withViewRead(org.client, { language: 'odata', url }, signal);
    return withNotes(await firstPage(org, source)(signal), [messages.paging.ranViewAsFetchXml]);
  }
  const cutOff = view ? more || full : full && (top ?? parameter('$apply')) !== undefined;
  if (cutOff && !page.next) return { ...page, incomplete: messages.paging.noNextLink };
  return withRanges(page, (abort) => odataRanges(org, url, page, pageSize, abort), signal);
}
