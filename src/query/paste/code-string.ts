/** Takes a query out of JavaScript or C# source. */
import { lastOf, matchAt, removal, spanOfMatch, type Edit, type Span } from '../model/syntax';
import { rewrite, type Excerpt } from './excerpt';

export interface CodeString {
  readonly excerpt: Excerpt;
  /** What the code would have filled in when it ran, as it stands in the excerpt. */
  readonly placeholders: readonly string[];
  /** In the editor's text. */
  readonly comments: readonly Span[];
}

/** The span is of the contents. */
interface StringLiteral extends Span {
  /** C#'s `@` and `$`. */
  readonly prefix: string;
  readonly quote: string;
  readonly start: number;
  readonly end: number;
  /** How many brackets are open around it, and the innermost of them. */
  readonly depth: number;
  readonly bracket?: string;
}

const CODE_PIECE = /\/\/.*|\/\*[^]*?(?:\*\/|$)|([$@]{0,3})("{3,9}(?=\s|<)|["'`])|[()[\]]/g;
const COMMENTS = /\/\/.*|\/\*[^]*?(?:\*\/|$)/g;
const XML_START = /^(?:\s|\\[nrt])*<(?:fetch|\?xml|!--)/i;
const URL_START = /^[^\s?]*(?:\?(?:[$@]|%24|\w+=|$)|api\/data\/v)/;
/** Between two strings of one text: `+`, or the start of a statement that appends. */
const JOINT = /^(?:\+|\)?;?[\w$.]*(?:\+=|=[\w$.]+\+|\.(?:Append|AppendLine|push)\())?$/;
const ESCAPE = /\\(?:u\{([0-9a-fA-F]{1,5})\}|u([0-9a-fA-F]{4})|x([0-9a-fA-F]{2})|\r\n|[^])/;
const CONTROLS: Readonly<Record<string, string>> = { n: '\n', r: '\r', t: '\t', '\n': '', '\r': '', '\r\n': '' };

export function readCodeString(code: Excerpt): CodeString | undefined {
  const { text } = code;
  // In a query itself, the first quote comes after `<`, `?` or a key's parenthesis.
  const lead = /^[^'"`]*/.exec(text)?.[0] ?? '';
  const isKey = /^[\w/]+\((?:\w+=)?$/.test(lead) && text[lead.length] === "'";
  if (isKey || /^(?:<|GET\s|https?:|\$[a-z]+=[^@$]|fetchXml=[<%])|\?\s*(?:[$@%]|\w+=|$)/.test(lead)) return undefined;

  const { literals, comments } = scanCode(text);
  const starting = (pattern: RegExp): StringLiteral | undefined =>
    literals.find(({ from, to }) => pattern.test(text.slice(from, to)));
  // Xrm.WebApi takes the table and the options as two arguments.
  const table =
    /retrieveMultipleRecords\(\s*$/.test(lead) && text.charAt(literals[1]?.from ?? 0) === '?' ? literals[0] : undefined;
  const first =
    starting(XML_START) ??
    (text.includes('fetchXml=') ? undefined : table) ??
    starting(URL_START) ??
    (lead ? undefined : literals[0]);
  if (!first) return undefined;

  const edits = [removal(0, first.from)];
  const placeholders: string[] = [];
  const separator = first.bracket === '[' ? separatorOf(text) : first === table ? '' : undefined;
  const between = (from: number, to?: number): string => text.slice(from, to).replace(COMMENTS, '').replace(/\s/g, '');
  const placeholder = (expression?: string): string => {
    if (expression) placeholders.push(`{${expression}}`);
    return expression ? `{${expression}}` : '';
  };
  const joined = [first];
  let last = first;
  for (const next of literals.filter(({ from, depth }) => from > first.from && depth <= first.depth)) {
    const gap = between(last.end, next.start);
    const expression = (separator === undefined ? /^\+([^;]+)\+$/ : /^[+,]([^;]+)[+,]$/).exec(gap)?.[1];
    const listed = separator !== undefined && gap === ',';
    if (!listed && !expression && !JOINT.test(gap)) break;
    edits.push({ from: last.to, to: next.from, insert: listed ? separator : placeholder(expression) });
    joined.push((last = next));
  }
  const tail = /^\+([\w$.]+)/.exec(between(last.end))?.[1];
  edits.push({ from: last.to, to: text.length, insert: placeholder(tail) });

  const escapes = joined.flatMap((literal) => unescape(text, literal, placeholders));
  const excerpt = rewrite(code, [...edits, ...escapes], (inserted) => escape(inserted, joined));
  return { excerpt, placeholders, comments: comments.map(code.toEditor) };
}

function separatorOf(text: string): string {
  const separator = /\]\s*\.join\(\s*(["'`])(.{0,4}?)\1/.exec(text)?.[2] ?? '';
  return separator.replace(/\\(.)/g, (_, letter: string) => unescapeLetter(letter));
}

/** What a backslash makes of the character after it. */
export function unescapeLetter(letter: string): string {
  return CONTROLS[letter] ?? letter;
}

function scanCode(text: string): { literals: StringLiteral[]; comments: Span[] } {
  const literals: StringLiteral[] = [];
  const comments: Span[] = [];
  const brackets: string[] = [];
  for (let at = 0, match; (match = matchAt(CODE_PIECE, text, at));) {
    const [piece, prefix = '', quote] = match;
    const span = spanOfMatch(match);
    at = span.to;
    if (quote) {
      // `@"""a"" b"` is a verbatim string that starts with a quote, not a raw one.
      const delimiter = prefix.includes('@') ? quote.charAt(0) : quote;
      const from = span.from + prefix.length + delimiter.length;
      const to = endOfString(text, from, delimiter, prefix.includes('@'));
      at = to + delimiter.length;
      const around = { depth: brackets.length, bracket: lastOf(brackets) };
      literals.push({ prefix, quote: delimiter, start: span.from, from, to, end: at, ...around });
    } else if (piece.startsWith('/')) comments.push(span);
    else if ('(['.includes(piece)) brackets.push(piece);
    else brackets.pop();
  }
  return { literals, comments };
}

function endOfString(text: string, from: number, quote: string, verbatim: boolean): number {
  for (let at = from; at < text.length; at++) {
    if (verbatim ? text.startsWith('""', at) : quote.length === 1 && text[at] === '\\') at++;
    else if (text.startsWith(quote, at)) return at;
  }
  return text.length;
}

function unescape(text: string, { from, to, prefix, quote }: StringLiteral, placeholders: string[]): Edit[] {
  const patterns: RegExp[] = [];
  if (quote.length === 1) patterns.push(prefix.includes('@') ? /""/ : ESCAPE);
  if (quote === '`') patterns.push(/\$\{[^{}]*\}/);
  if (prefix.includes('$')) patterns.push(quote.length === 1 ? /\{\{|\}\}|\{[^{}]*\}/ : /\{[^{}]*\}/);
  if (!patterns.length) return [];
  const pattern = new RegExp(patterns.map(({ source }) => source).join('|'), 'g');
  return Array.from(text.slice(from, to).matchAll(pattern), (match): Edit => {
    const [piece, ...digits] = match;
    const code = digits.find(Boolean);
    const rest = piece.slice(1);
    let insert = code ? String.fromCodePoint(parseInt(code, 16)) : unescapeLetter(rest);
    if (/^\$?\{[^{]*\}$/.test(piece)) placeholders.push((insert = piece));
    return { ...spanOfMatch(match, from), insert };
  });
}

function escape(text: string, literals: readonly StringLiteral[]): string {
  const [first] = literals;
  if (first?.prefix.includes('@')) return text.replace(/"/g, '""');
  if (first?.quote.length !== 1) return text;
  const escaped = text.replace(/["'`\\]/g, (character) =>
    character === '\\' || literals.some(({ quote }) => quote === character) ? `\\${character}` : character,
  );
  return escaped.replace(/\n/g, '\\n');
}
