/** Reads a result as flat rows, the way a join gives them: one for each combination of nested rows. */
import { readSource, sourceOf, type Expand, type Query, type QuerySource } from '../../query';
import { isJsonArray, isJsonObject, textOf, type JsonObject, type JsonValue } from '../../web-api/json';
import { collectionOf, FIRST_INLINE_API, loadCollection } from '../../web-api/paging/collection';
import type { Page, PageLoader } from '../../web-api/paging/page';
import { firstPage } from '../../web-api/paging/pager';
import type { RowCount } from '../../web-api/paging/rows';
import type { QueryOrg } from '../../web-api/query-org';
import { answerTo } from '../answer';
import { cellText, isNumber } from '../cell';
import { keysOf, plainKey } from '../column';
import { layoutOf, type Layout } from './columns';

/** Values as text, by their common names. Empty ones are left out. */
export type FlatRow = ReadonlyMap<string, string>;

export interface RowsRead {
  readonly layout: Layout;
  readonly rows: FlatRow[];
  complete: boolean;
  /** There are known to be more rows than may be read. */
  overLimit?: boolean;
  count?: RowCount;
}

export interface ReadOptions {
  readonly maxRows: number;
  readonly signal?: AbortSignal;
  readonly onRows: (added: number) => void;
}

/** A version 8 org takes a request for each expanded collection of each row. */
const MAX_COLLECTION_REQUESTS = 200;

export async function readFlat(
  org: QueryOrg,
  source: QuerySource,
  { maxRows, signal, onRows }: ReadOptions,
): Promise<RowsRead> {
  const query = askedBy(source);
  const layout = await layoutOf(query, org);
  const reading: RowsRead = { layout, rows: [], complete: true };
  let requests = 0;

  const relatedRows = async (
    row: JsonObject,
    { navigation, top }: Expand,
  ): Promise<readonly JsonObject[] | undefined> => {
    const value = row[navigation];
    if (!isJsonArray(value)) return isJsonObject(value) ? [value] : [];
    const sent = collectionOf(row, navigation, { inline: org.apiVersion >= FIRST_INLINE_API, top });
    const loaded =
      sent.whole || ++requests > MAX_COLLECTION_REQUESTS ? sent : await loadCollection(org.client, sent, signal);
    return loaded.whole ? loaded.rows : undefined;
  };
  /** Undefined where the rows cannot all be read, or would be too many. */
  const flatten = async (row: JsonObject, expands: readonly Expand[], path: string): Promise<FlatRow[] | undefined> => {
    let flat = [valuesOf(row, path, layout)];
    for (const expand of expands) {
      const related = await relatedRows(row, expand);
      const below: FlatRow[] = [];
      for (const each of related ?? []) {
        const rows = await flatten(each, expand.expands, `${path}${expand.navigation}/`);
        if (!rows || below.push(...rows) * flat.length > maxRows) return undefined;
      }
      if (!related) return undefined;
      if (below.length) flat = flat.flatMap((left) => below.map((right) => new Map([...left, ...right])));
    }
    return flat;
  };

  let next: PageLoader | undefined = source.finishing ? answerTo(org, source) : firstPage(org, inFullPages(query));
  while (next) {
    const page: Page = await next(signal);
    reading.count ??= page.count;
    for (const row of layout.oneValue && !page.rows.length ? [{}] : page.rows) {
      const flat = await flatten(row, 'expands' in query ? query.expands : [], '');
      if (!flat || reading.rows.length + flat.length > maxRows)
        return { ...reading, complete: false, overLimit: flat !== undefined };
      reading.rows.push(...flat);
    }
    onRows(page.rows.length);
    if (page.incomplete) reading.complete = false;
    next = page.next;
  }
  return reading;
}

/** A translated query is sent with helping columns, which are no part of what it asks. */
export function askedBy(source: QuerySource): Query {
  const xml = source.finishing?.alone.xml;
  return readSource(xml ? { language: 'fetchxml', xml } : source).query;
}

function inFullPages(query: Query): QuerySource {
  // From the first page on, the page size changes no row, and a small one would take thousands of requests.
  const fromStart = 'page' in query && (query.page ?? 1) === 1 && !query.pagingCookie;
  return sourceOf(fromStart ? { ...query, count: undefined, page: undefined } : query);
}

function valuesOf(row: JsonObject, path: string, { nameOf }: Layout): FlatRow {
  const values = new Map<string, string>();
  for (const key of keysOf([row])) {
    const value = row[key] ?? null;
    if (value !== null && !isJsonObject(value) && !isJsonArray(value))
      values.set(nameOf(path + plainKey(key)), textOfValue(value));
  }
  const referenced = /\(([^()]*)\)$/.exec(textOf(row['@odata.id']) ?? '')?.[1];
  if (referenced && path) values.set(nameOf(`${path}@odata.id`), referenced);
  return values;
}

/** The languages may spell one value differently: with more zeros, or a date with a time of midnight. */
function textOfValue(value: JsonValue): string {
  const text = cellText({ value }, false);
  return isNumber(value)
    ? text.replace(/(\.\d*[1-9])0+$|\.0+$/, '$1')
    : text.replace(/^(\d{4}-\d\d-\d\d)T00:00:00Z$/, '$1');
}
