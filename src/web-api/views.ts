/** Reads system views (`savedqueries`) and personal views (`userqueries`). */
import { messages } from '../messages';
import { requestUrl, type RequestUrl } from '../query';
import type { WebApiClient } from './client';
import { ServiceError, UnexpectedResponseError } from './errors';
import { textOf } from './json';
import { withNextLink } from './paging/next-links';
import { readAnswer } from './paging/rows';
import { bodyOf } from './response';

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

export const PUBLIC_VIEW = 0;
const PURPOSES = new Map<number, View['purpose']>([
  [1, 'advancedFind'],
  [2, 'associated'],
  [4, 'quickFind'],
  [64, 'lookup'],
]);

/** The active views of all tables. A user who may read only one kind gets that kind. */
export async function listViews(client: WebApiClient, signal?: AbortSignal): Promise<View[]> {
  const refusals: ServiceError[] = [];
  const lists = await Promise.all(
    KIND_NAMES.map((kind) =>
      listKind(client, kind, signal).catch((error: unknown) => {
        if (!(error instanceof ServiceError) || error.status !== 403) throw error;
        if (refusals.push(error) === KIND_NAMES.length) throw error;
        return [];
      }),
    ),
  );
  const { compare } = new Intl.Collator();
  return lists.flat().sort((a, b) => compare(a.table, b.table) || compare(a.name, b.name));
}

async function listKind(client: WebApiClient, kind: View['kind'], signal?: AbortSignal): Promise<View[]> {
  const { set, key } = VIEW_KINDS[kind];
  const url = requestUrl(set, { $select: `${key},name,returnedtypecode,querytype`, $filter: 'statecode eq 0' });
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

/** A view's FetchXML. */
export async function readView(
  client: WebApiClient,
  { kind, id }: ViewReference,
  signal?: AbortSignal,
): Promise<string> {
  const exchange = await client.send(
    { url: requestUrl(`${VIEW_KINDS[kind].set}(${id})`, { $select: 'fetchxml' }) },
    signal,
  );
  const xml = textOf(bodyOf(exchange).fetchxml);
  if (!xml) throw new UnexpectedResponseError(messages.views.noFetchXml, exchange);
  return xml;
}
