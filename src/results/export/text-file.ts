import { messages } from '../../messages';
import { nextTask } from '../../web-api/next-task';
import type { ResultColumn } from '../column';
import type { HeldText, Outlet } from './writer';

type Columns = readonly ResultColumn[];

/** What a text format has besides its rows. */
export interface TextLayout {
  readonly head: (columns: Columns) => string;
  /** Gives the function that adds the later columns to a row that has only `columnCount`. */
  readonly widener: (columns: Columns, columnCount: number) => (row: string) => string;
  readonly tail: string;
}

interface Slice {
  readonly held: HeldText;
  readonly rowLengths: Uint32Array;
  readonly columnCount: number;
}

/** A text file, kept outside the script's heap. Rows written before a column appeared gain it at the end. */
export class TextFile {
  private readonly slices: Slice[] = [];
  private readonly blobs: Blob[] = [];
  private readonly outlet: Outlet;
  /** Set once the head is written, after which no column can be added. */
  private columnCount?: number;

  constructor(
    private readonly layout: TextLayout,
    outlet: Outlet | undefined,
  ) {
    this.outlet = outlet ?? blobOutlet(this.blobs);
  }

  async add(rows: readonly string[], columns: Columns, areFinal = false): Promise<void> {
    const text = rows.join('');
    if (areFinal && this.outlet.isReadAtOnce) {
      await this.writeHead(columns);
      await this.outlet.write(text);
    } else {
      const rowLengths = Uint32Array.from(rows, (row) => row.length);
      this.slices.push({ held: this.outlet.hold(text), rowLengths, columnCount: columns.length });
    }
  }

  /** Resolves with the file's parts, or with none where the caller's outlet took them. */
  async finish(columns: Columns): Promise<Blob[]> {
    await this.writeHead(columns);
    for (let slice; (slice = this.slices.shift());) {
      await this.outlet.write(slice.columnCount === columns.length ? slice.held : await this.widened(slice, columns));
      await nextTask();
    }
    await this.outlet.write(this.layout.tail);
    return this.blobs;
  }

  private async writeHead(columns: Columns): Promise<void> {
    if (this.columnCount === undefined) await this.outlet.write(this.layout.head(columns));
    const late = columns[(this.columnCount ??= columns.length)];
    if (late) throw new Error(messages.exporting.lateColumn(late.name));
  }

  private async widened({ held, rowLengths, columnCount }: Slice, columns: Columns): Promise<string> {
    const text = await held.text();
    const widen = this.layout.widener(columns, columnCount);
    let at = 0;
    return Array.from(rowLengths, (length) => widen(text.slice(at, (at += length)))).join('');
  }
}

/** A browser moves large blobs to disk. */
function blobOutlet(blobs: Blob[]): Outlet<Blob> {
  return {
    hold: (text) => new Blob([text]),
    write(part) {
      blobs.push(typeof part === 'string' ? new Blob([part]) : part);
    },
  };
}
