import type { Clock } from './clock';
import { header, type HttpResponse } from './exchange';
import { Gate, LOAD_WINDOW, MAX_IN_FLIGHT } from './gate';

/** The service gives a user 20 minutes of its time in every five, which is four requests that never rest. */
const WITHOUT_HINT = 4;

/** How many requests of a long read may be under way: as many as the org recommends, and one fewer after each 429. */
export class Pace {
  readonly gate: Gate;
  private hint = WITHOUT_HINT;
  private refusedAt: number[] = [];

  constructor(private readonly clock: Clock) {
    this.gate = new Gate(clock, () => this.width);
  }

  get width(): number {
    this.refusedAt = this.refusedAt.filter((time) => this.clock.now() < time + LOAD_WINDOW);
    return Math.max(1, Math.min(this.hint, MAX_IN_FLIGHT) - this.refusedAt.length);
  }

  /** `resumesAt` is when the pause that a 429 asks for ends. */
  slowDown(resumesAt: number): void {
    this.refusedAt.push(resumesAt);
  }

  heed(response: HttpResponse): void {
    const hint = Number(header(response, 'x-ms-dop-hint'));
    if (hint >= 1) this.hint = Math.floor(hint);
  }
}
