/** What a step is, and what running one leaves to show. */
import type { Messages } from '../messages';
import type { RequestUrl } from '../query';
import type { HttpRequest, HttpResponse } from '../web-api/exchange';
import type { SampleIds } from './records/keeper';
import type { StepRun } from './step-run';
import type { Table } from './table';

export interface StepBase {
  /** Also the key of the step's title and explanation in `messages.steps`. */
  readonly id: keyof Messages['steps'];
  /** The query makes sense without the sample's records. */
  readonly standsAlone?: boolean;
}

/** `T` is what the step hands on to those that build on it. */
export interface Step<T = unknown> extends StepBase {
  /** The write that comes before the query, such as `POST accounts`. */
  readonly write?: string;
  /** It starts a chain of requests, each waiting for the last, so it is sent before the other steps. */
  readonly startsChain?: boolean;
  /** Sent as `odata.maxpagesize`. */
  readonly pageSize?: number;
  readonly url: (ids: SampleIds) => RequestUrl;
  /** How many reads it usually sends, where that is more than one. The clean-up's check can leave behind the last. */
  readonly reads?: number;
  /** What the guide shows before the run, where that is not `url`. */
  readonly preview?: (ids: SampleIds) => RequestUrl;
  /** Throws a `Mismatch` to fail, and a `Skip` to be skipped. */
  perform(run: StepRun<T>): Promise<void>;
}

export interface Section {
  /** Also the key of the section's title in `messages.sections`. */
  readonly id: keyof Messages['sections'];
  /** Its steps are not in Microsoft's sample of 2017, and an older org may refuse them. */
  readonly addition?: boolean;
  readonly steps: readonly Step[];
}

export type Verdict =
  | { readonly kind: 'passed' }
  | { readonly kind: 'skipped'; readonly error: unknown; readonly reason: string }
  | { readonly kind: 'failed'; readonly error: unknown };

export interface Traffic {
  readonly request: HttpRequest;
  /** Missing where no answer came. */
  readonly response?: HttpResponse;
  readonly milliseconds?: number;
}

/** The step's own query comes with no `url`; any further one has its `url` and a note that says why it was sent. */
export interface Exhibit {
  readonly note?: string;
  readonly url?: RequestUrl;
  readonly table?: Table;
}

export interface StepResult {
  readonly verdict: Verdict;
  /** The step's own query, as it was sent. */
  readonly url?: RequestUrl;
  readonly exhibits: readonly Exhibit[];
  readonly traffic: readonly Traffic[];
  /** Its block of the console output. */
  readonly lines: readonly string[];
}

export type StepResults = ReadonlyMap<string, StepResult>;
