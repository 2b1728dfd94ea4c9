/** The page's export and count, to a file or a pipe. */
import { messages } from '../../messages';
import type { QuerySource } from '../../query';
import { countRows } from '../../results/count';
import { exportResult } from '../../results/export/export';
import { NoResponseError, WebApiError } from '../../web-api/errors';
import { createMetadataSource } from '../../web-api/metadata';
import type { QueryOrg } from '../../web-api/query-org';
import { REQUEST_TIMEOUT } from '../../web-api/transport';
import { UsageError, type QueryCommand } from '../arguments';
import { connectTo, describeFailure } from '../org';
import { ClosedPipeError, openDestination, type Destination, type StandardStream } from './destination';
import { ProgressLine } from './progress';
import { prepareRequest, textOf } from './request';
import { Spool } from './spool';

export interface QueryContext {
  readonly token: string | undefined;
  readonly stdout: StandardStream;
  readonly stderr: StandardStream;
  /** Puts a line on standard error. */
  readonly tell: (text: string) => void;
  /** The text without the token or control characters. */
  readonly printable: (text: string) => string;
}

interface Job {
  readonly org: QueryOrg;
  readonly source: QuerySource;
  readonly destination: Destination;
  readonly progress: ProgressLine;
}

/** Not the machine's, so that a job writes the same file under cron as in a terminal. */
const LOCALE = 'en-US';

export async function runQuery(command: QueryCommand, context: QueryContext): Promise<void> {
  const { token, stdout, stderr, tell, printable } = context;
  const text = textOf(command);
  const destination = openDestination(command.out, stdout);
  const progress = new ProgressLine(stderr, printable);
  try {
    if (command.format.isBinary && destination.isTerminal)
      throw new UsageError(`${command.format.label} files cannot be shown in a terminal. Name a file with --out.`);
    const connection = await connectTo(command.url, token);
    const org = { ...connection, metadata: createMetadataSource(connection) };
    const { source, notes } = await prepareRequest(text, command.parameters, org);
    notes.forEach(tell);
    const job = { org, source, destination, progress };
    const lastNotes = await (command.count ? writeCount(job) : writeRows(job, command));
    destination.commit();
    progress.end();
    lastNotes.forEach(tell);
  } catch (error) {
    if (error instanceof ClosedPipeError) return;
    if (!(error instanceof WebApiError)) throw error;
    // The org has answered before, so its address is not in doubt.
    const cause =
      error instanceof NoResponseError
        ? `The connection was lost, or no answer came within ${REQUEST_TIMEOUT / 1000} seconds.`
        : describeFailure(error, token);
    throw new Error(`Cannot run the query on the org: ${cause}`, { cause: error });
  } finally {
    progress.end();
    destination.close();
  }
}

async function writeCount({ org, source, destination, progress }: Job): Promise<readonly string[]> {
  progress.show(messages.totals.counting);
  const { rows, notes, incomplete } = await countRows(org, source, { onStatus: (status) => progress.show(status) });
  progress.end();
  if (incomplete) throw new Error(`Not all rows could be counted. ${incomplete}`);
  await destination.write(`${rows}\n`);
  return notes;
}

async function writeRows(job: Job, { format, raw }: QueryCommand): Promise<readonly string[]> {
  const { org, source, destination, progress } = job;
  const write = (data: string | Uint8Array): Promise<void> => {
    // Progress would overwrite rows on the same screen.
    if (destination.isTerminal) progress.end();
    return destination.write(data);
  };
  const spool = new Spool(destination.spoolFolder);
  try {
    progress.show(messages.exporting.started);
    const { blob, notes } = await exportResult(org, source, format, {
      formatted: !raw,
      locale: LOCALE,
      outlet: {
        isReadAtOnce: destination.isReadAtOnce,
        hold: (text) => spool.hold(text),
        write: async (part) => write(typeof part === 'string' ? part : await part.text()),
      },
      onProgress: (rows) => progress.show(messages.exporting.progress(rows)),
      onStatus: (status) => progress.show(status),
    });
    // An Excel file is held compressed, and comes whole.
    if (blob.size) await write(new Uint8Array(await blob.arrayBuffer()));
    return notes;
  } finally {
    spool.close();
  }
}
