/** Sorts loaded rows by a column's type. */
import type { JsonObject, JsonValue } from '../web-api/json';
import { cellOf, cellText, isNumber, isQuantity, type Cell } from './cell';
import type { ResultColumn } from './column';
import { compareNumbers } from './decimal';

const DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;

interface Entry {
  readonly row: JsonObject;
  readonly key: number | string;
  readonly value: JsonValue;
}

/** Ties keep their order, and empty cells come last either way. Choices and lookups go by what the grid shows. */
export function sortedRows(
  rows: readonly JsonObject[],
  column: ResultColumn,
  descending: boolean,
  formatted: boolean,
): JsonObject[] {
  const filled: Entry[] = [];
  const empty: JsonObject[] = [];
  for (const row of rows) {
    const cell = cellOf(row, column);
    const key = keyOf(cell, column, formatted);
    if (key === undefined) empty.push(row);
    else filled.push({ row, key, value: cell.value });
  }
  const direction = descending ? -1 : 1;
  const areNumbers = filled.every(({ key }) => typeof key === 'number');
  // Comparing as a language does is slow beyond ASCII, and far fewer such comparisons mend an order that is nearly right.
  for (const compare of areNumbers ? [byNumber] : [byCharacters, byLanguage])
    filled.sort((a, b) => direction * compare(a, b));
  return filled.map(({ row }) => row).concat(empty);
}

function byNumber(a: Entry, b: Entry): number {
  const difference = Number(a.key) - Number(b.key);
  if (difference || (typeof a.value !== 'object' && typeof b.value !== 'object')) return difference;
  return isNumber(a.value) && isNumber(b.value) ? compareNumbers(a.value, b.value) : 0;
}

function byCharacters({ key: a }: Entry, { key: b }: Entry): number {
  return a < b ? -1 : Number(a > b);
}

function byLanguage({ key: a }: Entry, { key: b }: Entry): number {
  return a === b ? 0 : String(a).localeCompare(String(b));
}

function keyOf(cell: Cell, column: ResultColumn, formatted: boolean): number | string | undefined {
  const { value } = cell;
  if (value === null) return undefined;
  const { type, selected } = column.kind === 'value' ? column : {};
  const showsLabel = formatted && cell.formatted !== undefined && !selected?.dateGrouping;
  if (isNumber(value) && (!showsLabel || isQuantity(cell, column)))
    return typeof value === 'number' ? value : Number(value.toString());
  // Without metadata, text that looks like a date is a date only if the org also formatted it.
  const isDate = type ? type === 'DateTime' : cell.formatted !== undefined;
  const time = isDate && typeof value === 'string' && DATE.test(value) ? Date.parse(value) : NaN;
  return Number.isNaN(time) ? cellText(cell, formatted) : time;
}
