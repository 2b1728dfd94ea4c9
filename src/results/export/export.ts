/** Streams every page of a query into a file. */
import { messages } from '../../messages';
import type { QuerySource } from '../../query';
import { linkedController, untilStopped } from '../../web-api/abort';
import { StoppedError } from '../../web-api/errors';
import type { JsonObject } from '../../web-api/json';
import { nextTask } from '../../web-api/next-task';
import type { Page } from '../../web-api/paging/page';
import { pagesFrom } from '../../web-api/paging/pager';
import type { QueryOrg } from '../../web-api/query-org';
import { loadTimeZone } from '../../web-api/time-zone';
import { answerTo, type AnswerOptions } from '../answer';
import type { ResultColumn } from '../column';
import { columnsOf } from '../columns';
import { loadShape, type ResultShape } from '../shape';
import { cellsInFull } from './collections';
import { hasFinalColumns } from './final-columns';
import type { ExportFormat } from './formats';
import type { WriterOptions } from './writer';

export interface ExportOptions extends WriterOptions, AnswerOptions {
  readonly onProgress?: (rowsWritten: number) => void;
}

export interface ExportedFile {
  readonly name: string;
  /** What did not go to an outlet. */
  readonly blob: Blob;
  readonly rows: number;
  /** What the pager added to the query, and what the writer had to change. */
  readonly notes: readonly string[];
  /** Why rows are missing. The file's name then says so too. */
  readonly incomplete?: string;
}

/** How much is written between two chances for the page to draw: a few tens of milliseconds of work. */
const SLICE_CELLS = 8000;
const SLICE_CHARACTERS = 1_000_000;

/** After a fault or a stop it rejects, and there is no file. */
export async function exportResult(
  org: QueryOrg,
  source: QuerySource,
  format: ExportFormat,
  options: ExportOptions,
): Promise<ExportedFile> {
  // Also ends the requests for other collections once one has failed, and the writer's worker.
  const exporting = linkedController(options.signal);
  try {
    return await writeFile(org, source, format, { ...options, signal: exporting.signal });
  } finally {
    exporting.abort();
  }
}

async function writeFile(
  org: QueryOrg,
  source: QuerySource,
  format: ExportFormat,
  options: ExportOptions,
): Promise<ExportedFile> {
  const { formatted, signal, onProgress } = options;
  const writer = format.createWriter({ ...options, loadTimeZone: () => loadTimeZone(org, signal) });
  const client = org.client.paced();
  const shape = loadShape(org, source);
  const notes = new Set<string>();
  let columns: readonly ResultColumn[] = [];
  let rows = 0;
  let incomplete: string | undefined;
  const onIncomplete = ({ name }: ResultColumn): void => {
    incomplete ??= messages.exporting.collectionCutOff(name);
  };

  for await (const page of pagesFrom(answerTo(org, source, options), signal)) {
    columns = columnsOf(await untilStopped(shape, signal), page.rows, columns);
    const areFinal = hasFinalColumns(await shape);
    for (const slice of slicesOf(page, columns.length)) {
      const cells = await cellsInFull(slice, columns, { client, formatted, signal, onIncomplete });
      await untilStopped(writer.write(cells, columns, areFinal), signal);
      rows += slice.length;
      onProgress?.(rows);
      await nextTask();
      if (signal?.aborted) throw new StoppedError();
    }
    for (const note of page.notes) if (!page.routineNotes?.includes(note)) notes.add(note);
    incomplete = page.incomplete ?? incomplete;
  }
  // What goes to an outlet has no name that could say that rows are missing.
  if (incomplete && options.outlet) throw new Error(`${messages.exporting.incomplete} ${incomplete}`);

  const file = await untilStopped(writer.finish(columns), signal);
  return {
    name: `${baseName(await shape, source)}${incomplete ? `-INCOMPLETE-${rows}-rows` : ''}.${format.extension}`,
    blob: new Blob(file.parts, { type: format.mediaType }),
    rows,
    notes: [...notes, ...file.notes],
    incomplete,
  };
}

function* slicesOf({ rows, exchange }: Page, columnCount: number): Generator<readonly JsonObject[]> {
  const slices = Math.max((rows.length * columnCount) / SLICE_CELLS, exchange.response.body.length / SLICE_CHARACTERS);
  const size = Math.ceil(rows.length / Math.ceil(slices));
  for (let at = 0; at < rows.length; at += size) yield rows.slice(at, at + size);
}

function baseName({ table }: ResultShape, { url }: QuerySource): string {
  return table?.entitySetName ?? /\w+/.exec(url?.path ?? '')?.[0] ?? 'rows';
}
