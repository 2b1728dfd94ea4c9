import { messages } from '../../../messages';
import type { QuerySource } from '../../../query';
import type { ResultColumn } from '../../../results/column';
import { columnsOf } from '../../../results/columns';
import type { ResultShape } from '../../../results/shape';
import { bytesOf, type Exchange } from '../../../web-api/exchange';
import type { JsonObject } from '../../../web-api/json';
import type { Page, PageLoader } from '../../../web-api/paging/page';

/** Rows are held in memory, and browsers limit how tall an element can be. */
const MAX_GRID_ROWS = 250_000;

/** What one run has loaded so far. */
export interface Result {
  /** The same object for every page of a run. `text` is the editor's, and `empty` names the parameters that had no value. */
  readonly run: {
    readonly source: QuerySource;
    readonly text: string;
    readonly empty: readonly string[];
    readonly id: number;
  };
  /** As far as the org has sent its metadata. */
  readonly shape: ResultShape;
  readonly columns: readonly ResultColumn[];
  readonly rows: readonly JsonObject[];
  readonly pages: number;
  /** Of the last page only, since a body can be megabytes. */
  readonly exchange: Exchange;
  readonly milliseconds: number;
  readonly bytes: number;
  readonly count: Page['count'];
  readonly parts: Page['parts'];
  readonly notes: readonly string[];
  readonly next?: PageLoader;
  /** Why there are rows that cannot be loaded. */
  readonly incomplete?: string;
}

/** A run before its first page. */
type Start = Pick<Result, 'run' | 'shape'> & Partial<Result>;

/** Whether the org has rows that are not loaded. */
export function isPartial({ next, incomplete }: Result): boolean {
  return Boolean(next ?? incomplete);
}

export function withShape(result: Result, shape: ResultShape): Result {
  return { ...result, shape, columns: columnsOf(shape, result.rows) };
}

export function withPage(before: Start, page: Page): Result {
  const { run, shape } = before;
  const rows = before.rows?.concat(page.rows) ?? page.rows;
  const isFull = page.next !== undefined && rows.length >= MAX_GRID_ROWS;
  return {
    run,
    shape,
    columns: columnsOf(shape, page.rows, before.columns),
    rows,
    pages: (before.pages ?? 0) + 1,
    exchange: page.exchange,
    milliseconds: (before.milliseconds ?? 0) + page.milliseconds,
    bytes: (before.bytes ?? 0) + bytesOf(page.exchange),
    count: before.count ?? page.count,
    parts: page.parts,
    notes: [...new Set([...(before.notes ?? []), ...page.notes])],
    next: isFull ? undefined : page.next,
    incomplete: isFull ? messages.results.gridIsFull(MAX_GRID_ROWS) : page.incomplete,
  };
}
