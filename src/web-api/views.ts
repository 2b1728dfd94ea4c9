/** Reads system views (`savedqueries`) and personal views (`userqueries`). */
import { messages } from '../messages';
import { quote, requestUrl, type QuerySource, type RequestUrl, type ViewColumns } from '../query';
import type { WebApiClient } from './client';
import { ServiceError, UnexpectedResponseError } from './errors';
import type { Exchange } from './exchange';
import { objectsOf, textOf } from './json';
import { withNextLink } from './paging/next-links';
import { readAnswer } from './paging/rows';
import { bodyOf } from './response';
import { readLayout } from './view-layout';

export const VIEW_KINDS = {
  system: { set: 'savedqueries', key: 'savedqueryid', parameter: 'savedQuery' },
  personal: { set: 'userqueries', key: 'userqueryid', parameter: 'userQuery' },
} as const;
const KIND_NAMES = ['personal', 'system'] as const;

export interface ViewReference {
  readonly kind: keyof typeof VIEW_KINDS;
  readonly id: string;
}

export interface View extends ViewReference {
  readonly name: string;
  /** Its logical name. */
  readonly table: string;
  /** Absent for an ordinary view. */
  readonly purpose?: 'advancedFind' | 'associated' | 'quickFind' | 'lookup' | 'other';
}

/** A view as it was when it was read. */
export interface OpenedView extends View {
  readonly xml: string;
  /** Empty where the view has none. */
  readonly layoutXml: string;
  readonly etag: string;
}

export const PUBLIC_VIEW = 0;
const PURPOSES = new Map<number, View['purpose']>([
  [1, 'advancedFind'],
  [2, 'associated'],
  [4, 'quickFind'],
  [64, 'lookup'],
]);

/** The active views of one table, or of all. A user who may read only one kind gets that kind. */
export async function listViews(client: WebApiClient, signal?: AbortSignal, table?: string): Promise<View[]> {
  const refusals: ServiceError[] = [];
  const lists = await Promise.all(
    KIND_NAMES.map((kind) =>
      listKind(client, kind, signal, table).catch((error: unknown) => {
        if (!(error instanceof ServiceError) || error.status !== 403) throw error;
        if (refusals.push(error) === KIND_NAMES.length) throw error;
        return [];
      }),
    ),
  );
  const { compare } = new Intl.Collator();
  return lists.flat().sort((a, b) => compare(a.table, b.table) || compare(a.name, b.name));
}

async function listKind(
  client: WebApiClient,
  kind: View['kind'],
  signal?: AbortSignal,
  table?: string,
): Promise<View[]> {
  const { set, key } = VIEW_KINDS[kind];
  const url = requestUrl(set, { $select: `${key},name,returnedtypecode,querytype`, $filter: activeViewsOf(table) });
  let page = withNextLink(client, readAnswer(await client.send({ url }, signal)));
  const rows = [...page.rows];
  while (page.next) {
    page = await page.next(signal);
    rows.push(...page.rows);
  }
  if (page.incomplete) throw new UnexpectedResponseError(page.incomplete, page.exchange);
  return rows.map((row) => ({
    kind,
    id: textOf(row[key]) ?? '',
    name: textOf(row.name) ?? '',
    table: textOf(row.returnedtypecode) ?? '',
    purpose: row.querytype === PUBLIC_VIEW ? undefined : (PURPOSES.get(Number(row.querytype)) ?? 'other'),
  }));
}

function activeViewsOf(table?: string): string {
  return `${table ? `returnedtypecode eq ${quote(table)} and ` : ''}statecode eq 0`;
}

/** The public view that the app shows first. Undefined where the table has none. */
export async function readDefaultView(
  client: WebApiClient,
  table: string,
  signal?: AbortSignal,
): Promise<ViewColumns | undefined> {
  const $filter = `${activeViewsOf(table)} and querytype eq ${PUBLIC_VIEW} and isdefault eq true`;
  const url = requestUrl(VIEW_KINDS.system.set, { $select: 'fetchxml,layoutxml', $filter, $top: '1' });
  const [view] = objectsOf(bodyOf(await client.send({ url }, signal)).value);
  const shown = readLayout(textOf(view?.layoutxml) ?? '').flatMap(({ name, isHidden }) => (isHidden ? [] : name));
  return view && { xml: textOf(view.fetchxml) ?? '', cells: shown };
}

/** The view that a URL such as `accounts?savedQuery=…` runs. */
export function viewRunBy({ parameters }: RequestUrl): ViewReference | undefined {
  return KIND_NAMES.flatMap((kind) => {
    const id = viewIdIn(parameters.find(({ name }) => name === VIEW_KINDS[kind].parameter)?.value);
    return id ? [{ kind, id }] : [];
  })[0];
}

export function viewIdIn(text = ''): string | undefined {
  return /[\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12}/i.exec(text)?.[0];
}

export function viewUrl({ kind, id }: ViewReference): RequestUrl {
  return requestUrl(`${VIEW_KINDS[kind].set}(${id})`, { $select: 'name,returnedtypecode,fetchxml,layoutxml' });
}

export async function loadView(client: WebApiClient, view: ViewReference, signal?: AbortSignal): Promise<OpenedView> {
  return viewIn(await client.send({ url: viewUrl(view) }, signal), view);
}

/** A view's FetchXML. */
export async function readView(client: WebApiClient, view: ViewReference, signal?: AbortSignal): Promise<string> {
  return (await loadView(client, view, signal)).xml;
}

/** For a request that only runs a view, that view's FetchXML. Any other request stays as it is. */
export async function withViewRead(
  client: WebApiClient,
  source: QuerySource,
  signal?: AbortSignal,
): Promise<QuerySource> {
  const { url } = source;
  const view = source.xml === undefined && url?.parameters.length === 1 && viewRunBy(url);
  if (!url || !view) return source;
  return { language: 'fetchxml', xml: await readView(client, view, signal), url: { path: url.path, parameters: [] } };
}

/** Reads the answer to a request for `viewUrl`. */
export function viewIn(exchange: Exchange, { kind, id }: ViewReference): OpenedView {
  const row = bodyOf(exchange);
  const text = (column: string): string => textOf(row[column]) ?? '';
  if (!text('fetchxml')) throw new UnexpectedResponseError(messages.views.noFetchXml, exchange);
  const [name, table, etag] = [text('name'), text('returnedtypecode'), text('@odata.etag')];
  return { kind, id, name, table, xml: text('fetchxml'), layoutXml: text('layoutxml'), etag };
}
