/** Recognises what people meant at the token where the parser stopped. */
import { quote } from '../../languages/odata/print';
import { tokenizeOData, type Token } from '../../languages/odata/tokens';
import { CONDITION_OPERATORS, CRM_NAMESPACE, odataFunctionName } from '../../model/operators';
import type { Problem } from '../../model/problem';
import { matchAt, spanOfMatch } from '../../paste/excerpt';
import { COMPARISONS } from '../../text/vocabulary';
import type { Span } from '../../model/tree';
import { at, change, changes, error, misspelt, shorten } from '../report';
import { closest, closestWords } from '../spelling';
import { DIALECT_RULES } from './dialects';
import { unknownOption } from './options';
import type { Rule, Stop } from './rule';

const KEYWORDS = [...Object.keys(COMPARISONS), ...'and or asc desc with as sum average min max true false'.split(' ')];
const APPLY_STEPS = ['filter', 'groupby', 'aggregate'];
const FUNCTIONS = CONDITION_OPERATORS.flatMap((operator) => odataFunctionName(operator) ?? []);
const PARAMETERS = ['PropertyName', 'PropertyValue', 'PropertyValues', 'PropertyValue1', 'PropertyValue2'];

export function explainStop(stop: Stop): Problem | undefined {
  for (const rule of RULES) {
    const problem = rule(stop);
    if (problem) return problem;
  }
  return undefined;
}

function count(tokens: readonly Token[], text: string): number {
  return tokens.filter((token) => token.text === text).length;
}

function unclosed(tokens: readonly Token[]): number {
  return count(tokens, '(') - count(tokens, ')');
}

const bracedGuid: Rule = ({ text, token, before }) => {
  const match = matchAt(/\{([\da-f-]{36})\}/iy, text, token.from);
  if (!match?.[1]) return undefined;
  const span = spanOfMatch(match);
  const guid = count(before, '[') > count(before, ']') ? quote(match[1]) : match[1];
  return error(span, 'A GUID is written without braces.', change(span, guid, 'Remove the braces'));
};

const placeholder: Rule = ({ text, token, before: [previous] }) => {
  const match = matchAt(/\$?\{+[^{}]*\}+/y, text, (previous?.text === '$' ? previous : token).from);
  return match && error(spanOfMatch(match), `Put a value in place of ${shorten(match[0])}.`);
};

const nestedOption: Rule = ({ problem: { reason }, text, token, before: [previous] }) => {
  if (reason !== 'unknownParameter' && reason !== 'unsupportedOption') return undefined;
  if (previous?.text === '(' && matchAt(/[\w,\s]+\)/y, text, token.from)) {
    return error(
      token,
      'Columns of a related row follow $select=.',
      change(at(token.from), '$select=', 'Add $select='),
    );
  }
  const follows = previous?.text === ';';
  const to = token.from + (matchAt(follows ? /[^;)]*/y : /[^;)]*;?/y, text, token.from)?.[0].length ?? 0);
  return unknownOption(token, { from: follows ? previous.from : token.from, to }, true);
};

const wrongSeparator: Rule = ({ text, token, before, option }) => {
  const start = token.text === '=' && before[1]?.text === ',' ? before[1] : token;
  const match = matchAt(/[,;]?\s*(?=\$\w+\s*=)/y, text, start.from);
  if (!match || !before.length) return undefined;
  const separator = !option ? '?' : unclosed(before) > 0 ? ';' : '&';
  const message = 'Options begin after a ?, and are separated by &, or by ; inside $expand.';
  return error(start, message, change(spanOfMatch(match), separator, `Separate with ${separator}`));
};

const parentheses: Rule = ({ token, before, rest }) => {
  const open = unclosed(before);
  if (token.text === ')' && open <= 0) return error(token, 'Nothing opens this ).', change(token, '', 'Remove it'));
  if (token.kind !== 'end' || open <= 0) return undefined;
  if (rest.startsWith('&') && unclosed(tokenizeOData(rest)) < 0) {
    const span = { from: token.from, to: token.from + 1 };
    return error(span, 'Inside $expand, options are separated by semicolons.', change(span, ';'));
  }
  return error(before[0] ?? token, 'A ) is missing after this.', change(token, ')'.repeat(open), 'Add the )'));
};

