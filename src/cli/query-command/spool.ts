import { closeSync, openSync, readSync, unlinkSync, writeFileSync } from 'node:fs';
import type { HeldText } from '../../results/export/writer';
import { explained } from '../failures';
import { temporaryPath } from './whole-file';

/** Holds text on disk, since Node keeps blobs in memory. The file has no name, so it cannot be left behind. */
export class Spool {
  private descriptor?: number;
  private size = 0;

  constructor(private readonly folder: string) {}

  hold(text: string): HeldText {
    const [position, length] = [this.size, Buffer.byteLength(text)];
    this.use((descriptor) => writeFileSync(descriptor, text));
    this.size += length;
    return this.heldAt(position, length);
  }

  close(): void {
    if (this.descriptor !== undefined) closeSync(this.descriptor);
  }

  /** A closure made in `hold` would keep its text in memory. */
  private heldAt(position: number, length: number): HeldText {
    const read = (descriptor: number): string => {
      const bytes = Buffer.allocUnsafe(length);
      if (readSync(descriptor, bytes, 0, length, position) < length) throw new Error('it was cut short');
      return bytes.toString();
    };
    return { text: () => Promise.resolve(this.use(read)) };
  }

  private use<T>(work: (descriptor: number) => T): T {
    return explained(`Cannot use a temporary file in ${this.folder}`, () => {
      if (this.descriptor === undefined) {
        const path = temporaryPath(this.folder);
        this.descriptor = openSync(path, 'wx+', 0o600);
        unlinkSync(path);
      }
      return work(this.descriptor);
    });
  }
}
