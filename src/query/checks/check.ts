/** Problems in the editor's text, with their fixes. They advise; the org is the judge. */
import { MAX_BATCH_URL_LENGTH } from '../model/limits';
import type { MetadataSource } from '../model/metadata';
import type { Edit, Problem } from '../model/problem';
import { unwrap } from '../paste/unwrap';
import { encodeUrl, requestUrl } from '../model/url';
import { adviceFor, TOO_LONG, type OrgError } from './advice';
import { withoutRefusals } from './catalog';
import { checkFetchXml } from './fetchxml/check-fetchxml';
import { MAX_TEXT_LENGTH } from './limits';
import { checkOData } from './odata/check-odata';
import { MAX_PROBLEMS, warning } from './report';

export interface ErrorHelp {
  readonly advice: string[];
  /** Those of `checkQuery` that may explain the error, the likeliest first. */
  readonly problems: Problem[];
}

/** In the order of the text. Where the org refuses metadata, names go unchecked. */
export async function checkQuery(text: string, source: MetadataSource): Promise<Problem[]> {
  if (text.length > MAX_TEXT_LENGTH) return [warning({ from: 0, to: 1 }, TOO_LONG)];
  const { request, xml } = unwrap(text);
  const metadata = withoutRefusals(source);
  const query = xml ?? request.excerpt;
  if (!query.text.trim()) return [];

  const url = xml ? requestUrl('', { fetchXml: xml.text }) : request.url;
  const problems = await (xml ? checkFetchXml(xml, request, metadata) : checkOData(text, request, metadata));
  if (encodeUrl(url).length > MAX_BATCH_URL_LENGTH)
    problems.push(warning(query.toEditor({ from: 0, to: 1 }), TOO_LONG));
  const distinct = new Map(problems.map((problem) => [`${problem.span.from} ${problem.message}`, problem]));
  return withSharedFixes([...distinct.values()].sort((a, b) => a.span.from - b.span.from));
}

export async function helpForError(error: OrgError, text: string, metadata: MetadataSource): Promise<ErrorHelp> {
  const blamesQuery = [400, 404, 500, 501].includes(error.status);
  const found = blamesQuery ? await checkQuery(text, metadata) : [];
  const faults = found.filter(({ severity }) => severity !== 'hint');
  // The org names one fault only, which need not be the first in the text.
  const named = faults.filter(
    ({ span }) => span.to > span.from && error.message.includes(text.slice(span.from, span.to)),
  );
  const problems = [...new Set([...named, ...faults])];
  const advice = adviceFor(error).filter((each) => !problems.some(({ message }) => message === each));
  return { advice, problems };
}

/** Where one mistake is made several times and has one fix, a click mends them all, even those too many to show. */
function withSharedFixes(problems: readonly Problem[]): Problem[] {
  const keyOf = ({ message, fixes }: Problem): string => `${message} ${fixes[0]?.label ?? ''}`;
  const shared = new Map<string, Edit[]>();
  for (const problem of problems) {
    const [fix, other] = problem.fixes;
    if (!fix || other || problem.severity === 'hint') continue;
    const edits = shared.get(keyOf(problem)) ?? [];
    const end = edits[edits.length - 1]?.to ?? 0;
    const follows = fix.edits.every(({ from }) => from >= end);
    // Edits that cross would spoil each other.
    shared.set(keyOf(problem), follows ? edits : []);
    if (follows) edits.push(...fix.edits);
  }
  return problems.slice(0, MAX_PROBLEMS).map((problem) => {
    const [fix] = problem.fixes;
    const edits = shared.get(keyOf(problem));
    return fix?.edits[0] && edits?.includes(fix.edits[0]) ? { ...problem, fixes: [{ ...fix, edits }] } : problem;
  });
}
