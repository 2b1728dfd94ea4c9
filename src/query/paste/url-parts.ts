/** Cuts a URL as people write it into its path and options. Quoted values are kept whole, and layout is dropped. */
import { holds, matchAt, removal, spanOfMatch, type Edit, type Span } from '../model/syntax';
import type { RequestUrl } from '../model/url';

export interface OptionSpans {
  readonly name: Span;
  readonly value: Span;
}

export interface UrlSpans {
  readonly path: Span;
  readonly options: readonly OptionSpans[];
}

export interface UrlParts extends UrlSpans {
  /** Where every character is data: quoted values, SQL's comments, and FetchXML that is written out. */
  readonly quoted: readonly Span[];
  /** The value of `sql`, where it is written out. Its layout is its own, since a line break ends a comment. */
  readonly statement?: Span;
  readonly comments: readonly Span[];
  /** The edits that take the layout out. */
  readonly layout: readonly Edit[];
  /** Where the URL ends, and an HTTP version or headers may begin. */
  readonly end: number;
}

const GAP = /(?:\s+(?:\/\/.*)?)+/y;
const QUOTED = /'[^']*'|"[^"\\]*(?:\\[^][^"\\]*)*"/y;
/** An `&` that no option follows, as in `a && b`, stays in its value. */
const SEPARATOR = /&(?:amp;|&(?=\s*[$@]))?(?=\s*(?:[$@]|\/\/|$)|\s*[\w.%-]+(?:\s*=|[&\r\n]|$))|\?(?=\s*\$)/y;
const OPTION_START = /(?:[$@]\w+|fetchXml|savedQuery|userQuery)\s*=/y;
const HTTP_VERSION = /HTTP\/\d/y;
const HEADER = /[A-Za-z][\w-]*:/y;
const FETCH_END = /(?:<|%(?:25)?3C)(?:\/|%(?:25)?2F)fetch\s*(?:>|%(?:25)?3E)/gi;
/** An encoder leaves no plain space after the keyword. Comments may come before it. */
const WRITTEN_SQL = /[^]{0,2000}?\bselect\s/iy;
const SQL_QUOTED = /'[^']*'|"[^"\n]*"|\[[^\]\n]*\]|--[^\r\n]*|\/\*[^]*?\*\//y;
/** In SQL, `&` is an operator too. */
const SQL_SEPARATOR = /&(?:amp;)?(?=\s*(?:\$|\/\/|$)|[@%a-z][\w.-]*=)/iy;

