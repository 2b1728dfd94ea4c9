import { messages } from '../messages';
import { MAX_BATCH_URL_LENGTH, requestUrl } from '../query';
import type { Clock } from './clock';
import { RefusedRequestError, ServiceError, UnexpectedResponseError } from './errors';
import type { Exchange, HttpRequest } from './exchange';
import { Gate } from './gate';
import { parseBatch, printBatch } from './multipart';
import { Pace } from './pace';
import { buildRequest, withBody, type Preferences, type WebApiRequest } from './request';
import { errorOf } from './response';
import { MAX_TRIES, retryDelay } from './retry';
import { transmit, type Transport } from './transport';

/** Proxies and on-premises servers may refuse URLs long before the service's own limit. */
const LONGEST_DIRECT_URL = 2000;

export class WebApiClient {
  constructor(
    /** Ends in a slash. */
    readonly serviceRoot: string,
    private readonly transport: Transport,
    readonly gate: Gate = new Gate(transport.clock),
    readonly pace: Pace = new Pace(transport.clock),
    private readonly isPaced = false,
  ) {}

  get clock(): Clock {
    return this.transport.clock;
  }

  /** The same client for long reads, whose requests together keep to the pace. */
  paced(): WebApiClient {
    return new WebApiClient(this.serviceRoot, this.transport, this.gate, this.pace, true);
  }

  /**
   * Resolves with a successful exchange, and otherwise rejects with a `WebApiError`.
   * The signal ends any wait and aborts a read. A write that has left is always awaited, so that its outcome is known.
   */
  async send(request: WebApiRequest, signal?: AbortSignal): Promise<Exchange> {
    const http = buildRequest(this.serviceRoot, request);
    const wrapped = http.method === 'GET' && http.url.length > LONGEST_DIRECT_URL ? this.wrap([http]) : undefined;
    return this.withRetries([http], signal, async (abort) => {
      const sent = await transmit(this.transport, wrapped ?? http, abort);
      this.pace.heed(sent.response);
      const exchange = wrapped ? unwrap(sent, [http])[0] : sent;
      const error = errorOf(exchange);
      if (error) throw error;
      return exchange;
    });
  }

  /**
   * Sends one `$batch` of plain parts, and resolves with the exchanges of those that were answered, failed ones too.
   * Old servers stop at the first failure, so the last parts may be missing.
   */
  async batch(requests: readonly WebApiRequest[], signal?: AbortSignal): Promise<readonly Exchange[]> {
    const parts = requests.map((request) => buildRequest(this.serviceRoot, request));
    const wrapped = this.wrap(parts, { continueOnError: true });
    return this.withRetries(parts, signal, async (abort) => {
      const answers = unwrap(await transmit(this.transport, wrapped, abort), parts);
      for (const answer of answers) this.pauseIfBusy(errorOf(answer), 1);
      return answers;
    });
  }

  private async withRetries<T>(
    requests: readonly HttpRequest[],
    signal: AbortSignal | undefined,
    attempt: (abort?: AbortSignal) => Promise<T>,
  ): Promise<T> {
    const onlyReads = requests.every(({ method }) => method === 'GET');
    const creates = requests.some(({ method }) => method === 'POST');
    for (let tries = 1; ; tries++) {
      try {
        // The pause must start before the slot passes to the next request.
        const once = (): Promise<T> =>
          attempt(onlyReads ? signal : undefined).catch((error: unknown) => {
            this.pauseIfBusy(error, tries);
            throw error;
          });
        const inTurn = (): Promise<T> => this.gate.pass(once, signal);
        return await (this.isPaced ? this.pace.gate.pass(inTurn, signal) : inTurn());
      } catch (error) {
        // A 429 means that the org did nothing. After a 503 it may have created the row.
        const repeatable = error instanceof ServiceError && error.isBusy && (error.status === 429 || !creates);
        if (!repeatable || tries === MAX_TRIES) throw error;
      }
    }
  }

  private pauseIfBusy(error: unknown, tries: number): void {
    if (error instanceof ServiceError && error.isBusy && error.exchange) {
      const delay = retryDelay(error.exchange.response, tries, this.clock.now());
      this.gate.pause(delay);
      if (error.status === 429) this.pace.slowDown(this.clock.now() + delay);
    }
  }

  private wrap(parts: readonly HttpRequest[], prefer?: Preferences): HttpRequest {
    const tooLong = parts.find(({ url }) => url.length > MAX_BATCH_URL_LENGTH);
    if (tooLong) throw new RefusedRequestError(messages.webApi.urlTooLong(tooLong.url.length, MAX_BATCH_URL_LENGTH));
    const { contentType, body } = printBatch(parts);
    return withBody(
      buildRequest(this.serviceRoot, { method: 'POST', url: requestUrl('$batch'), prefer }),
      contentType,
      body,
    );
  }
}

/** A failed part can lend the batch its status, so the parts are read before the status is. */
function unwrap(batch: Exchange, requests: readonly HttpRequest[]): [Exchange, ...Exchange[]] {
  const responses = parseBatch(batch.response) ?? [];
  const [first, ...rest] = requests.flatMap((request, index) => {
    const response = responses[index];
    return response ? [{ request, response, milliseconds: batch.milliseconds, batch: batch.request }] : [];
  });
  if (!first) throw errorOf(batch) ?? new UnexpectedResponseError(messages.webApi.emptyBatch, batch);
  return [first, ...rest];
}
