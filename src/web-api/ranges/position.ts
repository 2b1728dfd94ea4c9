/** How far a read in the order of the key has come, and the rows behind that place. */
import { lastOf } from '../../query';
import type { JsonObject } from '../json';
import type { PageLoader } from '../paging/page';
import type { RowRanges } from './row-ranges';
import { keyIn } from './split';

export interface Position {
  readonly key: string;
  /** How many rows with this key have been read. Unknown while all had it, as the query may start amid them. */
  readonly seen?: number;
}

/** Undefined where the rows lack their key. */
export function advanced(
  { split }: RowRanges,
  position: Position | undefined,
  rows: readonly JsonObject[],
): Position | undefined {
  const name = split.query.root.key;
  if (!rows.length) return position;
  const key = keyIn(lastOf(rows), name);
  if (!key) return undefined;
  let seen = 1;
  while (rows[rows.length - 1 - seen]?.[name] === key) seen++;
  if (seen < rows.length || (position && position.key !== key)) return { key, seen };
  return { key, seen: position?.seen && position.seen + seen };
}

export function canStartAt({ repeatsKeys }: RowRanges, position: Position | undefined): position is Position {
  return position !== undefined && (!repeatsKeys || position.seen !== undefined);
}

/** A page can end among the rows of one key. Those are then asked for again, and the ones already read are dropped. */
export function rowsBehind(ranges: RowRanges, { key, seen = 0 }: Position, upTo?: string): PageLoader {
  if (!ranges.repeatsKeys) return ranges.open({ after: key, upTo });
  const name = ranges.split.query.root.key;
  const without =
    (count: number, load: PageLoader): PageLoader =>
    async (signal) => {
      const page = await load(signal);
      const dropped = page.rows.slice(0, count).filter((row) => row[name] === key).length;
      return { ...page, rows: page.rows.slice(dropped), next: page.next && without(count - dropped, page.next) };
    };
  return without(seen, ranges.open({ after: key, isInclusive: true, upTo }));
}
