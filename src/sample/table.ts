/** Rows of a response as text, for the page and the console output. */
import { FORMATTED_VALUE } from '../query';
import { ExactNumber, isJsonObject, textOf, type JsonObject, type JsonValue } from '../web-api/json';

export interface Table {
  readonly columns: readonly { readonly name: string; readonly numeric: boolean }[];
  readonly rows: readonly { readonly cells: readonly string[]; readonly foreign: boolean }[];
  /** How many further rows came. */
  readonly more: number;
}

/** In the console output, which is not translated. */
const FOREIGN_MARK = 'already in the org';

const SHOWN_ROWS = 25;

/** A path with `/` leads through expanded lookups. Version 8 spells the dot of a linked column in code. */
export function valueAt(row: JsonObject, path: string): JsonValue | undefined {
  const [name = '', ...rest] = path.split('/');
  const value = row[name] ?? row[name.replace('.', '_x002e_')];
  if (!rest.length) return value;
  return isJsonObject(value) ? valueAt(value, rest.join('/')) : undefined;
}

export function rawText(row: JsonObject, path: string): string {
  const value = valueAt(row, path);
  if (value instanceof ExactNumber) return value.toString();
  if (value === undefined || value === null) return '';
  return typeof value === 'object' ? JSON.stringify(value) : String(value);
}

export function formattedText(row: JsonObject, path: string): string {
  return textOf(valueAt(row, `${path}@${FORMATTED_VALUE}`)) ?? rawText(row, path);
}

export function tableOf(
  rows: readonly JsonObject[],
  columns: readonly string[],
  isForeign: (row: JsonObject) => boolean = () => false,
  limit = SHOWN_ROWS,
): Table {
  const shown = rows.slice(0, limit);
  return {
    columns: columns.map((name) => ({ name, numeric: shown.some((row) => typeof valueAt(row, name) === 'number') })),
    rows: shown.map((row) => ({ cells: columns.map((name) => formattedText(row, name)), foreign: isForeign(row) })),
    more: rows.length - shown.length,
  };
}

/** A table of the step's own making, under headings that are not column names. */
export function tableOfValues(headings: readonly string[], rows: readonly (readonly (string | number)[])[]): Table {
  return {
    columns: headings.map((name, index) => ({ name, numeric: rows.some((row) => typeof row[index] === 'number') })),
    rows: rows.map((row) => ({ cells: row.map(String), foreign: false })),
    more: 0,
  };
}

/** One row in a line, as Microsoft's sample lists them. */
export function rowLine(cells: readonly string[], mark: string | false): string {
  return cells.filter(Boolean).join(', ') + (mark ? ` [${mark}]` : '');
}

export function tableLines({ rows, more }: Table): string[] {
  const lines = rows.map(({ cells, foreign }, index) => `${index + 1}) ${rowLine(cells, foreign && FOREIGN_MARK)}`);
  if (more) lines.push(`... and ${more.toLocaleString('en-US')} more`);
  return indent(lines.length ? lines : ['(no rows)']);
}

export function indent(lines: readonly string[]): string[] {
  return lines.map((line) => `    ${line}`);
}
