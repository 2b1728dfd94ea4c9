/** Judges rows by id and raw value. Each function returns what is wrong, if anything is. */
import { messages } from '../messages';
import type { JsonObject } from '../web-api/json';
import { Mismatch } from './failures';
import { idOf, type EntitySet } from './rows';
import { rawText, rowLine, valueAt } from './table';

export type SortKey = readonly [column: string, direction: 'asc' | 'desc'];

export interface Expectation {
  readonly set: EntitySet;
  /** Their raw values must be those of `rows`. */
  readonly columns: readonly string[];
  /** The rows of this run that match the query, on whichever page. */
  readonly rows: readonly JsonObject[];
  readonly isForeign: (row: JsonObject) => boolean;
  /** Whether a row that was already in the org matches the query. */
  readonly admits?: (row: JsonObject) => boolean;
  readonly order?: readonly SortKey[];
  /** The most rows that may come, and how many come before them. */
  readonly size?: number;
  readonly offset?: number;
}

const LISTED_ROWS = 25;

/** What must hold however many rows the org held before. */
export function checkSoundness(rows: readonly JsonObject[], expected: Expectation): Mismatch | undefined {
  const { set, columns, isForeign, admits = () => true, order = [], size = Infinity } = expected;
  const original = (row: JsonObject): JsonObject | undefined =>
    expected.rows.find((each) => idOf(set, each) === idOf(set, row));
  const differs = (row: JsonObject): boolean =>
    columns.some((column) => rawText(row, column) !== rawText(original(row) ?? {}, column));
  // A null may be a value that column security hides.
  const isJudged = (row: JsonObject): boolean => columns.every((column) => rawText(row, column) !== '');
  const ours = rows.filter((row) => !isForeign(row));
  const faults = [
    ['rowWithoutId', rows.some((row) => !idOf(set, row))],
    ['rowTwice', new Set(rows.map((row) => idOf(set, row))).size < rows.length],
    ['tooManyRows', rows.length > size],
    ['rowDoesNotMatch', rows.some((row) => (isForeign(row) ? isJudged(row) && !admits(row) : !original(row)))],
    ['rowChanged', ours.some(differs)],
    ['wrongOrder', ours.some((row, index) => compareRows(ours[index - 1] ?? row, row, order) > 0)],
    ['rowsMissing', rows.length < pageOf(expected).length],
  ] as const;
  const [fault] = faults.find(([, found]) => found) ?? [];
  return fault && rowsMismatch(messages.stepResults[fault], rows, expected);
}

/** What holds only where no other row has pushed one of ours off the page. Ties may come in any order. */
export function checkCompleteness(rows: readonly JsonObject[], expected: Expectation): Mismatch | undefined {
  const ours = rows.filter((row) => !expected.isForeign(row));
  const page = pageOf(expected);
  if (ours.length < page.length) return rowsMismatch(messages.stepResults.rowsMissing, rows, expected);
  const isInPlace = (row: JsonObject, index: number): boolean => {
    const wanted = page[index];
    return wanted !== undefined && compareRows(row, wanted, expected.order ?? []) === 0;
  };
  return ours.every(isInPlace) ? undefined : rowsMismatch(messages.stepResults.wrongPage, rows, expected);
}

/** For rows that no limit can have cut short. */
export function checkRows(rows: readonly JsonObject[], expected: Expectation): Mismatch | undefined {
  return checkSoundness(rows, expected) ?? checkCompleteness(rows, expected);
}

export function checkValue(message: string, expected: string | number, actual: string | number): Mismatch | undefined {
  return expected === actual ? undefined : new Mismatch(message, [String(expected)], [String(actual)]);
}

/** Ends the step at the first mismatch. */
export function insist(...mismatches: readonly (Mismatch | undefined)[]): void {
  const first = mismatches.find(Boolean);
  if (first) throw first;
}

export function rowsMismatch(message: string, rows: readonly JsonObject[], expected: Expectation): Mismatch {
  const { columns, isForeign, order, size } = expected;
  const line = (row: JsonObject): string =>
    rowLine(
      columns.map((column) => rawText(row, column)),
      isForeign(row) && messages.sample.foreignRow,
    );
  const anySome = !order && size !== undefined && size < expected.rows.length;
  const wanted = anySome ? [messages.stepResults.anyOf(size), ...expected.rows.map(line)] : pageOf(expected).map(line);
  const more = rows.length > LISTED_ROWS ? [messages.stepResults.andMore(rows.length - LISTED_ROWS)] : [];
  return new Mismatch(message, wanted, [...rows.slice(0, LISTED_ROWS).map(line), ...more]);
}

/** As the service's `contains`. Whether it ignores accents depends on the org, so they are ignored here. */
export function contains(row: JsonObject, column: string, text: string): boolean {
  return fold(rawText(row, column)).includes(fold(text));
}

function pageOf({ rows, order = [], size = Infinity, offset = 0 }: Expectation): JsonObject[] {
  return [...rows].sort((first, second) => compareRows(first, second, order)).slice(offset, offset + size);
}

function compareRows(first: JsonObject, second: JsonObject, order: readonly SortKey[]): number {
  const key = (row: JsonObject, column: string): number | string => {
    const value = valueAt(row, column);
    return typeof value === 'number' ? value : fold(rawText(row, column));
  };
  for (const [column, direction] of order) {
    const [a, b] = [key(first, column), key(second, column)];
    if (a !== b) return a < b === (direction === 'asc') ? -1 : 1;
  }
  return 0;
}

function fold(text: string): string {
  return text
    .normalize('NFKD')
    .replace(/[\u0300-\u036f]/g, '')
    .toLowerCase();
}
