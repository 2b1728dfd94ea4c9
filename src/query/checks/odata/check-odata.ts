/**
 * The parser stops at the first fault. So each fault that has a fix is mended in a copy of the text, which is read
 * again: that shows the faults behind it, and proves the fix.
 */
import type { MetadataSource } from '../../model/metadata';
import type { Fix, Problem } from '../../model/problem';
import { rewrite, wholeText, type Excerpt } from '../../paste/excerpt';
import { unwrap, type PlainUrl } from '../../paste/unwrap';
import type { Span } from '../../model/tree';
import { collect, problemInEditor } from '../report';
import { checkMeaning } from './query';
import { parseParts, type ParsedParts } from './syntax';

/** Each repair reads the whole text again, so a long text gets fewer. */
const MAX_REPAIRS = 30;
const MAX_CHARACTERS_READ = 200_000;

/** The spans of `problems` count in `copy`. */
interface Reading extends ParsedParts {
  readonly copy: Excerpt;
  readonly request: PlainUrl;
}

export async function checkOData(text: string, request: PlainUrl, metadata: MetadataSource): Promise<Problem[]> {
  const found: Problem[] = [];
  let reading = read(wholeText(text), request);
  const report = (problems: readonly Problem[]): void => {
    const { copy } = reading;
    const isAsTyped = (span: Span): boolean => slice(text, copy.toEditor(span)) === slice(copy.text, span);
    // What concerns mended text waits until its author has mended it too.
    const visible = problems.filter(({ span, fixes }) =>
      [span, ...fixes.flatMap(({ edits }) => edits)].every(isAsTyped),
    );
    found.push(...visible.map((problem) => problemInEditor(problem, copy)));
  };

  for (let left = Math.min(MAX_REPAIRS, MAX_CHARACTERS_READ / text.length); left > 0; left--) {
    const problem = reading.problems.find(({ fixes }) => fixes.length);
    if (!problem) break;
    const outcomes = problem.fixes.map((fix) => afterFix(reading, fix));
    const proved = { ...problem, fixes: problem.fixes.filter((_, index) => outcomes[index]) };
    const next = outcomes.find(Boolean);
    if (next) report([proved]);
    reading = next ?? { ...reading, problems: reading.problems.map((each) => (each === problem ? proved : each)) };
  }
  const meaning = await collect(checkMeaning(reading.query, reading.request, metadata));
  report([...reading.problems, ...meaning.map((problem) => problemInEditor(problem, reading.request.excerpt))]);
  return found;
}

function slice(text: string, { from, to }: Span): string {
  return text.slice(from, to);
}

function read(copy: Excerpt, request: PlainUrl): Reading {
  const { query, problems } = parseParts(request);
  return { copy, request, query, problems: problems.map((problem) => problemInEditor(problem, request.excerpt)) };
}

/** Undefined where the parser stops in what the fix wrote, and nothing is known to help there. */
function afterFix({ copy }: Reading, { edits }: Fix): Reading | undefined {
  const mended = rewrite(copy, edits);
  const { request } = unwrap(mended.text);
  if (!request) return undefined;
  const reading = read(mended, request);
  const fails = edits.some(({ to, insert }) => {
    const end = mended.shift(to);
    return reading.problems.some(
      ({ span, fixes }) => !fixes.length && span.from < end && span.from >= end - insert.length,
    );
  });
  return fails ? undefined : reading;
}
