/** Splits any text into tokens. A value in the wrong quotes is one token, read as its author meant it. */
import { STAND_IN } from '../../model/placeholders';
import type { Want } from '../../model/place';
import { change, error, type Problem, type Wording } from '../../model/problem';
import { matchAt, word, type HighlightStyle, type Token } from '../../model/syntax';
import type { LiteralType } from '../../model/tree';
import { QUOTES } from '../../model/values';
import { tokenizeSql } from '../sql/tokens';
import { quote } from './print';

type TokenKind = 'space' | 'name' | 'alias' | 'symbol' | 'punctuation' | 'unknown' | 'end' | LiteralType;

export interface ODataToken extends Token {
  readonly kind: TokenKind;
  /** A string without its quotes and escapes. */
  readonly value?: string;
  /** What is wrong with a string's quotes. */
  readonly fault?: { readonly problem: Problem; readonly isUneven: boolean };
  /** The reader took it as a value. Only a placeholder could be anything else. */
  isValue?: boolean;
  /** What could stand here. The reader notes it in passing, and completion asks. */
  wants?: () => readonly Want[];
}

const RULES: readonly (readonly [TokenKind, RegExp, HighlightStyle?])[] = [
  ['space', /\s+/y],
  // It may be a part of a value, as in `{year}-01-01`.
  ['placeholder', new RegExp(`(?:[+-]?\\d[\\w.:+-]{0,40})?(?:${STAND_IN}[\\w.:+-]*)+`, 'y'), 'alias'],
  ['symbol', /=[=<>]+|[!<>][=<>]*|&+|\|+|=/y, 'punctuation'],
  ['punctuation', /[()[\],/:;*?]/y, 'punctuation'],
  ['guid', /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?!\w)/iy, 'number'],
  ['dateTime', /\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)/iy, 'number'],
  ['date', /\d{4}-\d\d-\d\d(?!\w)/y, 'number'],
  ['number', /[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?[mdfl]?(?![\w.-])/iy, 'number'],
  ['alias', /@\w*/y, 'alias'],
  ['name', /(?:\$|[\p{L}_])[\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]*)*/uy],
];
const UNKNOWN = /[\w.:-]+|[^]/uy;
const STRING = /'[^']*(?:''[^']*)*'(?!')|"[^"\\]*(?:\\(?:["\\/bfnrt]|u[\da-f]{4})[^"\\]*)*"/iy;
const STRING_OR_REST = new RegExp(`${STRING.source}|(['"])[^]*`, 'gi');
/** What follows a value's closing quote. */
const GOES_ON = /\s*(?:$|[),;\]]|(?:and|or|eq|ne|[gl][te])[\s('])/iy;
/** A closing quote, or else the next condition, before which a value has surely ended. */
const VALUE_END = new RegExp(
  String.raw`([${QUOTES}])(?=${GOES_ON.source})|\){0,9}\s(?:and|or)\s+[\w./]+(?:\(|\s+(?:eq|ne|[gl][te])\s)`,
  'gi',
);

/** The tokens from an offset to the end of `text`. */
export function tokenizeOData(text: string, start = 0): ODataToken[] {
  const isUneven = Array.from(text.slice(start).matchAll(STRING_OR_REST)).some((match) => match[1]);
  const tokens: ODataToken[] = [];
  // Lists and objects are JSON, so their strings may stand in double quotes.
  let inJson = 0;
  let depth = 0;
  for (let from = start; from < text.length;) {
    const token = QUOTES.includes(text.charAt(from))
      ? (stringAt(text, from, inJson > 0, isUneven) ?? misquotedAt(text, from, depth, isUneven))
      : plainAt(text, from);
    inJson += Number(/^[[{]$/.test(token.text)) - Number(/^[\]}]$/.test(token.text));
    depth += Number(token.text === '(') - Number(token.text === ')');
    tokens.push(token);
    from = token.to;
  }
  return tokens;
}

/** The value of `sql`, which starts at `start`, in SQL's colours. A placeholder may be a value in it, or part of a text. */
export function statementTokens(statement: string, start: number): ODataToken[] {
  return tokenizeSql(statement).map(({ kind, style, text, from }) => ({
    kind: kind === 'space' || (kind === 'string' && text.startsWith("'")) ? kind : 'unknown',
    style,
    isValue: kind === 'parameter',
    ...word(text, start + from),
  }));
}

function plainAt(text: string, from: number): ODataToken {
  for (const [kind, pattern, style] of RULES) {
    const found = matchAt(pattern, text, from)?.[0];
    if (found) return { kind, style, text: found, from, to: from + found.length };
  }
  return { kind: 'unknown', ...word(matchAt(UNKNOWN, text, from)?.[0] ?? '', from) };
}

function stringAt(text: string, from: number, inJson: boolean, isUneven: boolean): ODataToken | undefined {
  const isJson = text[from] !== "'";
  const found = (inJson || !isJson) && matchAt(STRING, text, from)?.[0];
  if (!found) return undefined;
  const to = from + found.length;
  if (!matchAt(GOES_ON, text, to) && (isUneven || /[\p{L}\p{N}]/u.test(text.charAt(to)))) return undefined;
  try {
    const value = isJson ? (JSON.parse(found) as string) : found.slice(1, -1).replace(/''/g, "'");
    return { kind: 'string', style: 'string', value, ...word(found, from) };
  } catch {
    return undefined;
  }
}

function misquotedAt(text: string, from: number, depth: number, isUneven: boolean): ODataToken {
  const found = matchAt(VALUE_END, text, from + 1);
  const close = found?.[1] ?? '';
  let end = found?.index ?? text.length;
  for (let open = depth; !found && open > 0 && end > from + 1 && text[end - 1] === ')'; open--) end--;
  const token = word(text.slice(from, end + close.length), from);
  const value = text.slice(from + 1, end).replace(/''/g, "'");
  const [wording, label] = quoteFault(text.charAt(from) + close);
  const problem = error(token, wording, change(token, quote(value), label));
  return { kind: 'string', style: 'string', value, fault: { problem, isUneven }, ...token };
}

function quoteFault(quotes: string): [problem: Wording, fix: Wording] {
  if (quotes.length < 2) return ['unclosedQuote', 'closeQuote'];
  if (quotes === "''") return ['singleApostrophe', 'doubleApostrophe'];
  return /^['"]+$/.test(quotes) ? ['doubleQuotes', 'useSingleQuotes'] : ['curlyQuotes', 'useStraightQuotes'];
}
