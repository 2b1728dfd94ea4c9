import { MAX_PAGE_SIZE } from '../../query';
import type { WebApiClient } from '../client';
import { objectsOf, textOf, type JsonObject } from '../json';
import { linkedPage } from './next-links';
import type { Page, PageLoader } from './page';

/** An expanded collection, as it came inside its parent row. */
export interface Collection {
  readonly rows: readonly JsonObject[];
  /** Where this is false, the rows are not all there is, and an empty list says nothing. */
  readonly whole: boolean;
  /** Leads to what is missing. A link with a `$skiptoken` continues the rows; any other starts again. */
  readonly link?: string;
  /** The `$top` inside the `$expand`. */
  readonly top?: number;
}

/** From this version on, the org is known to send expanded rows with their parents. */
export const FIRST_INLINE_API = 9.2;

export interface CollectionRules {
  /** The org is known to send expanded rows. Up to early 9.0, a query on a set sends `[]` whatever there is. */
  readonly inline: boolean;
  readonly top?: number;
}

function continuesRows(link: string): boolean {
  return /[?&](?:\$|%24)skiptoken=/i.test(link);
}

export function collectionOf(parent: JsonObject, name: string, { inline, top }: CollectionRules): Collection {
  const rows = objectsOf(parent[name]);
  const link = textOf(parent[`${name}@odata.nextLink`]);
  const withheld = link !== undefined && (continuesRows(link) || (!rows.length && !inline));
  const whole = rows.length === top || !(withheld || rows.length === MAX_PAGE_SIZE);
  return whole ? { rows, whole } : { rows, whole, link, top };
}

/** Fetches what the org has not sent. Where it gave no link to the rest, the result is still not whole. */
export async function loadCollection(
  client: WebApiClient,
  collection: Collection,
  signal?: AbortSignal,
): Promise<Collection> {
  const { link, top = Infinity } = collection;
  if (link === undefined) return collection;
  let rows = continuesRows(link) ? collection.rows : [];
  let whole = true;
  let next: PageLoader | undefined = linkedPage(client, link);
  while (next && rows.length < top) {
    const page: Page = await next(signal);
    rows = rows.concat(page.rows);
    whole = page.incomplete === undefined;
    next = page.next;
  }
  return { rows: rows.slice(0, top), whole };
}
