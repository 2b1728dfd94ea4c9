import { batch, signal } from '@preact/signals';

/** One kind of work that can be stopped. Starting it again ends the earlier start, whose outcome is then ignored. */
export class Task {
  /** What to tell the user while it runs. */
  readonly progress = signal<string | undefined>(undefined);
  private current?: AbortController;

  get isRunning(): boolean {
    return this.progress.value !== undefined;
  }

  /** `work` may change state only through `update`, which does nothing once this start has been ended. */
  start(progress: string, work: (run: TaskRun) => Promise<void>, fail: (error: unknown) => void): void {
    this.stop();
    const { signal } = (this.current = new AbortController());
    const update: TaskRun['update'] = (change) => {
      if (!signal.aborted) batch(change);
    };
    this.progress.value = progress;
    void work({ signal, update, report: (text) => update(() => (this.progress.value = text)) })
      .catch((error: unknown) => update(() => fail(error)))
      .finally(() => update(() => this.stop()));
  }

  stop(): void {
    this.current?.abort();
    // The abort's stack trace would keep the work's variables alive, and with them a page of rows.
    this.current = undefined;
    this.progress.value = undefined;
  }
}

export interface TaskRun {
  readonly signal: AbortSignal;
  readonly update: (change: () => void) => void;
  readonly report: (progress: string) => void;
}
