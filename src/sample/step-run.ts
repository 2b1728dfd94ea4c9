import { messages } from '../messages';
import { decodeUrl, FORMATTED_VALUE, type RequestUrl } from '../query';
import type { Connection } from '../web-api/connect';
import { WebApiError } from '../web-api/errors';
import type { Exchange } from '../web-api/exchange';
import type { JsonObject } from '../web-api/json';
import type { Preferences, WebApiRequest } from '../web-api/request';
import { Skip } from './failures';
import type { Claim } from './records/claim';
import { createRoot } from './records/create';
import type { RootName } from './records/entry';
import { idOf, type EntitySet } from './rows';
import type { Exhibit, Step, StepResult, Traffic, Verdict } from './step';
import { tableLines, tableOf, type Table } from './table';

/** What the steps of one run share. */
export interface Stage {
  readonly connection: Connection;
  readonly claim: Claim;
  /** Filled for every step before any step starts. */
  readonly runs: ReadonlyMap<Step, StepRun>;
}

/** One step at work. It keeps what the step sends, shows and prints, so that a failure loses none of it. */
export class StepRun<T = unknown> {
  private readonly exhibits: Exhibit[] = [];
  private readonly traffic: Traffic[] = [];
  private readonly lines: string[] = [];
  private readonly stopper = new AbortController();
  private url?: RequestUrl;
  private settle: (handover?: { readonly value: unknown }) => void = () => undefined;
  private readonly handover = new Promise<{ readonly value: unknown } | undefined>((resolve) => {
    this.settle = resolve;
  });

  private reads = 0;
  private onLastRead: () => void = () => undefined;
  /** Resolves once the step has ended, or has sent what is usually its last request. */
  readonly hasAsked = new Promise<void>((resolve) => {
    this.onLastRead = resolve;
  });

  constructor(
    readonly stage: Stage,
    private readonly step: Step<T>,
  ) {}

  /** Asks for formatted values and the step's page size, unless `prefer` says otherwise. */
  async get(url: WebApiRequest['url'], prefer?: Preferences): Promise<Exchange> {
    const { connection } = this.stage;
    this.url ??= 'link' in url ? decodeUrl(url.link.replace(/^.*?\/api\/data\/[^/]+\//, '')) : url;
    const usual = { maxPageSize: this.step.pageSize, annotations: [FORMATTED_VALUE] };
    if (++this.reads === (this.step.reads ?? 1)) this.onLastRead();
    return this.recording(connection.client.send({ url, prefer: prefer ?? usual }, this.stopper.signal));
  }

  async create(name: RootName): Promise<void> {
    const { connection, claim } = this.stage;
    const answered = await this.recording(createRoot(connection.client, claim, name, this.stopper.signal));
    if (!answered) this.show({ note: messages.stepResults.foundByKey });
  }

  /** Lets the steps that wait for this one go on, whatever its verdict will be. */
  handOn(value: T): void {
    this.settle({ value });
  }

  async from<U>(step: Step<U>): Promise<U> {
    const handover = await this.stage.runs.get(step)?.handover;
    if (!handover) throw new Skip(messages.stepResults.buildsOn(messages.steps[step.id].title));
    return handover.value as U;
  }

  isForeign(set: EntitySet, row: JsonObject): boolean {
    const { account, userQuery, contactIds, taskIds } = this.stage.claim.entry;
    const id = idOf(set, row);
    return id !== account.id && id !== userQuery.id && !contactIds.includes(id) && !taskIds.includes(id);
  }

  /** The rows as a table, with those marked that this run did not create. */
  table(set: EntitySet, rows: readonly JsonObject[], columns: readonly string[], limit?: number): Table {
    return tableOf(rows, columns, (row) => this.isForeign(set, row), limit);
  }

  show(exhibit: Exhibit): void {
    this.exhibits.push(exhibit);
  }

  print(...lines: readonly string[]): void {
    this.lines.push(...lines);
  }

  /** Shows the table, and prints it under the heading. */
  list(heading: readonly string[], table: Table, note?: string): void {
    this.show({ table, note });
    this.print(...heading, ...tableLines(table));
  }

  /** Drops its reads, and sends nothing more. A write that has left is still awaited. */
  stop(): void {
    this.stopper.abort();
  }

  finish(verdict: Verdict): StepResult {
    this.settle();
    this.onLastRead();
    return { verdict, url: this.url, exhibits: this.exhibits, traffic: this.traffic, lines: this.lines };
  }

  private async recording<E extends Exchange | undefined>(sending: Promise<E>): Promise<E> {
    try {
      const exchange = await sending;
      if (exchange) this.traffic.push(exchange);
      return exchange;
    } catch (error) {
      if (error instanceof WebApiError && error.request)
        this.traffic.push(error.exchange ?? { request: error.request });
      throw error;
    }
  }
}
