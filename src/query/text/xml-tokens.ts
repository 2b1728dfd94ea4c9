/** Splits any text, however broken, into tags and what lies between them. */
import type { Span } from '../model/tree';
import { matchAt } from '../paste/excerpt';

/** A name or a value as it is written, without quotes. */
export interface Word extends Span {
  readonly text: string;
}

/** `open` and `close` are the quotes as written: straight, curly or missing. */
export interface XmlValue extends Word {
  readonly open: string;
  readonly close: string;
}

export interface XmlAttribute extends Span {
  readonly name: Word;
  readonly value?: XmlValue;
}

export interface XmlTag extends Span {
  readonly kind: 'open' | 'close';
  readonly name: Word;
  readonly attributes: readonly XmlAttribute[];
  /** `>`, `/>`, or nothing where the tag is unfinished. */
  readonly end: string;
}

export type XmlToken = XmlTag | (Span & { readonly kind: 'text' | 'comment' | 'cdata' });

/** The straight quotes, and what word processors turn them into. */
export const QUOTES = `'"‘’‚“”„`;

const COMMENT = /<!--[^]*?(?:-->|$)|<\?[^>]*>?/y;
const CDATA = /<!\[CDATA\[[^]*?(?:\]\]>|$)/y;
/** No tag starts as `a < b` does. */
const TEXT = /(?:[^<]|<[ \d=])[^<]*/y;
const TAG_START = /(<\/?)([^\s<>/='"]*)/y;
const TAG_PART = /\s*(?:(\/?>)|([^\s<>/='"]+)(\s*=\s*)?|[^<\s])/y;
const AFTER_VALUE = /\s*(?:\/?>|$)|\s+[\w:.-]+\s*=/y;
const UNQUOTED = /(?:[^\s<>/]|\/(?!>))*/y;
const UNTERMINATED = /(?:[^\s<>/]|\/(?!>)| (?! |\/?>|[\w-]+=))*/y;

export function tokenizeXml(text: string): XmlToken[] {
  const tokens: XmlToken[] = [];
  for (let from = 0; from < text.length;) {
    const run = (kind: 'text' | 'comment' | 'cdata', pattern: RegExp): XmlToken | null =>
      matchAt(pattern, text, from) && { kind, from, to: pattern.lastIndex };
    const token = run('text', TEXT) ?? run('comment', COMMENT) ?? run('cdata', CDATA) ?? readTag(text, from);
    tokens.push(token);
    from = token.to;
  }
  return tokens;
}

export function isTag(token: XmlToken): token is XmlTag {
  return token.kind === 'open' || token.kind === 'close';
}

function word(text: string, from: number): Word {
  return { text, from, to: from + text.length };
}

function readTag(text: string, from: number): XmlTag {
  const [, start = '<', tagName = ''] = matchAt(TAG_START, text, from) ?? [];
  const name = word(tagName, from + start.length);
  const attributes: XmlAttribute[] = [];
  let to = name.to;
  let end = '';
  for (let part; !end && (part = matchAt(TAG_PART, text, to));) {
    const [whole, ending = '', attributeName, equals = ''] = part;
    to += whole.length;
    end = ending;
    if (!attributeName) continue;
    const key = word(attributeName, to - equals.length - attributeName.length);
    const value = equals ? readValue(text, to) : undefined;
    if (value) to = value.to + value.close.length;
    attributes.push({ name: key, value, from: key.from, to });
  }
  return { kind: start === '<' ? 'open' : 'close', name, attributes, end, from, to };
}

function readValue(text: string, at: number): XmlValue {
  const first = text.charAt(at);
  const open = QUOTES.includes(first) ? first : '';
  const from = at + open.length;
  const close = open ? closingQuote(text, from, open) : -1;
  if (close >= 0) return { ...word(text.slice(from, close), from), open, close: text.charAt(close) };
  const rest = matchAt(open ? UNTERMINATED : UNQUOTED, text, from)?.[0] ?? '';
  const lone = !open && /['"]$/.test(rest) ? rest.slice(-1) : '';
  return { ...word(rest.slice(0, rest.length - lone.length), from), open, close: lone };
}

/** The quote that the author meant to end a value with: the first one that the rest of a tag follows. */
function closingQuote(text: string, from: number, open: string): number {
  const endsValue = (at: number): boolean => matchAt(AFTER_VALUE, text, at + 1) !== null;
  const twin = open === '"' || open === "'" ? text.indexOf(open, from) : -1;
  if (twin >= 0 && endsValue(twin)) return twin;
  let at = from;
  for (; at < text.length && !'<\n='.includes(text.charAt(at)); at++) {
    if (QUOTES.includes(text.charAt(at)) && endsValue(at)) return at;
  }
  return twin < at ? twin : -1;
}
