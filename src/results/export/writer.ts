import { messages } from '../../messages';
import type { TimeZone } from '../../web-api/time-zone';
import type { Cell } from '../cell';
import type { ResultColumn } from '../column';

export type Separator = ',' | ';';

export interface HeldText {
  text(): Promise<string>;
}

/** Where a text file goes, a piece at a time. */
export interface Outlet<Held extends HeldText = HeldText> {
  /** A reader is waiting, so rows are not held back where their columns are final. */
  readonly isReadAtOnce?: boolean;
  /** Puts rows aside until the last page has shown all columns. */
  hold(text: string): Held;
  write(part: string | Held): Promise<void> | void;
}

export interface WriterOptions {
  /** The org's text for a value, where it gave one, instead of the value. */
  readonly formatted: boolean;
  /** For CSV and Excel: display names in the headings. */
  readonly displayNames?: boolean;
  /** The user's, such as `it-IT`. */
  readonly locale: string;
  /** For CSV. By default the one that Excel expects in the locale. */
  readonly separator?: Separator;
  /** For CSV and JSON, which then write to it and give no parts. */
  readonly outlet?: Outlet;
  /** For Excel, which asks only when it has formatted times to write. */
  readonly loadTimeZone?: () => Promise<TimeZone | undefined>;
  /** Stops the export. */
  readonly signal?: AbortSignal;
}

export interface WrittenFile {
  readonly parts: BlobPart[];
  /** What had to be changed to fit the format. */
  readonly notes: readonly string[];
}

/** Takes a result a few rows at a time. Later rows may have more columns than earlier ones, always at the end. */
export interface FileWriter {
  /** A promise holds the next rows back. `areFinal` says that no later row has more columns. */
  write(rows: readonly (readonly Cell[])[], columns: readonly ResultColumn[], areFinal?: boolean): Promise<void>;
  finish(columns: readonly ResultColumn[]): Promise<WrittenFile>;
}

/** Counts the cells that were changed in each way, and remembers the first. */
export class Changes {
  private readonly changes = new Map<string, { count: number; readonly column: string; readonly row: number }>();

  /** `row` counts from 1, below the headings. */
  add(what: string, row: number, column: ResultColumn | undefined): void {
    const known = this.changes.get(what);
    if (known) known.count++;
    else this.changes.set(what, { count: 1, column: column?.name ?? '', row });
  }

  notes(): string[] {
    return [...this.changes].map(([what, { count, column, row }]) =>
      messages.exporting.changedCells(what, count, column, row),
    );
  }
}
