import { signal } from '@preact/signals';
import { messages } from '../../../messages';
import type { Filling } from '../../../query';
import { answerTo } from '../../../results/answer';
import { bareShape, loadShape, type ResultShape } from '../../../results/shape';
import { ServiceError } from '../../../web-api/errors';
import { pagesFrom } from '../../../web-api/paging/pager';
import type { QueryOrg } from '../../../web-api/query-org';
import { requireFilled, UnfilledError } from '../parameters/filled';
import { Task, type TaskRun } from '../task';
import { withPage, withShape, type Result } from './result';

export interface Failure {
  readonly error: unknown;
  /** The editor's text, where it was the run itself that failed and not a later page. */
  readonly text?: string;
  /** The parameters that were sent without a value. */
  readonly empty?: readonly string[];
}

/** Runs queries and holds the rows of the last one. */
export class ResultsModel {
  readonly result = signal<Result | undefined>(undefined);
  readonly failure = signal<Failure | undefined>(undefined);
  /** The result is an earlier query's, because the last one got no answer. */
  readonly isEarlier = signal(false);
  /** "Load all" was stopped or failed. */
  readonly isInterrupted = signal(false);
  readonly running = new Task();
  readonly loading = new Task();
  private runs = 0;

  constructor(private readonly org: QueryOrg) {}

  run(filling: Promise<Filling>, text: string): void {
    this.loading.stop();
    this.failure.value = undefined;
    this.isEarlier.value = true;
    let empty: Failure['empty'];
    const work = async ({ signal, update, report }: TaskRun): Promise<void> => {
      const filled = await requireFilled(filling);
      const { source } = filled;
      const run = { source, text, empty: (empty = filled.empty), id: ++this.runs };
      // Metadata can take far longer than the rows, so they are shown without it, and gain it as it comes.
      let shape = bareShape(this.org, source);
      const onGrowth = (grown: ResultShape): void => {
        shape = grown;
        const shown = this.result.value;
        if (shown?.run === run) this.result.value = withShape(shown, shape);
      };
      void loadShape(this.org, source, onGrowth, shape);
      const page = await answerTo(this.org, source, { onStatus: report })(signal);
      update(() => {
        this.result.value = withPage({ run, shape }, page);
        this.isEarlier.value = false;
        this.isInterrupted.value = false;
        this.running.stop();
      });
    };
    this.running.start(messages.results.waiting, work, (error) => {
      this.failure.value = { error, text, empty };
      // Earlier rows under a refusal would look like its answer. After a lost sign-in they may be all the user has.
      if (error instanceof UnfilledError || (error instanceof ServiceError && !error.isBusy))
        this.result.value = undefined;
    });
  }

  /** Goes on from the last page that arrived, so it also resumes after Stop or a fault. */
  loadAll(): void {
    const { run, next } = this.result.value ?? {};
    if (!next) return;
    this.failure.value = undefined;
    this.isInterrupted.value = true;
    const work = async ({ signal, update }: TaskRun): Promise<void> => {
      for await (const page of pagesFrom(next, signal)) {
        const shown = this.result.value;
        if (!shown || shown.run !== run) break;
        const result = withPage(shown, page);
        update(() => (this.result.value = result));
        if (!result.next) break;
      }
      update(() => (this.isInterrupted.value = false));
    };
    this.loading.start(messages.common.loading, work, (error) => (this.failure.value = { error }));
  }
}