const looseNot: Rule = ({ problem: { span }, token, text }) =>
  token.text === 'not' &&
  span.to > token.to &&
  error(
    span,
    'not binds more tightly than a comparison, which therefore needs parentheses.',
    change(span, `not (${text.slice(token.to, span.to).trim()})`, 'Add parentheses'),
  );

const unknownFunction: Rule = ({ problem, text }) => {
  if (problem.reason !== 'unknownFunction') return undefined;
  const { to } = problem.span;
  const span = { from: Math.max(problem.span.from, text.lastIndexOf('/', to) + 1), to };
  const name = text.slice(span.from, to);
  const short = (each: string): string => each.slice(each.lastIndexOf('.') + 1);
  const isQueryFunction = matchAt(/\s*\(\s*\w+\s*=/y, text, to) !== null;
  const names = isQueryFunction
    ? closest(
        short(name),
        FUNCTIONS.filter((each) => each.startsWith(CRM_NAMESPACE)),
        (each) => [short(each)],
      )
    : closestWords(name, ['contains', 'startswith', 'endswith', 'any', 'all', ...(/^not$/i.test(name) ? ['not'] : [])]);
  return misspelt(span, `Dataverse has no function ${shorten(name)}.`, names);
};

/** A query function fails as a whole. The fault is mostly in one parameter's name. */
const unknownParameter: Rule = ({ problem: { span, message }, text }) => {
  if (!message.startsWith('The function')) return undefined;
  const tokens = tokenizeOData(text.slice(span.from, span.to), span.from);
  const expected = PARAMETERS.filter((name) => message.includes(`${name}=`));
  const wrong = tokens.find((token, index) => tokens[index + 1]?.text === '=' && !expected.includes(token.text));
  return wrong && misspelt(wrong, message, closestWords(wrong.text, expected));
};

const unquotedText: Rule = ({ token, before }) =>
  token.kind === 'name' &&
  unclosed(before) > 0 &&
  /^[=,[]$/.test(before[0]?.text ?? '') &&
  !APPLY_STEPS.includes(token.text.toLowerCase()) &&
  error(token, 'This needs quotes.', change(token, quote(token.text)));

const quotedColumn: Rule = ({ token, problem }) =>
  /^'\w+'$/.test(token.text) &&
  problem.message.startsWith('Expression') &&
  error(token, 'A column is named without quotes here.', change(token, token.text.slice(1, -1)));

const symbol: Rule = ({ text, token, option, before }) => {
  const match = matchAt(/[=!<>]+|&+|\|+/y, text, token.from);
  if (!match || !option || (before[0]?.kind === 'punctuation' && before[0].text !== ')')) return undefined;
  const span = spanOfMatch(match);
  const space = (offset: number): string => (text[offset] === ' ' ? '' : ' ');
  const fixes = closestWords(match[0], KEYWORDS)
    .slice(0, 1)
    .map((word) => change(span, space(span.from - 1) + word + space(span.to)));
  return fixes.length > 0 && error(span, 'OData writes operators as words: eq, ne, gt, ge, lt, le, and, or.', ...fixes);
};

const keyword: Rule = ({ token, before: [previous], option }) => {
  if (previous && /^(?!not)[nN][oO][tT]$/.test(previous.text)) return wrongWord(previous, previous.text, ['not']);
  const names = token.kind === 'name' && option ? closestWords(token.text, [...KEYWORDS, ...APPLY_STEPS]) : [];
  return names.length > 0 && !names.includes(token.text) && wrongWord(token, token.text, names);
};

function wrongWord(span: Span, text: string, names: readonly string[]): Problem {
  const isCase = names[0] === text.toLowerCase();
  return error(
    span,
    isCase ? 'OData writes this word in lower case.' : `'${text}' was not expected here.`,
    ...changes(span, names),
  );
}

const missingComma: Rule = ({ option, token, before: [previous] }) =>
  option === '$select' &&
  token.kind === 'name' &&
  previous?.kind === 'name' &&
  error(token, 'Columns are separated by commas.', change(at(previous.to), ',', 'Add a comma'));

const RULES: readonly Rule[] = [
  bracedGuid,
  placeholder,
  nestedOption,
  wrongSeparator,
  parentheses,
  ...DIALECT_RULES,
  looseNot,
  unknownFunction,
  unknownParameter,
  quotedColumn,
  symbol,
  unquotedText,
  missingComma,
  keyword,
];
