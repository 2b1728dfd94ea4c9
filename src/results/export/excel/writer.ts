import { messages } from '../../../messages';
import { lastOf } from '../../../query';
import type { TimeZone } from '../../../web-api/time-zone';
import { cellText, type Cell } from '../../cell';
import type { ResultColumn } from '../../column';
import { headingsOf } from '../../display-names';
import { Changes, type FileWriter, type WriterOptions, type WrittenFile } from '../writer';
import { sheetCell, type CellContext } from './cells';
import { sheetHead, sheetPath, sheetTail, workbookFiles, type SheetColumn } from './package';
import { SheetFile } from './sheet-file';
import { Styles } from './styles';
import { columnLetters } from './xml';
import { zipOf } from './zip';

/** Below the headings. */
const MAX_SHEET_ROWS = 1_048_575;
/** A plain zip holds less than 4 GB in each file, and in all. */
const MAX_SHEET_BYTES = 2_000_000_000;
const MAX_FILE_BYTES = 4_000_000_000;

const MEASURED_ROWS = 200;
/** In characters. Excel shows #### for a number or date that does not fit. */
const MIN_WIDTH = 14;
const DATE_TIME_WIDTH = 20;
const MAX_WIDTH = 60;
const FILTER_BUTTON_WIDTH = 4;
const PADDING = 3;

type Rows = readonly (readonly Cell[])[];

interface Sheet {
  readonly file: SheetFile;
  rowCount: number;
}

export function createExcelWriter(options: WriterOptions): FileWriter {
  return new ExcelWriter(options);
}

class ExcelWriter implements FileWriter {
  private readonly sheets: Sheet[] = [];
  private readonly sheetColumns: SheetColumn[] = [];
  private readonly styles = new Styles();
  private readonly changes = new Changes();
  private timeZone?: Promise<TimeZone | undefined>;
  private rowNumber = 0;

  constructor(private readonly options: WriterOptions) {}

  async write(rows: Rows, columns: readonly ResultColumn[]): Promise<void> {
    const { formatted, loadTimeZone } = this.options;
    if (formatted && columns.some(isUserLocal)) this.timeZone ??= loadTimeZone?.();
    const context: CellContext = {
      formatted,
      timeZone: await this.timeZone,
      styles: this.styles,
      report: (what, column) => this.changes.add(what, this.rowNumber, column),
    };
    this.addColumns(columns, rows);
    for (let at = 0; at < rows.length;) {
      const sheet = this.sheetWithRoom();
      const fitting = rows.slice(at, at + MAX_SHEET_ROWS - sheet.rowCount);
      await sheet.file.write(this.printRows(fitting, columns, sheet, context));
      at += fitting.length;
    }
  }

  async finish(columns: readonly ResultColumn[]): Promise<WrittenFile> {
    this.addColumns(columns, []);
    if (!this.sheets.length) this.addSheet();
    const rowCounts = this.sheets.map(({ rowCount }) => rowCount);
    const files: Record<string, string | ArrayBuffer> = workbookFiles(columns.length, rowCounts, this.styles.toXml());
    const head = sheetHead(this.sheetColumns);
    for (const [index, { file, rowCount }] of this.sheets.entries()) {
      files[sheetPath(index + 1)] = await file.finish(head, sheetTail(columns.length, rowCount));
    }
    const parts = zipOf(files);
    if (parts.reduce((size, { length }) => size + length, 0) > MAX_FILE_BYTES) {
      throw new RangeError(messages.excel.tooLarge);
    }
    const split = rowCounts.length > 1 ? [messages.excel.severalSheets(rowCounts.length)] : [];
    return { parts, notes: [...split, ...this.changes.notes()] };
  }

  private printRows(rows: Rows, columns: readonly ResultColumn[], sheet: Sheet, context: CellContext): string {
    const starts = columns.map((_, index) => `<c r="${columnLetters(index)}`);
    let xml = '';
    for (const cells of rows) {
      this.rowNumber++;
      const place = `${++sheet.rowCount + 1}"`;
      xml += `<row r="${place}>`;
      starts.forEach((start, index) => {
        const cell = cells[index];
        const rest = cell && sheetCell(cell, columns[index], context);
        if (rest) xml += start + place + rest;
      });
      xml += '</row>';
    }
    return xml;
  }

  private sheetWithRoom(): Sheet {
    const last = lastOf(this.sheets);
    return last && last.rowCount < MAX_SHEET_ROWS && last.file.size < MAX_SHEET_BYTES ? last : this.addSheet();
  }

  private addSheet(): Sheet {
    const sheet = { file: new SheetFile(sheetHead(this.sheetColumns), this.options.signal), rowCount: 0 };
    this.sheets.push(sheet);
    return sheet;
  }

  /** A column's width is settled by the rows that it arrives with, since a later change would rewrite the sheet. */
  private addColumns(columns: readonly ResultColumn[], rows: Rows): void {
    if (columns.length === this.sheetColumns.length) return;
    headingsOf(columns, this.options.displayNames).forEach((heading, index) => {
      const known = this.sheetColumns[index];
      // A later column with the same display name changes this one's heading.
      if (known) {
        this.sheetColumns[index] = { ...known, heading };
        return;
      }
      const cells = rows.flatMap((row) => row[index] ?? []).filter(({ value }) => value !== null);
      const widths = cells.slice(0, MEASURED_ROWS).map((cell) => widthOf(cell, this.options.formatted));
      // A column that is empty so far may turn out to hold dates.
      const least = widths.length ? MIN_WIDTH : DATE_TIME_WIDTH;
      const width = Math.min(Math.max(heading.length + FILTER_BUTTON_WIDTH, least, ...widths), MAX_WIDTH);
      this.sheetColumns.push({ heading, width });
    });
  }
}

function isUserLocal(column: ResultColumn): boolean {
  return column.kind === 'value' && column.dateTimeBehavior === 'UserLocal';
}

function widthOf(cell: Cell, formatted: boolean): number {
  const isDateTime = typeof cell.value === 'string' && /^\d{4}-.*Z$/.test(cell.value);
  return Math.max(cellText(cell, formatted).length + PADDING, isDateTime ? DATE_TIME_WIDTH : 0);
}
