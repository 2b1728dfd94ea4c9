import { strToU8 } from 'fflate';
import { nextTask } from '../../../web-api/next-task';
import { Compressor } from './compressor';

/** A sheet's XML, compressed as it is written. Its head has the headings, and can be replaced at the end. */
export class SheetFile {
  /** In bytes, before compression. */
  size = 0;
  private readonly compressor: Compressor;

  constructor(
    private readonly head: string,
    private readonly signal?: AbortSignal,
  ) {
    this.compressor = new Compressor(signal);
  }

  write(xml: string): Promise<void> {
    const bytes = strToU8(this.size ? xml : this.head + xml);
    this.size += bytes.length;
    return this.compressor.write(bytes);
  }

  /** Resolves with gzip. A different head means that the whole sheet is compressed again, a piece at a time. */
  async finish(head: string, tail: string): Promise<ArrayBuffer> {
    await this.write(tail);
    const gzip = await this.compressor.end();
    if (head === this.head) return gzip;

    const { signal } = this;
    const reader = new Blob([gzip]).stream().pipeThrough(new DecompressionStream('gzip'), { signal }).getReader();
    const compressor = new Compressor(signal);
    await compressor.write(strToU8(head));
    let toSkip = strToU8(this.head).length;
    for (let piece = await reader.read(); !piece.done; piece = await reader.read()) {
      const bytes = piece.value.subarray(toSkip);
      toSkip -= piece.value.length - bytes.length;
      await compressor.write(bytes);
      await nextTask();
    }
    return compressor.end();
  }
}
