/** The count, sum and average of some cells, as a spreadsheet's status bar has them. */
import type { JsonObject } from '../web-api/json';
import { nextTask } from '../web-api/next-task';
import { cellOf, isNumber, isQuantity } from './cell';
import type { ResultColumn } from './column';
import { DecimalSum } from './decimal';

export interface Totals {
  /** Of the cells that are not empty. */
  readonly count: number;
  /** Of those that hold a quantity, in plain digits. Absent where none does. */
  readonly sum?: string;
  readonly average?: string;
  /** The amounts have different currency signs, so there is no sum. */
  readonly mixesCurrencies?: boolean;
}

/** How many cells are read between two chances for the page to draw. */
const SLICE_CELLS = 20_000;

export async function totalsOf(
  rows: readonly JsonObject[],
  columns: readonly ResultColumn[],
  signal?: AbortSignal,
): Promise<Totals> {
  const total = new DecimalSum();
  const currencies = new Set<string>();
  const sliceRows = Math.ceil(SLICE_CELLS / columns.length);
  let [count, quantities] = [0, 0];
  for (const [index, row] of rows.entries()) {
    if (index % sliceRows === sliceRows - 1) await nextTask();
    if (signal?.aborted) break;
    for (const column of columns) {
      const cell = cellOf(row, column);
      if (cell.value !== null) count++;
      if (!isNumber(cell.value) || !isQuantity(cell, column)) continue;
      quantities++;
      total.add(cell.value);
      const currency = cell.formatted?.replace(/[\d\s.,'\u2019()\u2212\p{C}-]/gu, '');
      if (currency) currencies.add(currency);
    }
  }
  if (currencies.size > 1) return { count, mixesCurrencies: true };
  if (!quantities) return { count };
  const sum = total.toString();
  const places = sum.split('.')[1]?.length ?? 0;
  const average = Number((Number(sum) / quantities).toPrecision(15));
  const maximumFractionDigits = Math.min(Math.abs(average) < 100 ? places + 2 : Math.max(places, 2), 20);
  return { count, sum, average: average.toLocaleString('en-US', { useGrouping: false, maximumFractionDigits }) };
}
