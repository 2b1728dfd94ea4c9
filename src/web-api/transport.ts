import { messages } from '../messages';
import type { Clock } from './clock';
import { NoResponseError, StoppedError } from './errors';
import type { Exchange, HttpRequest } from './exchange';

export type Fetch = (url: string, init: RequestInit) => Promise<Response>;

export interface Transport {
  readonly fetch: Fetch;
  readonly clock: Clock;
}

/** The service itself gives up on an operation after two minutes. */
export const REQUEST_TIMEOUT = 120_000;

/** Sends one request once, and reads its whole response. */
export async function transmit(
  { fetch, clock }: Transport,
  request: HttpRequest,
  signal?: AbortSignal,
): Promise<Exchange> {
  const connection = new AbortController();
  const finished = new AbortController();
  const stop = (): void => connection.abort();
  signal?.addEventListener('abort', stop);
  void clock.sleep(REQUEST_TIMEOUT, finished.signal).then(() => {
    if (!finished.signal.aborted) stop();
  });
  const started = clock.now();
  try {
    const response = await fetch(request.url, {
      method: request.method,
      headers: request.headers.map(([name, value]): [string, string] => [name, value]),
      body: request.body,
      mode: 'same-origin',
      credentials: 'same-origin',
      // Followed, a redirect to the sign-in host would look like a lost connection.
      redirect: 'manual',
      signal: connection.signal,
    });
    const { status, statusText } = response;
    const body = await response.text();
    return {
      request,
      response: { status, statusText, headers: [...response.headers], body },
      milliseconds: clock.now() - started,
    };
  } catch {
    if (signal?.aborted) throw new StoppedError(request);
    const message = connection.signal.aborted
      ? messages.webApi.timedOut(REQUEST_TIMEOUT / 1000)
      : messages.webApi.unreachable;
    throw new NoResponseError(message, request);
  } finally {
    finished.abort();
    signal?.removeEventListener('abort', stop);
  }
}
