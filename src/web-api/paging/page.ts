import type { RequestUrl } from '../../query';
import type { WebApiClient } from '../client';
import type { Exchange } from '../exchange';
import type { JsonObject } from '../json';
import { readAnswer, type Answer, type RowCount } from './rows';

/** It keeps no state, so after a fault or a stop it can be called again. */
export type PageLoader = (signal?: AbortSignal) => Promise<Page>;

/** A result is complete once a page has neither `next` nor `incomplete`. */
export interface Page {
  readonly rows: readonly JsonObject[];
  readonly exchange: Exchange;
  readonly count?: RowCount;
  /** What the pager added to the query, and what else its author should know. */
  readonly notes: readonly string[];
  readonly next?: PageLoader;
  /** Why rows are missing that no further page can bring. */
  readonly incomplete?: string;
}

/** Asks for every annotation: cells and paging need most of them, and a learner wants to see the rest. */
export async function requestRows(
  client: WebApiClient,
  url: RequestUrl | { readonly link: string },
  signal: AbortSignal | undefined,
  maxPageSize?: number,
): Promise<Answer> {
  return readAnswer(await client.send({ url, prefer: { maxPageSize, annotations: ['*'] } }, signal));
}

export function pageOf({ rows, exchange, count }: Answer, rest: Partial<Page> = {}): Page {
  return { rows, exchange, count, notes: [], ...rest };
}

export function withNotes(page: Page, notes: readonly string[]): Page {
  return { ...page, notes: [...notes, ...page.notes] };
}
