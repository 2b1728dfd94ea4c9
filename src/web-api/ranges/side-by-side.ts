/** Reads the rest of a result as several ranges of keys at once, and hands on their pages in order. */
import { messages } from '../../messages';
import { lastOf, MAX_PAGE_SIZE, MAX_SIMPLE_PAGING_ROWS } from '../../query';
import { ahead, linkedController } from '../abort';
import { isRefusal, ServiceError, unlessRefused } from '../errors';
import { withRoutineNote, type Page, type PageLoader } from '../paging/page';
import { advanced, canStartAt, rowsBehind, type Position } from './position';
import type { RowRanges } from './row-ranges';
import { findKeys } from './split';

type Pages<Outcome = void> = AsyncGenerator<Page, Outcome>;
type Planner = (signal?: AbortSignal) => Promise<RowRanges | undefined>;

/** As many as page numbers reach at the largest page size. */
const BOUNDARIES_AT_ONCE = MAX_SIMPLE_PAGING_ROWS / MAX_PAGE_SIZE;
/** A range takes every joined row of its last key, and should still fit one page. */
const FILL_WITH_JOINS = 0.9;
/** A few small pages are read sooner than their boundaries are found. */
const SMALL_PAGES_FIRST = 10;

/**
 * A plain page, whose `next` can read on in ranges. Nothing is planned for a result that is complete.
 * `number` counts the plain pages so far.
 */
export async function withRanges(page: Page, plan: Planner, signal?: AbortSignal, number = 1): Promise<Page> {
  const { next, rows } = page;
  if (next) return { ...page, next: withAll(next, (abort) => readOnOncePlanned(plan, rows, next, number, abort)) };
  const ranges = page.isAtLimit ? await plan(signal) : undefined;
  return ranges ? resumable(ranges, page, advanced(ranges, undefined, rows)) : page;
}

function withAll(load: PageLoader, all: PageLoader['all']): PageLoader {
  return Object.assign((signal?: AbortSignal) => load(signal), { all });
}

/** The plan may have to wait for metadata, and plain pages go on meanwhile. */
async function* readOnOncePlanned(
  plan: Planner,
  lastRows: Page['rows'],
  first: PageLoader,
  pagesRead: number,
  signal: AbortSignal,
): Pages {
  let planning: Promise<{ readonly ranges?: RowRanges }> | undefined;
  let rows = lastRows;
  let next: PageLoader | undefined = first;
  for (let read = pagesRead; next; read++) {
    const coming: Promise<Page> = ahead(next(signal));
    if (read >= SMALL_PAGES_FIRST || read * rows.length >= MAX_PAGE_SIZE) {
      planning ??= plan(signal).then(
        (ranges) => ({ ranges }),
        () => ({}),
      );
    }
    const sooner = await Promise.race([planning ?? coming, coming]);
    if (!('rows' in sooner)) {
      const { ranges } = sooner;
      return yield* readOn(ranges, ranges && advanced(ranges, undefined, rows), () => coming, signal);
    }
    const page: Page = await withRanges(sooner, plan, signal, read + 1);
    yield page;
    ({ rows, next } = page);
  }
}

/** The page, with a `next` that reads on in ranges, also past the limit of page numbers. */
function resumable(ranges: RowRanges, page: Page, position: Position | undefined): Page {
  const passesLimit = page.isAtLimit && canStartAt(ranges, position) && (position.seen ?? 0) < MAX_SIMPLE_PAGING_ROWS;
  const next: PageLoader | undefined = passesLimit
    ? async (signal) =>
        (await unlessRefused(rowsBehind(ranges, position)(signal))) ?? { ...page, rows: [], isAtLimit: false }
    : page.next;
  if (!next) return page;
  const all = (signal: AbortSignal): Pages => readOn(ranges, position, next, signal);
  return { ...page, incomplete: undefined, isAtLimit: false, next: withAll(next, all) };
}

/**
 * Each round starts with a plain page, and looks for boundaries meanwhile, so the search costs no time.
 * Once the org has refused a boundary or a range, only plain pages follow.
 */
