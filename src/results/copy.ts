import type { JsonObject } from '../web-api/json';
import { cellOf, cellText } from './cell';
import type { ResultColumn } from './column';
import { inertText, quoted } from './spreadsheet-text';

/** Cells as spreadsheets paste them: tabs between columns, and quotes around a cell that would spill over. */
export function copiedText(
  rows: readonly JsonObject[],
  columns: readonly ResultColumn[],
  formatted: boolean,
  headings?: readonly string[],
): string {
  const line = (texts: readonly string[]): string =>
    texts.map((text) => (/^"|[\t\r\n]/.test(text) ? quoted(text) : text)).join('\t');
  const lines = rows.map((row) =>
    line(columns.map((column) => cellOf(row, column)).map((cell) => inertText(cellText(cell, formatted), cell))),
  );
  return (headings ? [line(headings.map((heading) => inertText(heading))), ...lines] : lines).join('\n');
}
