import type { StandardStream } from './destination';

const DEFAULT_COLUMNS = 80;

/** One line that is drawn over itself, in a terminal only. */
export class ProgressLine {
  private terminal?: StandardStream;
  private width = 0;

  constructor(
    stream: StandardStream,
    private readonly printable: (text: string) => string,
  ) {
    if (stream.isTTY) this.terminal = stream;
  }

  show(sentence: string): void {
    if (!this.terminal) return;
    // A line that wraps could not be drawn over.
    const text = this.printable(sentence).slice(0, (this.terminal.columns || DEFAULT_COLUMNS) - 1);
    // The cursor goes back, so that what a later command of the pipe prints starts its line.
    this.terminal.write(`${text.padEnd(this.width)}\r`);
    this.width = text.length;
  }

  /** Wipes the line, and shows no more. */
  end(): void {
    if (this.width) this.show('');
    this.terminal = undefined;
  }
}
