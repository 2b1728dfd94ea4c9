import type { Clock } from './clock';
import { StoppedError } from './errors';

/** As many as a browser opens to one host over HTTP/1.1, and far below the service's 52. */
export const MAX_IN_FLIGHT = 6;

/** The service judges a user's load over the last five minutes. */
export const LOAD_WINDOW = 300_000;

/** Told until when requests are held back for a busy org, and told `undefined` once none waits. */
export type WaitListener = (until: number | undefined) => void;

interface Waiter {
  readonly gate: Gate;
  readonly enter: () => void;
}

/** What a gate shares with the gates that were widened from it. */
class Flow {
  inFlight = 0;
  readonly queue: Waiter[] = [];
  pausedUntil = -Infinity;
  sleepers = 0;
  readonly listeners = new Set<WaitListener>();
}

/** Decides when a request may leave: a few at a time, and none while the org has asked for a pause. */
export class Gate {
  constructor(
    private readonly clock: Clock,
    private readonly slots: number | (() => number) = MAX_IN_FLIGHT,
    private readonly flow = new Flow(),
  ) {}

  /**
   * A gate with more slots. The two have one queue, one count of requests in flight and one pause.
   * The extra slots stay shut for five minutes after a pause, so that a busy org meets no second burst.
   */
  widened(slots: number): Gate {
    return new Gate(this.clock, slots, this.flow);
  }

  /** Returns the function that ends the subscription. */
  onWait(listener: WaitListener): () => void {
    this.flow.listeners.add(listener);
    return () => this.flow.listeners.delete(listener);
  }

  pause(milliseconds: number): void {
    this.flow.pausedUntil = Math.max(this.flow.pausedUntil, this.clock.now() + milliseconds);
  }

  async pass<T>(send: () => Promise<T>, signal?: AbortSignal): Promise<T> {
    await this.takeSlot(signal);
    try {
      while (this.flow.pausedUntil > this.clock.now() && !signal?.aborted) await this.sitOutPause(signal);
      if (signal?.aborted) throw new StoppedError();
      return await send();
    } finally {
      this.flow.inFlight--;
      this.admit();
    }
  }

  private takeSlot(signal?: AbortSignal): Promise<void> {
    const { queue } = this.flow;
    return new Promise((resolve, reject) => {
      if (signal?.aborted) throw new StoppedError();
      const waiter: Waiter = {
        gate: this,
        enter: () => {
          signal?.removeEventListener('abort', leave);
          resolve();
        },
      };
      const leave = (): void => {
        queue.splice(queue.indexOf(waiter), 1);
        reject(new StoppedError());
        this.admit();
      };
      queue.push(waiter);
      signal?.addEventListener('abort', leave, { once: true });
      this.admit();
    });
  }

  /** Strictly in turn, so that requests at a wide gate cannot starve those at a narrow gate. */
  private admit(): void {
    while (this.flow.queue[0]?.gate.hasRoom()) {
      this.flow.inFlight++;
      this.flow.queue.shift()?.enter();
    }
  }

  private hasRoom(): boolean {
    const wasBusy = this.clock.now() < this.flow.pausedUntil + LOAD_WINDOW;
    const slots = typeof this.slots === 'number' ? this.slots : this.slots();
    return this.flow.inFlight < (wasBusy ? Math.min(slots, MAX_IN_FLIGHT) : slots);
  }

  private async sitOutPause(signal?: AbortSignal): Promise<void> {
    this.flow.sleepers++;
    this.notify(this.flow.pausedUntil);
    await this.clock.sleep(this.flow.pausedUntil - this.clock.now(), signal);
    if (--this.flow.sleepers === 0) this.notify(undefined);
  }

  private notify(until: number | undefined): void {
    for (const listener of this.flow.listeners) listener(until);
  }
}
