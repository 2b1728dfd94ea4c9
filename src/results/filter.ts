import type { JsonObject } from '../web-api/json';
import { cellOf, cellText } from './cell';
import type { ResultColumn } from './column';

export type RowFilter = (rows: readonly JsonObject[], wanted: string) => readonly JsonObject[];

/** Keeps the rows in which a cell shows the text. Each row is read once, so that later keys and pages are quick. */
export function rowFilter(columns: readonly ResultColumn[], formatted: boolean): RowFilter {
  const texts = new Map<JsonObject, string>();
  const textOf = (row: JsonObject): string => {
    let text = texts.get(row);
    if (text === undefined) {
      text = folded(columns.map((column) => cellText(cellOf(row, column), formatted)).join('\0'));
      texts.set(row, text);
    }
    return text;
  };
  return (rows, wanted) => {
    const text = folded(wanted.trim());
    return text ? rows.filter((row) => textOf(row).includes(text)) : rows;
  };
}

/** Without case, accents or the no-break spaces of formatted numbers, none of which people type. */
function folded(text: string): string {
  const lower = text.toLowerCase();
  return /[\u0080-\uffff]/.test(lower) ? lower.normalize('NFKD').replace(/[\u0300-\u036f]/g, '') : lower;
}
