import { messages } from '../../messages';
import { cellText, isNumber, type Cell } from '../cell';
import type { ResultColumn } from '../column';
import { headingsOf } from '../display-names';
import { inertText, quoted } from '../spreadsheet-text';
import { TextFile, type TextLayout } from './text-file';
import { Changes, type FileWriter, type Separator, type WriterOptions } from './writer';

const BYTE_ORDER_MARK = '\ufeff';
const LINE_BREAK = '\r\n';
const NEEDS_QUOTES = /[",;\t\r\n]|^\s|\s$/;
/** These write a decimal point, and still separate lists with a semicolon. */
const SEMICOLON_REGIONS = /-(?:CH|LI)\b/i;

/** Excel splits a CSV file at the list separator of the user's region. */
export function defaultSeparator(locale: string): Separator {
  return hasDecimalComma(locale) || SEMICOLON_REGIONS.test(locale) ? ';' : ',';
}

function hasDecimalComma(locale: string): boolean {
  try {
    return (0.5).toLocaleString(locale).includes(',');
  } catch {
    // Some browsers report a locale that is no language tag, such as `en-US@posix`.
    return false;
  }
}

export function createCsvWriter({
  formatted,
  displayNames,
  locale,
  outlet,
  separator = defaultSeparator(locale),
}: WriterOptions): FileWriter {
  // In such a region, Excel would read 1.5 as a date and 1.250 as 1250.
  const decimalComma = separator === ';' && hasDecimalComma(locale);
  const changes = new Changes();
  let rowNumber = 0;

  const field = (cell: Cell, column: ResultColumn | undefined): string => {
    const text = cellText(cell, formatted);
    if (decimalComma && isNumber(cell.value) && !(formatted && cell.formatted !== undefined) && text.includes('.')) {
      changes.add(messages.exporting.decimalComma, rowNumber, column);
      return text.replace('.', ',');
    }
    const inert = inertText(text, cell);
    if (inert !== text) changes.add(messages.exporting.inertFormula, rowNumber, column);
    return inert;
  };
  // A reader would skip an empty line.
  const line = (fields: readonly string[]): string =>
    (fields.map((text) => (NEEDS_QUOTES.test(text) ? quoted(text) : text)).join(separator) || '""') + LINE_BREAK;
  const headings = (columns: readonly ResultColumn[]): string =>
    columns.length ? line(headingsOf(columns, displayNames).map((heading) => inertText(heading))) : '';
  const layout: TextLayout = {
    head: (columns) => BYTE_ORDER_MARK + headings(columns),
    widener: (columns, count) => (row) =>
      row.slice(0, -LINE_BREAK.length) + separator.repeat(columns.length - Math.max(count, 1)) + LINE_BREAK,
    tail: '',
  };
  const file = new TextFile(layout, outlet);

  return {
    write(rows, columns, areFinal) {
      const written = rows.map((cells) => {
        rowNumber++;
        return line(cells.map((cell, index) => field(cell, columns[index])));
      });
      return file.add(written, columns, areFinal);
    },
    finish: async (columns) => ({ parts: await file.finish(columns), notes: changes.notes() }),
  };
}
