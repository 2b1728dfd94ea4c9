import { StoppedError } from './errors';

/** A controller that also aborts when `signal` does. Abort it when the work is over, to let go of the signal. */
export function linkedController(signal: AbortSignal | undefined): AbortController {
  const controller = new AbortController();
  const abort = (): void => controller.abort();
  if (signal?.aborted) abort();
  else signal?.addEventListener('abort', abort);
  controller.signal.addEventListener('abort', () => signal?.removeEventListener('abort', abort));
  return controller;
}

/** For work that is started ahead of its turn. Its failure is reported to whoever awaits it, if anyone does. */
export function ahead<T>(work: Promise<T>): Promise<T> {
  work.catch(() => undefined);
  return work;
}

/** Stops waiting for work that others share, such as loading metadata. The work itself goes on. */
export async function untilStopped<T>(work: Promise<T>, signal: AbortSignal | undefined): Promise<T> {
  const waiting = linkedController(signal);
  const stopped = new Promise<never>((_, reject) => {
    const stop = (): void => reject(new StoppedError());
    if (waiting.signal.aborted) stop();
    waiting.signal.addEventListener('abort', stop);
  });
  try {
    return await Promise.race([stopped, work]);
  } finally {
    waiting.abort();
  }
}
