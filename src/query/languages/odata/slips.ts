/** Says what the author meant at a token that the reader cannot take. */
import type { Expected, FaultReason } from '../../language';
import { call } from '../../model/filters';
import { asStringFunctions } from '../../model/patterns';
import { solePlaceholder } from '../../model/placeholders';
import { change, error, type Problem, type Wording } from '../../model/problem';
import { plainName } from '../../model/spelling';
import { at, matchAt, spanOfMatch, type Token } from '../../model/syntax';
import { column, literal } from '../../model/tree';
import { dateReadings, numberReadings } from '../../model/values';
import { printFilter, printTerm, quote } from './print';
import type { Scanner } from './scanner';
import { tokenizeOData } from './tokens';

export const UNIMPLEMENTED_OPERATORS = ['in', 'has', 'add', 'sub', 'mul', 'div', 'mod'];

/** A sticky pattern, what is wrong with it, and what to write instead. */
type Slip = readonly [RegExp, Wording, (...found: string[]) => string[], label?: Wording];

/** Conditions and values as SQL, older OData or another locale writes them. */
const SLIPS: readonly Slip[] = [
  [/([\w/]+)\s+(not\s+)?in\s*[([]((?:'[^']*'|[^')\]])*)[)\]]/iy, 'inOperator', inFunction, 'useFunction'],
  [/([\w/]+)\s+(not\s+)?like\s*'((?:[^']|'')*)'(?!')/iy, 'likeOperator', stringFunction],
  [/([\w/]+)\s+(not\s+)?between\s+([\w.:-]+)\s+and\s+([\w.:-]+)/iy, 'betweenOperator', range],
  [/([\w/]+)\s+(contains|startswith|endswith)\s+('(?:[^']|'')*')/y, 'infixFunction', prefixed],
  [/substringof\(('(?:[^']|'')*'),\s*([\w/]+)\)/y, 'substringOf', (_, text, name) => [`contains(${name},${text})`]],
  [/to(?:lower|upper)\(([\w/]+)\)/y, 'caseFunction', (_, name) => [name]],
  [/is\s+(not\s+)?null\b/iy, 'isNull', (_, not) => [not ? 'ne null' : 'eq null']],
  [/(?:guid|datetime(?:offset)?)'\{?([\w:.+-]+)\}?'/iy, 'prefixedValue', (_, text) => [withZone(text)]],
  [
    /(\d{4}-\d\d-\d\d) (\d\d:[\d:.]+(?:Z|[+-]\d\d:\d\d)?)/y,
    'timeAfterSpace',
    (_, day, time) => [withZone(`${day}T${time}`)],
  ],
  [/\d{4}-\d\d-\d\dT[\d:.]+(?![\w:.+-])/y, 'missingZone', (time) => [`${time}Z`], 'readAsUtc'],
  [/\d{1,4}\/\d\d?\/\d{1,4}|\d\d?\.\d\d?\.\d{4}/y, 'dateOrder', (text) => dateReadings(text) ?? []],
  [/-?\d+(?:[.,]\d+)+/y, 'decimalPoint', numberReadings],
];

export function withZone(time: string): string {
  return time.replace(/T[\d:.]+$/, '$&Z');
}

function prefixed(_: string, path: string, name: string, text: string): string[] {
  return [`${name}(${path},${text})`];
}

function range(_: string, name: string, not: string, low: string, high: string): string[] {
  return [not ? `(${name} lt ${low} or ${name} gt ${high})` : `(${name} ge ${low} and ${name} le ${high})`];
}

function inFunction(_: string, path: string, not: string, list: string): string[] {
  const names = path.split('/');
  const items = tokenizeOData(`[${list}]`).filter(({ kind, text }) => kind !== 'space' && !/^[[\]{},]$/.test(text));
  // In the function's list, `null` or a column would become text.
  if (items.some(({ kind }) => !['string', 'number', 'guid', 'date', 'dateTime', 'placeholder'].includes(kind)))
    return [];
  const target = column(plainName(names.pop() ?? ''), names);
  return [printFilter(call(not ? 'not-in' : 'in', target, ...items.map(({ value, text }) => value ?? text)))];
}

