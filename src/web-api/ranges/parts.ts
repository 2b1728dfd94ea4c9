/** Runs an aggregate on as many ranges of keys as it takes for the org to answer each in full. */
import { messages } from '../../messages';
import { lastOf, MAX_AGGREGATE_ROWS, MAX_PAGE_SIZE, type TableColumn, type TableRange } from '../../query';
import { linkedController } from '../abort';
import { isPassing, isRefusal, RefusedRequestError, ServiceError } from '../errors';
import { fetchXmlUrl } from '../paging/fetchxml';
import { hasMore } from '../paging/fetchxml-pages';
import { requestList } from '../paging/page';
import type { Answer } from '../paging/rows';
import { findKeys, type Split } from './split';

/** What an aggregate had too many of. */
export type Excess = 'rows' | 'groups';

/** The root's range, then those of links where one root row alone is too much. */
export type Ranges = readonly [TableRange, ...TableRange[]];

/** A range is planned this full, which leaves room for rows that are added meanwhile. */
const FILL = 0.9;
const TRIES = 3;
const RETRY_WAIT = 1000;

/** Each row is in exactly one part. With `excess`, the whole is already known not to fit. */
export async function inParts(
  split: Split,
  columns: readonly TableColumn[],
  onPart: (answer: Answer, ranges: Ranges) => void,
  { signal: outer, excess }: { readonly signal?: AbortSignal; readonly excess?: Excess },
): Promise<void> {
  const { org, query, url } = split;
  // Also ends the other parts once one has failed.
  const controller = linkedController(outer);
  const { signal } = controller;
  const limit = query.query.aggregateLimit || MAX_AGGREGATE_ROWS;
  const sizeFor = (what: Excess): number => FILL * (what === 'rows' ? limit : Math.min(limit, MAX_PAGE_SIZE));

  const patiently = async <T>(send: () => Promise<T>): Promise<T> => {
    for (let tries = 1; ; tries++) {
      try {
        return await send();
      } catch (error) {
        if (tries === TRIES || !isPassing(error) || isRefusal(error)) throw error;
        await org.client.clock.sleep(tries * RETRY_WAIT, signal);
      }
    }
  };

  const ask = async (ranges: Ranges): Promise<Answer | Excess> => {
    try {
      const answer = await requestList(org.client, fetchXmlUrl(url, query.selecting(columns, ranges)), signal);
      // A full page may be cut short without a sign, and groups cannot be paged safely.
      const isCut = answer.rows.length >= MAX_PAGE_SIZE || hasMore(answer, MAX_PAGE_SIZE, org.apiVersion);
      return isCut ? 'groups' : answer;
    } catch (error) {
      if (error instanceof ServiceError && error.isAggregateLimit) return 'rows';
      throw error;
    }
  };

  /** `size` is the number of rows that these ranges were planned for. */
  const run = async (ranges: Ranges, size: number): Promise<void> => {
    const answer = await patiently(() => ask(ranges));
    if (typeof answer === 'string') await divide(ranges, Math.min(size / 2, sizeFor(answer)));
    else onPart(answer, ranges);
  };

  /** Cuts the last of the ranges behind every `size` rows. */
  const divide = async (ranges: Ranges, size: number, start = lastRange(ranges).after): Promise<void> => {
    const range = lastRange(ranges);
    const rest = withLast(ranges, { ...range, after: start });
    const position = Math.max(1, Math.floor(size));
    const [key] = await patiently(() => findKeys(split, [query.keyAt(position, rest)], signal));
    if (key && key === start) throw new RefusedRequestError(messages.totals.rangeIgnored);
    if (key && key !== range.upTo) {
      await Promise.all([
        run(withLast(ranges, { ...range, after: start, upTo: key }), size),
        divide(ranges, size, key),
      ]);
    } else if (start !== range.after) await run(rest, size);
    else if (position > 1) await divide(ranges, size / 2);
    else {
      // One key is left, so its joined rows are what must be divided.
      const table = query.dividingLinks[ranges.length - 1];
      if (!table) throw new RefusedRequestError(messages.totals.indivisible);
      await divide([...ranges, { table }], sizeFor('rows'));
    }
  };

  try {
    const whole: Ranges = [{ table: query.root }];
    await (excess ? divide(whole, sizeFor(excess)) : run(whole, Infinity));
  } finally {
    controller.abort();
  }
}

function lastRange([root, ...links]: Ranges): TableRange {
  return lastOf(links) ?? root;
}

function withLast([root, ...links]: Ranges, range: TableRange): Ranges {
  return links.length ? [root, ...links.slice(0, -1), range] : [range];
}
