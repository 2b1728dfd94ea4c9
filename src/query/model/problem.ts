import type { Span } from './tree';

export interface Edit extends Span {
  readonly insert: string;
}

export interface Fix {
  readonly label: string;
  readonly edits: readonly Edit[];
}

/** Something to tell the author of a query. It advises, and never stops the query from being sent. */
export interface Problem {
  readonly severity: 'error' | 'warning' | 'hint';
  readonly message: string;
  readonly span: Span;
  readonly fixes: readonly Fix[];
}

export type SyntaxReason =
  | 'syntax'
  | 'path'
  | 'unknownParameter'
  | 'unsupportedOption'
  | 'unknownFunction'
  | 'notImplemented'
  | 'tooComplex'
  | 'malformedXml'
  | 'noEntity'
  | 'unknownOperator'
  | 'invalidFetchXml';

/** Why a text is not a query. The message is the service's own where that is known. */
export interface SyntaxProblem {
  readonly reason: SyntaxReason;
  readonly message: string;
  readonly span: Span;
}

export type Parsed<T> =
  { readonly ok: true; readonly value: T } | { readonly ok: false; readonly problem: SyntaxProblem };

/** The deepest nesting that the parsers follow, so that no text can overflow the stack. */
export const MAX_DEPTH = 100;

class ParseFailure extends Error {
  constructor(readonly problem: SyntaxProblem) {
    super(problem.message);
  }
}

/** Unwinds a parser to its `parsing` call. Callers of a parser only ever see data. */
export function fail(reason: SyntaxReason, message: string, span: Span): never {
  throw new ParseFailure({ reason, message, span });
}

export function parsing<T>(parse: () => T): Parsed<T> {
  try {
    return { ok: true, value: parse() };
  } catch (error) {
    if (error instanceof ParseFailure) return { ok: false, problem: error.problem };
    throw error;
  }
}
