import type { JsonObject } from '../web-api/json';
import { cellOf, cellText, isNumber, isQuantity } from './cell';
import type { ResultColumn } from './column';

export type RowFilter = (rows: readonly JsonObject[], wanted: string) => readonly JsonObject[];

const BEYOND_ASCII = /[\u0080-\uffff]/;

/** Keeps the rows in which a cell shows the text, whatever its case and accents. */
export function rowFilter(columns: readonly ResultColumn[], formatted: boolean): RowFilter {
  let last: { readonly rows: readonly JsonObject[]; readonly text: string; readonly found: JsonObject[] } | undefined;
  return (rows, wanted) => {
    const text = plain(wanted.trim());
    if (!text) return rows;
    const pattern = new RegExp(text.replace(/[\\^$.*+?()[\]{}|]/g, '\\$&'), 'i');
    const shows = (shown: string): boolean => pattern.test(BEYOND_ASCII.test(shown) ? plain(shown) : shown);
    // While a word is typed, each key can only narrow what the one before it found.
    const candidates = last?.rows === rows && text.includes(last.text) ? last.found : rows;
    const holds = (row: JsonObject, column: ResultColumn): boolean => {
      const cell = cellOf(row, column);
      // People type an amount without its thousands separators.
      const isAmount = isNumber(cell.value) && isQuantity(cell, column);
      return shows(cellText(cell, formatted)) || (isAmount && shows(cellText(cell, false)));
    };
    const found = candidates.filter((row) => columns.some((column) => holds(row, column)));
    last = { rows, text, found };
    return found;
  };
}

/** Without accents or the no-break spaces of formatted numbers, which people do not type. */
function plain(text: string): string {
  return text.normalize('NFKD').replace(/[\u0300-\u036f]/g, '');
}
