/**
 * Tells an encoded URL from a typed one.
 *
 * Outside quotes `%` means nothing in a query, so an escape there is always decoded. Inside quotes it may be a
 * percent sign or a wildcard, so a value is decoded only where an encoder could have written it, and the rest of
 * the text agrees: it has escapes outside quotes, or it is a full URL, or it has no white space at all.
 */
import { spanOfMatch, type Edit, type Span } from '../model/syntax';
import { percentDecode } from '../model/url';
import type { UrlParts } from './url-parts';

/** One character in UTF-8. */
const ESCAPE = /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;
/** Letters, digits and control characters, which `'%50'` and `'%10'` do not stand for. */
const NEVER_ESCAPED = /%(?:0[0-8bcef]|1[\da-f]|3\d|[46][1-9a-f]|[57][\da])/i;
/** Every `+` but the one before a time zone. */
const PLUS = /\+(?!\d\d(?::|%3A)\d\d(?:[+)&;]|%29|$))/gi;

export function decodingEdits(text: string, parts: UrlParts, isFullUrl: boolean): Edit[] {
  const { path, quoted, comments, end } = parts;
  const read = ({ from, to }: Span): string => text.slice(from, to);
  const outside: Edit[][] = [];
  let from = path.from;
  for (const skipped of [...quoted, ...comments, { from: end, to: end }].sort((a, b) => a.from - b.from)) {
    outside.push(escapesIn(text, { from, to: skipped.from }));
    from = skipped.to;
  }
  const edits = outside.flat();
  const candidates = quoted.filter((span) => read(span).includes('%'));
  const isEncoded =
    edits.length > 0 ||
    ((isFullUrl || !/\s/.test(text.slice(path.from, end).trim())) &&
      candidates.every((span) => looksEncoded(read(span)) && !/[&#]/.test(read(span))));
  const values = isEncoded ? candidates.filter((span) => looksEncoded(read(span))) : [];
  const pluses = parts.options.filter(({ value }) => hasPlusForSpace(read(value))).map(({ value }) => value);
  return [
    ...edits,
    ...values.flatMap((span) => escapesIn(text, span)),
    ...pluses.flatMap((span) => replacing(text, span, PLUS, () => ' ')),
  ];
}

/** Whether the text holds escapes, and nothing that an encoder would not have written. */
function looksEncoded(text: string): boolean {
  const hasBothSpaces = text.includes(' ') && text.includes('%20');
  return text.includes('%') && !text.replace(ESCAPE, '').includes('%') && !NEVER_ESCAPED.test(text) && !hasBothSpaces;
}

export function escapesIn(text: string, span: Span = { from: 0, to: text.length }): Edit[] {
  return replacing(text, span, ESCAPE, percentDecode);
}

/** For a text that is encoded from end to end. */
export function formDecodingEdits(text: string): Edit[] {
  const whole = { from: 0, to: text.length };
  return [...escapesIn(text, whole), ...(hasPlusForSpace(text) ? replacing(text, whole, PLUS, () => ' ') : [])];
}

/** For text that is put into an encoded URL. */
export function encodeInsertion(text: string): string {
  return text.replace(/[%+#\s]/g, encodeURIComponent);
}

/** Form encoding shows in a `+` between words, or in a `+` left alone by an encoder that escapes commas. */
function hasPlusForSpace(value: string): boolean {
  if (!value.includes('+') || /[\r\n]/.test(value.trim())) return false;
  const decoded = percentDecode(value);
  if (/^[\s+]*</.test(decoded)) return !/\s/.test(value) && /<[\w-]+\+/.test(decoded);
  const unquoted = (text: string): string => text.replace(/'[^']*'|"[^"]*"|[‘“][^‘“’”]*[’”]/g, "''");
  // An encoder that writes + leaves no space between words.
  if (unquoted(value.trim()).includes(' ')) return false;
  return /[\w')]\+[a-z_(']/i.test(unquoted(decoded)) || (/%2[8C]/i.test(unquoted(value)) && !/%20| /.test(value));
}

function replacing(text: string, { from, to }: Span, pattern: RegExp, replace: (found: string) => string): Edit[] {
  const matches = text.slice(from, to).matchAll(pattern);
  return Array.from(matches, (match) => ({ ...spanOfMatch(match, from), insert: replace(match[0]) }));
}
