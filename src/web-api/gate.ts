import type { Clock } from './clock';
import { StoppedError } from './errors';

/** As many as a browser opens to one host over HTTP/1.1, and far below the service's 52. */
export const MAX_IN_FLIGHT = 6;

/** Told until when requests are held back for a busy org, and told `undefined` once none waits. */
export type WaitListener = (until: number | undefined) => void;

/** Decides when a request may leave: a few at a time, and none while the org has asked for a pause. */
export class Gate {
  private inFlight = 0;
  private readonly queue: (() => void)[] = [];
  private pausedUntil = 0;
  private sleepers = 0;
  private readonly listeners = new Set<WaitListener>();

  constructor(
    private readonly clock: Clock,
    private readonly slots = MAX_IN_FLIGHT,
  ) {}

  /** Returns the function that ends the subscription. */
  onWait(listener: WaitListener): () => void {
    this.listeners.add(listener);
    return () => this.listeners.delete(listener);
  }

  pause(milliseconds: number): void {
    this.pausedUntil = Math.max(this.pausedUntil, this.clock.now() + milliseconds);
  }

  async pass<T>(send: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    await this.takeSlot(signal);
    try {
      while (this.pausedUntil > this.clock.now() && !signal?.aborted) await this.sitOutPause(signal);
      if (signal?.aborted) throw new StoppedError();
      return await send();
    } finally {
      const next = this.queue.shift();
      if (next) next();
      else this.inFlight--;
    }
  }

  private async takeSlot(signal?: AbortSignal): Promise<void> {
    if (signal?.aborted) throw new StoppedError();
    if (this.inFlight < this.slots) {
      this.inFlight++;
      return;
    }
    await new Promise<void>((resolve, reject) => {
      const enter = (): void => {
        signal?.removeEventListener('abort', leave);
        resolve();
      };
      const leave = (): void => {
        this.queue.splice(this.queue.indexOf(enter), 1);
        reject(new StoppedError());
      };
      this.queue.push(enter);
      signal?.addEventListener('abort', leave, { once: true });
    });
  }

  private async sitOutPause(signal?: AbortSignal): Promise<void> {
    this.sleepers++;
    this.notify(this.pausedUntil);
    await this.clock.sleep(this.pausedUntil - this.clock.now(), signal);
    if (--this.sleepers === 0) this.notify(undefined);
  }

  private notify(until: number | undefined): void {
    for (const listener of this.listeners) listener(until);
  }
}