function stringFunction(_: string, path: string, not: string, pattern: string): string[] {
  const values = [literal('string', pattern.replace(/''/g, "'"))];
  const filter = asStringFunctions({
    kind: 'condition',
    operator: not ? 'not-like' : 'like',
    column: column(path),
    values,
  });
  // What a placeholder holds may have wildcards of its own.
  if (!filter || solePlaceholder(pattern)) return [];
  return [filter.kind === 'comparison' ? `(${printFilter(filter)})` : printTerm(filter)];
}

/** A slip starts at the token, or at the value or path just before it. */
export function slipAt(scanner: Scanner): Problem | undefined {
  const text = scanner.state.text.slice(0, scanner.part.to);
  const token = scanner.peek();
  let back = -1;
  while (scanner.peek(back - 1).text === '/') back -= 2;
  for (const { from } of [scanner.peek(back), token]) {
    const braced = matchAt(/\{([\da-f-]{36})\}/iy, text, from);
    if (braced) return bracedGuid(braced, /^[[,]$/.test(scanner.peek(-1).text));
    for (const [pattern, wording, meant, label] of SLIPS) {
      const match = matchAt(pattern, text, from);
      const span = match && spanOfMatch(match);
      const readings = match && span && span.to > token.from ? meant(...match) : undefined;
      if (span && readings && (readings.length || wording !== 'decimalPoint'))
        return error(span, wording, ...readings.map((each) => change(span, each, label)));
    }
  }
  return undefined;
}

function bracedGuid(match: RegExpExecArray, isInList: boolean): Problem {
  const [span, guid = ''] = [spanOfMatch(match), match[1]];
  return error(span, 'bracedGuid', change(span, isInList ? quote(guid) : guid, 'removeBraces'));
}

export function reasonAt(scanner: Scanner): FaultReason {
  const isInFilter = scanner.ends.includes('and');
  return isInFilter && UNIMPLEMENTED_OPERATORS.includes(scanner.peek().text) ? 'notImplemented' : 'syntax';
}

export function unexpectedToken(scanner: Scanner, expected: Expected): Problem {
  const { part } = scanner;
  const [token, previous] = [scanner.peek(), scanner.peek(-1)];
  const { kind, text, value = '' } = token;
  if (kind === 'end') return error(previous.text ? previous : (part.name ?? part), 'unfinished');
  if (reasonAt(scanner) === 'notImplemented') return error(token, ['unimplementedOperator', text]);
  if (text === ')' && expected === 'end')
    return error(token, 'strayParenthesis', !mixesAndOr(part.tokens) && change(token, '', 'removeIt'));
  if (expected === 'expression' && /^\w+$/.test(value)) return error(token, 'quotedColumn', value);
  if (expected === 'value' && kind === 'name') return error(token, 'needsQuotes', quote(text));
  if (part.name?.text === '$select' && kind === 'name' && previous.kind === 'name') {
    return error(token, 'missingComma', change(at(previous.to), ',', 'addComma'));
  }
  return error(token, ['unexpected', text]);
}

export function misspeltKeyword(scanner: Scanner, meant: string): Problem {
  const token = scanner.peek();
  const space = (offset: number): string => (scanner.state.text[offset] === ' ' ? '' : ' ');
  if (token.kind === 'symbol') return error(token, 'symbol', space(token.from - 1) + meant + space(token.to));
  return error(token, meant === token.text.toLowerCase() ? 'lowerCase' : ['unexpected', token.text], meant);
}

export function missingParentheses(scanner: Scanner): Problem {
  const closers = ')'.repeat(Math.max(1, openParentheses(scanner.part.tokens)));
  const { tokens } = scanner.part;
  return error(
    scanner.peek(-1),
    'missingParenthesis',
    !mixesAndOr(tokens) && change(scanner.peek(), closers, 'addParenthesis'),
  );
}

/** Then it matters where the other parenthesis was meant to stand. */
function mixesAndOr(tokens: readonly Token[]): boolean {
  return ['and', 'or'].every((word) => tokens.some(({ text }) => text === word));
}

export function openParentheses(tokens: readonly Token[]): number {
  return tokens.reduce((open, { text }) => open + Number(text === '(') - Number(text === ')'), 0);
}

/** Before `$name=`, where `separator` is missing or another stands in its place. */
export function wrongSeparator(scanner: Scanner, separator: string): Problem {
  const token = scanner.peek();
  const span = token.kind === 'name' ? at(token.from) : token;
  return error(token, 'wrongSeparator', change(span, separator, ['separateWith', separator]));
}
