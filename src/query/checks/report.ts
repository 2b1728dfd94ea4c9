/** Makes problems and their fixes. */
import type { Edit, Fix, Problem } from '../model/problem';
import type { Excerpt } from '../paste/excerpt';
import type { Span } from '../model/tree';

/** Checks yield problems one by one, so that the caller can stop when it has enough. */
export type Findings<Result = void> = AsyncGenerator<Problem, Result, undefined>;

type Reporter = (span: Span, message: string, ...fixes: Fix[]) => Problem;

const reporter =
  (severity: Problem['severity']): Reporter =>
  ({ from, to }, message, ...fixes) => ({ severity, message, span: { from, to }, fixes });

/** The org will refuse the query. */
export const error = reporter('error');
/** The org may refuse it, or answer something that was not meant. */
export const warning = reporter('warning');
/** The query runs, and could be better. */
export const hint = reporter('hint');

const MAX_QUOTED_LENGTH = 60;

/** For the user's own text in a message or a label. */
export function shorten(text: string): string {
  return text.length > MAX_QUOTED_LENGTH ? `${text.slice(0, MAX_QUOTED_LENGTH)}…` : text;
}

export function edit({ from, to }: Span, insert: string): Edit {
  return { from, to, insert };
}

export function at(offset: number): Span {
  return { from: offset, to: offset };
}

export function fix(label: string, ...edits: Edit[]): Fix {
  return { label, edits };
}

export function change(span: Span, insert: string, label = `Change to ${shorten(insert.trim())}`): Fix {
  return fix(label, edit(span, insert));
}

export function changes(span: Span, names: readonly string[]): Fix[] {
  return names.map((name) => change(span, name));
}

export function didYouMean(names: readonly string[]): string {
  return names.length ? ` Did you mean ${names.join(' or ')}?` : '';
}

/** An error on a word, with what may have been meant. */
export function misspelt(span: Span, message: string, names: readonly string[]): Problem {
  return error(span, message + didYouMean(names), ...changes(span, names));
}

function fixInEditor({ label, edits }: Fix, { toEditor, escape }: Excerpt): Fix {
  return { label, edits: edits.map((each) => edit(toEditor(each), escape(each.insert))) };
}

export function problemInEditor(problem: Problem, excerpt: Excerpt): Problem {
  const fixes = problem.fixes.map((each) => fixInEditor(each, excerpt));
  return { ...problem, span: excerpt.toEditor(problem.span), fixes };
}

export const MAX_PROBLEMS = 100;

export async function collect(findings: Findings | Iterable<Problem>, limit = MAX_PROBLEMS): Promise<Problem[]> {
  const problems: Problem[] = [];
  for await (const problem of findings) if (problems.push(problem) >= limit) break;
  return problems;
}
