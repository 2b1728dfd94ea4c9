import type { Token } from '../../languages/odata/tokens';
import type { Problem, SyntaxProblem } from '../../model/problem';

/** Where the parser stopped. */
export interface Stop {
  readonly problem: SyntaxProblem;
  /** The URL up to the end of the part that failed, and what follows that. */
  readonly text: string;
  readonly rest: string;
  /** The name of the option that failed; none for the path. */
  readonly option?: string;
  /** The part's tokens before the one that failed, nearest first. */
  readonly before: readonly Token[];
  readonly token: Token;
}

/** Explains one kind of stop, and declines all others. */
export type Rule = (stop: Stop) => Problem | false | null | undefined;
