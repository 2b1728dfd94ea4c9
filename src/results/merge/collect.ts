/** Has the org aggregate all of a query's rows, in as many parts as that takes. */
import { messages } from '../../messages';
import { findColumn, type TableColumn } from '../../query';
import { untilStopped } from '../../web-api/abort';
import { RefusedRequestError, unlessRefused } from '../../web-api/errors';
import type { Exchange } from '../../web-api/exchange';
import { firstPage, pagesFrom } from '../../web-api/paging/pager';
import { inParts, type Excess } from '../../web-api/ranges/parts';
import type { Split } from '../../web-api/ranges/split';
import { Groups, type Measure } from './groups';
import { aggregatePasses, rowPass } from './passes';

export interface Progress {
  readonly signal?: AbortSignal;
  /** A sentence on how far the work has come. It never holds a part of a total. */
  readonly onStatus?: (status: string) => void;
}

export interface Collected {
  readonly groups: Groups;
  /** How many of the org's answers are in the groups, and the last of them. */
  readonly parts: number;
  readonly exchange?: Exchange;
  /** Where the rows themselves had to be read, their number. */
  readonly rowsRead?: number;
}

export async function measuresOf(
  { org }: Split,
  columns: readonly TableColumn[],
  signal?: AbortSignal,
): Promise<Measure[]> {
  const measureOf = async (each: TableColumn): Promise<Measure> => {
    const { name } = each.column;
    const measure = { ...each, alias: each.alias ?? name, valueName: name };
    // A count needs no type, and a table's definition can be slow to come.
    if (each.aggregate?.startsWith('count') && (!each.distinct || name === each.table.key)) return measure;
    const table = await unlessRefused(org.metadata.table(each.table.entity.name.toLowerCase()));
    const type = table && findColumn(table, name)?.type;
    const base = table && type === 'Money' ? findColumn(table, `${name}_base`) : undefined;
    return { ...measure, type, valueName: base?.logicalName ?? name };
  };
  return untilStopped(Promise.all(columns.map(measureOf)), signal);
}

/** Rejects if any part fails for good, so that there is never a part of a total. */
export async function collectParts(
  split: Split,
  measures: readonly Measure[],
  { signal, onStatus }: Progress,
  excess?: Excess,
): Promise<Collected> {
  const groups = new Groups(measures);
  let parts = 0;
  let exchange: Exchange | undefined;
  for (const { columns, take } of aggregatePasses(groups)) {
    await inParts(
      split,
      columns,
      (answer, ranges) => {
        for (const row of answer.rows) take(row, ranges);
        ({ exchange } = answer);
        parts++;
        onStatus?.(messages.totals.inParts(parts));
      },
      { signal, excess },
    );
  }
  return { groups, parts, exchange };
}

export async function collectRows(
  split: Split,
  measures: readonly Measure[],
  { signal, onStatus }: Progress,
): Promise<Collected> {
  // The user's time zone, weeks and fiscal years are the org's to apply.
  if (measures.some(({ dateGrouping }) => dateGrouping)) throw new RefusedRequestError(messages.totals.datesNeedOrg);
  const groups = new Groups(measures);
  const { columns, take } = rowPass(groups);
  const source = { language: 'fetchxml', xml: split.query.selecting(columns), url: split.url } as const;
  let collected: Collected & { readonly rowsRead: number } = { groups, parts: 0, rowsRead: 0 };
  for await (const { rows, exchange, incomplete } of pagesFrom(firstPage(split.org, source), signal)) {
    if (incomplete) throw new RefusedRequestError(incomplete);
    for (const row of rows) take(row);
    collected = { groups, parts: collected.parts + 1, exchange, rowsRead: collected.rowsRead + rows.length };
    onStatus?.(messages.totals.byPaging(collected.rowsRead));
  }
  return collected;
}