async function* readOn(
  planned: RowRanges | undefined,
  start: Position | undefined,
  first: PageLoader,
  outer: AbortSignal,
): Pages {
  let [ranges, position] = [planned, start];
  let next: PageLoader | undefined = first;
  while (next) {
    const round = linkedController(outer);
    try {
      const coming: Promise<Page> = ahead(next(outer));
      const boundaries =
        ranges && position && ranges.split.org.client.pace.width > 1
          ? boundariesBehind(ranges, position.key, round.signal)
          : undefined;
      const plain = await coming;
      position = ranges && advanced(ranges, position, plain.rows);
      const page: Page = ranges ? resumable(ranges, plain, position) : plain;
      yield page;
      next = page.next;
      if (!next || !ranges || !boundaries || !canStartAt(ranges, position)) continue;
      const reached: Reached = yield* sideBySide(ranges, { position, next }, boundaries, round.signal);
      ({ position, next } = reached);
      if (reached.isRefused) ranges = undefined;
    } finally {
      round.abort();
    }
  }
}

interface Reached {
  readonly position: Position;
  /** Absent at the end of the rows. */
  readonly next?: PageLoader;
  readonly isRefused?: boolean;
}

async function* sideBySide(
  ranges: RowRanges,
  start: Reached,
  boundaries: AsyncGenerator<string, undefined>,
  signal: AbortSignal,
): Pages<Reached> {
  const { client } = ranges.split.org;
  const note = messages.paging.inRanges(ranges.split.query.root.key);
  const waiting: { readonly upTo?: string; readonly page: Promise<Page> }[] = [];
  let after: string | undefined = start.position.key;
  // No more ranges are held than may be under way, so memory is bounded however slowly the pages are used.
  const fill = async (): Promise<void> => {
    while (after && waiting.length < client.pace.width) {
      const upTo: string | undefined = (await boundaries.next()).value;
      if (upTo === after) continue;
      const isFirst = after === start.position.key;
      const load = isFirst ? rowsBehind(ranges, start.position, upTo) : ranges.open({ after, upTo });
      waiting.push({ upTo, page: ahead(load(signal)) });
      after = upTo;
    }
  };
  const areRowsLeft = async (): Promise<boolean> => {
    await fill();
    const [following] = waiting;
    return following !== undefined && (following.upTo !== undefined || !isEmpty(await following.page));
  };

  let reached = start;
  let since = client.clock.now();
  try {
    await fill();
    for (let range = waiting.shift(); range; range = waiting.shift()) {
      const { upTo } = range;
      let page: Page | undefined = await range.page;
      // Only a row proves that a range's end lies behind its start. Else the next range could repeat rows.
      if (upTo && isEmpty(page)) break;
      while (page) {
        const position: Position = advanced(ranges, reached.position, page.rows) ?? reached.position;
        const inRange: PageLoader | undefined = ranges.repeatsKeys || position.key !== upTo ? page.next : undefined;
        const goesOn = upTo !== undefined && !page.incomplete && (inRange !== undefined || (await areRowsLeft()));
        const next = goesOn ? rowsBehind(ranges, position) : inRange;
        const milliseconds = client.clock.now() - since;
        const shown = resumable(ranges, withRoutineNote({ ...page, milliseconds, next }, note), position);
        reached = { position, next: shown.next };
        since += milliseconds;
        yield shown;
        // The open range at the end may hold any number of rows, so its further pages start a new round.
        if (!goesOn) return reached;
        page = await inRange?.(signal);
      }
    }
    return reached;
  } catch (error) {
    // Before the first range has come, any error of the org's may be its way to refuse one.
    const isRefused = isRefusal(error) || (reached === start && error instanceof ServiceError && !error.isBusy);
    if (!isRefused) throw error;
    return { ...reached, isRefused };
  }
}

function isEmpty({ rows, next }: Page): boolean {
  return !rows.length && !next;
}

/** Keys about a page apart. The first page's worth of rows is left out, as a plain page is reading them. */
function boundariesBehind(
  { split, pageSize, descending, repeatsKeys }: RowRanges,
  start: string,
  signal: AbortSignal,
): AsyncGenerator<string, undefined> {
  const { query } = split;
  const size = repeatsKeys ? Math.ceil(pageSize * FILL_WITH_JOINS) : pageSize;
  const find = (after: string, skipped: number): Promise<(string | undefined)[]> => {
    const queries = Array.from({ length: BOUNDARIES_AT_ONCE - Math.sign(skipped) }, (_, index) =>
      query.keyAt(skipped + (index + 1) * size, [{ table: query.root, after, descending }], query.query.distinct),
    );
    return ahead(findKeys(split, queries, signal));
  };
  async function* from(coming: Promise<(string | undefined)[]>): AsyncGenerator<string, undefined> {
    const keys = await coming;
    const last = keys.includes(undefined) ? undefined : lastOf(keys);
    const later = last === undefined ? undefined : find(last, 0);
    yield* keys.filter((key) => key !== undefined);
    return later && (yield* from(later));
  }
  return from(find(start, pageSize));
}
