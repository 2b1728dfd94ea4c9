import { closeSync, openSync, readSync } from 'node:fs';
import { MAX_FILE_BYTES, readQueryFile } from '../query';
import { causeOf } from './failures';

/** A query's text. One byte past the limit shows that a file is too large, without reading it all. */
export function readFile(file: string): ReturnType<typeof readQueryFile> {
  const bytes = Buffer.allocUnsafe(MAX_FILE_BYTES + 1);
  let length = 0;
  try {
    const descriptor = openSync(file, 'r');
    try {
      for (let count = 1; count > 0 && length < bytes.length; length += count)
        count = readSync(descriptor, bytes, length, bytes.length - length, null);
    } finally {
      closeSync(descriptor);
    }
  } catch (error) {
    return { ok: false, message: `The file cannot be read: ${causeOf(error)}.` };
  }
  return readQueryFile(bytes.subarray(0, length));
}
