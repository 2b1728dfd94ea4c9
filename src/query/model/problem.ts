/** Problems and their fixes. Each is a code with arguments; only `say` turns that into words. */
import { messages, type Messages } from '../../messages';
import { asWritten } from './placeholders';
import { edit, type Edit, type Span } from './syntax';

type Entries = Messages['problems'];
type ProblemCode = keyof Entries;
type ArgumentsOf<C extends ProblemCode> = Entries[C] extends (...args: infer A) => string ? A : [];

/** A code followed by its arguments, or a bare code that takes none. */
export type Wording = { [C in ProblemCode]: ArgumentsOf<C> extends [] ? C : [C, ...ArgumentsOf<C>] }[ProblemCode];

export interface Coded {
  readonly code: ProblemCode;
  readonly args: readonly unknown[];
  /** What a wrong name may have been meant to be. */
  readonly meant?: readonly string[];
}

export interface Fix extends Coded {
  readonly edits: readonly Edit[];
}

/** Something to tell the author of a query. It advises, and never stops the query from being sent. */
export interface Problem extends Coded {
  /** An `error` will be refused. A `warning` may be, or gives rows that were not meant. A `hint` could be better. */
  readonly severity: 'error' | 'warning' | 'hint';
  readonly span: Span;
  readonly fixes: readonly Fix[];
}

export function say({ code, args, meant = [] }: Coded): string {
  const entry = messages.problems[code];
  // `Wording` has already matched the arguments to the code.
  const sentence = typeof entry === 'string' ? entry : (entry as (...given: readonly unknown[]) => string)(...args);
  return meant.length ? `${sentence} ${messages.query.didYouMean(meant)}` : sentence;
}

export function coded(wording: Wording): Coded {
  if (typeof wording === 'string') return { code: wording, args: [] };
  return {
    code: wording[0],
    args: wording.slice(1).map((each) => (typeof each === 'string' ? asWritten(each) : each)),
  };
}

/** A fix, or text to put in the problem's place, or nothing. */
type Offer = Fix | string | false | undefined;

function problemOf(severity: Problem['severity']): (span: Span, wording: Wording, ...offers: Offer[]) => Problem {
  return ({ from, to }, wording, ...offers) => {
    const fixes = offers.flatMap((offer) => (typeof offer === 'string' ? change({ from, to }, offer) : offer || []));
    return { severity, ...coded(wording), span: { from, to }, fixes };
  };
}

export const error = problemOf('error');
export const warning = problemOf('warning');
export const hint = problemOf('hint');

/** An error on a name. `otherwise` is the fix where no other name is near. */
export function misspelt(span: Span, wording: Wording, meant: readonly string[], otherwise?: Fix): Problem {
  return { ...error(span, wording, ...meant, !meant.length && otherwise), meant };
}

export function fix(label: Wording, ...edits: Edit[]): Fix {
  return { ...coded(label), edits };
}

export function change(span: Span, insert: string, label: Wording = ['changeTo', insert.trim()]): Fix {
  return fix(label, edit(span, insert));
}
