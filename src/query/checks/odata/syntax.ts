/** Parses each part of a URL alone, so that a fault in one hides nothing in the others. */
import { parseOData } from '../../languages/odata/parse';
import { tokenizeOData } from '../../languages/odata/tokens';
import type { Problem, SyntaxProblem } from '../../model/problem';
import type { PlainUrl } from '../../paste/unwrap';
import type { ODataQuery, Span } from '../../model/tree';
import type { UrlParameter } from '../../model/url';
import { error, MAX_PROBLEMS, shorten } from '../report';
import { nameSpan, removeOption, repeatedOption, unknownOption, valueSpan } from './options';
import { checkQuotes } from './quotes';
import { explainStop } from './repairs';

export interface ParsedParts {
  /** Made of the parts that could be read. */
  readonly query: ODataQuery;
  readonly problems: readonly Problem[];
}

const EMPTY: ODataQuery = { language: 'odata', path: [], parameters: {}, columns: [], orders: [], expands: [] };

export function parseParts(request: PlainUrl): ParsedParts {
  const { url } = request;
  const aliases = new Map<string, UrlParameter>();
  const options = new Map<string, UrlParameter>();
  const problems: Problem[] = [];
  const readable: UrlParameter[] = [];
  for (const parameter of url.parameters) {
    const seen = parameter.name.startsWith('@') ? aliases : options;
    const first = seen.get(parameter.name);
    if (!first) seen.set(parameter.name, parameter);
    else if (problems.length < MAX_PROBLEMS) problems.push(repeatedOption(url, first, parameter));
  }
  for (const option of [...options.values()].slice(0, MAX_PROBLEMS)) {
    const parsed = parseOData({ path: '', parameters: [...aliases.values(), option] });
    if (parsed.ok) readable.push(option);
    else if (parsed.problem.span.from !== option.nameAt || !/^un(?:knownP|supp)/.test(parsed.problem.reason)) {
      problems.push(explain(parsed.problem, request));
    } else problems.push(unknownOption({ ...nameSpan(option), text: option.name }, removeOption(url, option), false));
  }
  const path = parseOData({ ...url, parameters: [...aliases.values()] });
  // A function's parameters may be JSON objects, which the parser does not read.
  if (!path.ok && !/\(\s*\w+=[^]*\{\s*["']|=@/.test(url.path)) problems.push(explain(path.problem, request));
  const rest = parseOData({ path: '', parameters: [...aliases.values(), ...readable] });
  return {
    query: { ...(rest.ok ? rest.value : EMPTY), path: path.ok ? path.value.path : [] },
    problems: problems.sort((a, b) => a.span.from - b.span.from),
  };
}

function explain(problem: SyntaxProblem, { url, excerpt }: PlainUrl): Problem {
  const { span } = problem;
  const { path, pathAt = 0 } = url;
  const parameter = url.parameters.find((each) => valueSpan(each).from <= span.from && span.from <= valueSpan(each).to);
  const part: Span = parameter ? valueSpan(parameter) : { from: pathAt, to: pathAt + path.length };
  const text = excerpt.text.slice(0, part.to);
  const tokens = tokenizeOData(text.slice(part.from), part.from);
  const index = tokens.findIndex(({ from }) => from >= span.from);
  const token = tokens[index];
  const before = tokens.slice(0, index).reverse();
  const explained =
    problem.reason !== 'tooComplex' &&
    (checkQuotes(text, tokens) ??
      (token &&
        explainStop({ problem, text, rest: excerpt.text.slice(part.to), option: parameter?.name, before, token })));
  if (explained) return explained;
  if (!parameter && /^select\s/i.test(path))
    return error(part, 'Write OData, as in accounts?$select=name, or FetchXML.');
  if (token?.kind === 'end') {
    const last = before[0] ?? (parameter ? nameSpan(parameter) : part);
    return error(last, 'Something is missing after this.');
  }
  // The service's own wording repeats the whole expression, which the underline makes needless.
  const isPlain = problem.reason !== 'path' && !problem.message.includes(' at position ');
  return error(span, isPlain ? problem.message : `'${shorten(token?.text ?? '')}' was not expected here.`);
}
