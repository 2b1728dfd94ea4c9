/** Sorts loaded rows by a column's type. */
import type { JsonObject } from '../web-api/json';
import { cellOf, cellText, isNumber, isQuantity, type Cell } from './cell';
import type { ResultColumn } from './column';
import { DecimalSum } from './decimal';

const DATE = /^\d{4}-\d\d-\d\d(?:T|$)/;

/** Ties keep their order, and empty cells come last either way. Choices and lookups go by what the grid shows. */
export function sortedRows(
  rows: readonly JsonObject[],
  column: ResultColumn,
  descending: boolean,
  formatted: boolean,
): JsonObject[] {
  const cells = rows.map((row) => cellOf(row, column));
  const keys = cells.map((cell) => keyOf(cell, column, formatted));
  const ranks = ranksOf(keys, column.kind === 'value' && column.type === 'Uniqueidentifier');
  const compareDigits = (a: number, b: number): number => {
    const [first, second] = [cells[a]?.value ?? null, cells[b]?.value ?? null];
    const areLong = typeof first === 'object' || typeof second === 'object';
    return areLong && isNumber(first) && isNumber(second) ? new DecimalSum().add(first).add(second, -1).sign() : 0;
  };
  const places = [...rows.keys()];
  const direction = descending ? -1 : 1;
  const filled = places
    .filter((at) => keys[at] !== undefined)
    .sort((a, b) => direction * ((ranks[a] ?? 0) - (ranks[b] ?? 0) || compareDigits(a, b)));
  return filled.concat(places.filter((at) => keys[at] === undefined)).map((at) => rows[at] as JsonObject);
}

function keyOf(cell: Cell, column: ResultColumn, formatted: boolean): number | string | undefined {
  const { value, collection } = cell;
  if (collection) return collection.rows.length;
  if (value === null) return undefined;
  const { type, selected } = column.kind === 'value' ? column : {};
  const showsLabel = formatted && cell.formatted !== undefined && !selected?.dateGrouping;
  if (isNumber(value) && (!showsLabel || isQuantity(cell, column))) return Number(value.toString());
  // Without metadata, text that looks like a date is a date only if the org also formatted it.
  const isDate = type ? type === 'DateTime' : cell.formatted !== undefined;
  const time = isDate && typeof value === 'string' && DATE.test(value) ? Date.parse(value) : NaN;
  return Number.isNaN(time) ? cellText(cell, formatted) : time;
}

/** A number for each key. Comparing texts is slow, so each different text is placed once. */
function ranksOf(keys: readonly (number | string | undefined)[], areGuids: boolean): Float64Array {
  if (!keys.some((key) => typeof key === 'string')) return Float64Array.from(keys, Number);
  const texts = keys.map((key) => String(key ?? ''));
  const different = [...new Set(texts)].sort(areGuids ? undefined : new Intl.Collator().compare);
  const places = new Map(different.map((text, index) => [text, index]));
  return Float64Array.from(texts, (text) => places.get(text) ?? 0);
}