export function splitUrl(text: string, start: number): UrlParts {
  const parts: { from: number; to: number; equals?: number; isSql?: boolean }[] = [];
  const quoted: Span[] = [];
  const gaps: Span[] = [];
  const layout: Edit[] = [];
  let part: (typeof parts)[number] = { from: start, to: start };
  let depth = 0;
  let fetchXmlSeen = false;
  let at = start;
  const separate = (length: number): void => {
    layout.push({ from: at, to: at + length, insert: parts.length ? '&' : '?' });
    parts.push({ ...part, to: at });
    at += length;
    part = { from: at, to: at };
    depth = 0;
  };

  while (at < text.length) {
    const character = text.charAt(at);
    const gap = /\s/.test(character) && matchAt(GAP, text, at)?.[0];
    const value = part.isSql
      ? matchAt(SQL_QUOTED, text, at)?.[0]
      : `'"`.includes(character) && opensValue(text, at) && matchAt(QUOTED, text, at)?.[0];
    const separators = part.isSql ? SQL_SEPARATOR : SEPARATOR;
    const separator = '&?'.includes(character) && (parts.length ? matchAt(separators, text, at)?.[0] : character);
    if (gap) {
      const next = at + gap.length;
      const newLine = depth <= 0 && /[\r\n]/.test(gap);
      if (matchAt(HTTP_VERSION, text, next) || (newLine && matchAt(HEADER, text, next))) break;
      gaps.push({ from: at, to: next });
      if (newLine && at > part.from && matchAt(OPTION_START, text, next)) separate(gap.length);
      else at = next;
    } else if (value) {
      quoted.push({ from: at, to: (at += value.length) });
    } else if (separator) {
      separate(separator.length);
    } else if (!parts.length && at === start && matchAt(OPTION_START, text, at)) {
      separate(0);
    } else if (character === '=' && parts.length && part.equals === undefined) {
      part.equals = at++;
      part.isSql = /^\s*sql\s*$/.test(text.slice(part.from, part.equals)) && matchAt(WRITTEN_SQL, text, at) !== null;
      if (!fetchXmlSeen && /\bfetchxml$/i.test(text.slice(part.from, part.equals).trimEnd())) {
        fetchXmlSeen = true;
        at = skipFetchXml(text, at, quoted);
      }
    } else {
      if (character === '(') depth++;
      if (character === ')') depth--;
      if (/[\u200b-\u200f\u2060]/.test(character)) layout.push(removal(at, at + 1));
      at += text.startsWith('&&', at) ? 2 : 1;
    }
  }

  parts.push({ ...part, to: at });
  const [path = part, ...rest] = parts;
  const options = rest.map(({ from, to, equals = to }) => ({
    name: { from, to: equals },
    value: { from: Math.min(equals + 1, to), to },
  }));
  const edges = new Set([path, ...options.flatMap(({ name, value }) => [name, value])].flatMap((s) => [s.from, s.to]));
  const separators = new Set(layout.map(({ from }) => from));
  const statement = options[rest.findIndex(({ isSql }) => isSql)]?.value;
  const inner = (gap: Span): string =>
    statement && holds(statement, gap.from)
      ? text.slice(gap.from, gap.to).replace(/\s+\/\/.*/g, '')
      : spaceFor(text, gap);
  const spacing = gaps
    .filter(({ from }) => !separators.has(from))
    .map((gap) => ({ ...gap, insert: edges.has(gap.from) || edges.has(gap.to) ? '' : inner(gap) }));
  const comments = gaps.flatMap(({ from, to }) =>
    Array.from(text.slice(from, to).matchAll(/\/\/.*/g), (match) => spanOfMatch(match, from)),
  );
  return { path, options, quoted, statement, comments, layout: [...layout, ...spacing], end: at };
}

/** A quote straight after a word is a stray apostrophe, as in `'O'Brian'`, and must not swallow later options. */
function opensValue(text: string, at: number): boolean {
  const before = text.slice(Math.max(0, at - 5), at);
  return !/[\p{L}\p{N}\\]$/u.test(before) || /(?:%[0-9a-f]{2}|\b(?:eq|ne|[gl][te]|like|N))$/i.test(before);
}

/** FetchXML holds `&` and quotes of its own, so it runs to its last end tag. */
function skipFetchXml(text: string, from: number, quoted: Span[]): number {
  const rest = text.slice(from);
  const last = Array.from(rest.matchAll(FETCH_END)).pop();
  const isWrittenOut = /^\s*</.test(rest);
  const to = last ? spanOfMatch(last, from).to : isWrittenOut ? text.length : from;
  // XML needs spaces, so without any it is encoded.
  if (isWrittenOut && /\s/.test(text.slice(from, to).trim())) quoted.push({ from, to });
  return to;
}

/** A line break beside punctuation stands for nothing; any other parts two words. */
function spaceFor(text: string, { from, to }: Span): string {
  if (!/[\r\n]/.test(text.slice(from, to))) return ' '.repeat(to - from);
  return '([,;/='.includes(text.charAt(from - 1)) || ')],;/'.includes(text.charAt(to)) ? '' : ' ';
}

/** The URL that the spans mark, with its positions, after edits have shifted them. */
export function urlAt(text: string, { path, options }: UrlSpans, shift: (offset: number) => number): RequestUrl {
  const read = ({ from, to }: Span): string => (from < to ? text.slice(shift(from), shift(to)) : '');
  const parameters = options.map(({ name, value }) => ({
    name: read(name),
    value: read(value),
    nameAt: shift(name.from),
    valueAt: shift(value.from),
  }));
  return { path: read(path), parameters };
}
