/** Where the output goes: standard output, a device or a pipe, or a file that appears only once it is whole. */
import { closeSync, fstatSync, openSync, statSync, writeFile, type Stats } from 'node:fs';
import { tmpdir } from 'node:os';
import { resolve, sep } from 'node:path';
import type { Writable } from 'node:stream';
import { isatty } from 'node:tty';
import { promisify } from 'node:util';
import { causeOf, explained } from '../failures';
import { WholeFile } from './whole-file';

export type StandardStream = Writable & { readonly fd?: number; readonly isTTY?: boolean; readonly columns?: number };

export interface Destination {
  readonly isTerminal: boolean;
  /** Whatever is written is out, and cannot be taken back. */
  readonly isReadAtOnce: boolean;
  /** Where rows can wait on disk. */
  readonly spoolFolder: string;
  write(data: string | Uint8Array): Promise<void>;
  /** The output is whole. */
  commit(): void;
  close(): void;
}

/** The reader has all that it wants, as `head` does. */
export class ClosedPipeError extends Error {
  override readonly name = 'ClosedPipeError';
}

/** A pipe may be a socket, and Windows has a code of its own. */
const CLOSED_PIPE_CODES = ['EPIPE', 'ECONNRESET', 'EOF'];
/** These may lead to a regular file, which a shell has opened and goes on writing to. */
const DESCRIPTOR_PATH = /^\/(?:dev\/stderr$|(?:dev|proc\/\w+)\/fd\/)/;

/** Throws at once where `out` cannot be written, and not after a long export. */
export function openDestination(out: string | undefined, stdout: StandardStream): Destination {
  if (out === undefined) return toStream(stdout);
  return explained(`Cannot write ${out}`, () => {
    const found = statSync(out, { throwIfNoEntry: false });
    if (found?.isDirectory() || out.endsWith('/') || out.endsWith(sep)) throw new Error("that is a folder's name");
    if (found && isOpenAs(found, stdout)) return toStream(stdout);
    return found && (!found.isFile() || DESCRIPTOR_PATH.test(resolve(out))) ? toDevice(out) : toFile(out, found);
  });
}

function isOpenAs({ dev, ino }: Stats, { fd }: StandardStream): boolean {
  const open = fd === undefined ? undefined : fstatSync(fd);
  // On Windows, no device has a number.
  return ino !== 0 && open?.dev === dev && open.ino === ino;
}

function toStream(stream: StandardStream): Destination {
  // A failed write tells its callback. Without a listener, it would also crash the process.
  stream.on('error', () => undefined);
  const write = (data: string | Uint8Array): Promise<void> =>
    new Promise((written, failed) => stream.write(data, (error) => (error ? failed(error) : written())));
  return direct(writing('standard output', write), stream.isTTY === true);
}

function toDevice(path: string): Destination {
  const descriptor = openSync(path, 'a');
  const write = writing(path, (data) => promisify(writeFile)(descriptor, data));
  return { ...direct(write, isatty(descriptor)), close: () => closeSync(descriptor) };
}

function direct(write: Destination['write'], isTerminal: boolean): Destination {
  const nothing = (): void => undefined;
  return { isTerminal, isReadAtOnce: true, spoolFolder: tmpdir(), write, commit: nothing, close: nothing };
}

function toFile(path: string, replaced: Stats | undefined): Destination {
  const file = new WholeFile(path, replaced);
  return {
    isTerminal: false,
    isReadAtOnce: false,
    // The system's temporary folder may be in memory.
    spoolFolder: file.folder,
    write: writing(path, (data) => file.write(data)),
    commit: () => explained(`Cannot write ${path}`, () => file.commit()),
    close: () => file.close(),
  };
}

function writing(name: string, write: (data: string | Uint8Array) => Promise<void> | void): Destination['write'] {
  return async (data) => {
    try {
      await write(data);
    } catch (error) {
      const { code = '' } = error as NodeJS.ErrnoException;
      if (CLOSED_PIPE_CODES.includes(code)) throw new ClosedPipeError();
      throw new Error(`Cannot write ${name}: ${causeOf(error)}`, { cause: error });
    }
  };
}
