import type { Span } from '../../model/tree';

export type TokenKind =
  | 'name'
  | 'alias'
  | 'string'
  | 'jsonString'
  | 'unterminated'
  | 'guid'
  | 'dateTime'
  | 'date'
  | 'number'
  | 'punctuation'
  | 'unknown'
  | 'end';

export interface Token extends Span {
  readonly kind: TokenKind;
  readonly text: string;
}

const RULES: readonly (readonly [TokenKind, RegExp])[] = [
  ['punctuation', /[()[\],/:;=*?&]/y],
  ['string', /'[^']*(?:''[^']*)*'(?!')/y],
  ['jsonString', /"[^"\\]*(?:\\.[^"\\]*)*"/y],
  ['unterminated', /['"][^]*/y],
  ['guid', /[0-9a-f]{8}(?:-[0-9a-f]{4}){3}-[0-9a-f]{12}(?!\w)/iy],
  ['dateTime', /\d{4}-\d\d-\d\dT\d\d:\d\d(?::\d\d(?:\.\d+)?)?(?:Z|[+-]\d\d:\d\d)/iy],
  ['date', /\d{4}-\d\d-\d\d(?!\w)/y],
  ['number', /[+-]?\d+(?:\.\d+)?(?:e[+-]?\d+)?[mdfl]?(?![\w.-])/iy],
  ['alias', /@\w*/y],
  ['name', /(?:\$|[\p{L}_])[\p{L}\p{N}_]*(?:\.[\p{L}\p{N}_]*)*/uy],
  ['unknown', /[\w.:-]+|[^]/uy],
];
const SPACE = /\s*/y;

/** Splits any text, however broken, into tokens; the last is `end`. Spans are shifted by `offset`. */
export function tokenizeOData(text: string, offset = 0): Token[] {
  const tokens: Token[] = [];
  for (let at = skipSpace(text, 0); at < text.length;) {
    const [kind, length] = matchAt(text, at);
    tokens.push({ kind, text: text.slice(at, at + length), from: offset + at, to: offset + at + length });
    at = skipSpace(text, at + length);
  }
  tokens.push({ kind: 'end', text: '', from: offset + text.length, to: offset + text.length });
  return tokens;
}

function skipSpace(text: string, at: number): number {
  SPACE.lastIndex = at;
  SPACE.test(text);
  return SPACE.lastIndex;
}

function matchAt(text: string, at: number): [TokenKind, number] {
  for (const [kind, pattern] of RULES) {
    pattern.lastIndex = at;
    if (pattern.test(text)) return [kind, pattern.lastIndex - at];
  }
  return ['unknown', 1];
}
