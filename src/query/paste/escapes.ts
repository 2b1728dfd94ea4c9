/**
 * Tells an encoded URL from a typed one.
 *
 * Outside quotes `%` means nothing in a query, so an escape there is always decoded. Inside quotes it may be a
 * percent sign or a wildcard. There it is decoded only in a URL, and only where an encoder could have written it.
 */
import { holds, replacements, type Edit, type Span } from '../model/syntax';
import { ESCAPE, looksEncoded, percentDecode } from '../model/url';
import type { UrlParts } from './url-parts';

/**
 * A `query` is plain text, unless escapes outside its quotes make it a `url`. What is `sent` by code goes out as it
 * stands, so every escape in it is one. So do a flow's `fields`, except for the field of FetchXML.
 */
export type Encoding = 'query' | 'url' | 'sent' | 'fields';

/** Every `+` but the one before a time zone. */
const PLUS = /\+(?!\d\d(?::|%3A)\d\d(?:[+)&;]|%29|$))/gi;

export function decodingEdits(text: string, parts: UrlParts, encoding: Encoding): Edit[] {
  const { path, quoted, statement, comments, end } = parts;
  const read = ({ from, to }: Span): string => text.slice(from, to);
  const outside: Edit[][] = [];
  let from = path.from;
  for (const skipped of [...quoted, ...comments, { from: end, to: end }].sort((a, b) => a.from - b.from)) {
    outside.push(escapesIn(text, { from, to: skipped.from }));
    from = skipped.to;
  }
  const edits = outside.flat();
  const isEncoded = (span: Span): boolean => {
    const value = read(span);
    if (encoding === 'sent' || encoding === 'fields')
      return !/^\s*</.test(value) || (encoding === 'sent' && looksEncoded(value.replace(/ /g, '')));
    // No encoder leaves the spaces of a statement, so its `LIKE '%25'` is a wildcard even in a URL.
    if (statement && holds(statement, span.from))
      return looksEncoded(value) && edits.some((each) => holds(statement, each.from));
    return looksEncoded(value) && (edits.length > 0 || (encoding === 'url' && !/[&#]/.test(value)));
  };
  const values = quoted.filter(isEncoded);
  const pluses = parts.options.filter(({ value }) => hasPlusForSpace(read(value))).map(({ value }) => value);
  return [
    ...edits,
    ...values.flatMap((span) => escapesIn(text, span)),
    ...pluses.flatMap((span) => replacing(text, span, PLUS, () => ' ')),
  ];
}

export function escapesIn(text: string, span: Span = { from: 0, to: text.length }): Edit[] {
  return replacing(text, span, ESCAPE, percentDecode);
}

/** For a text that is encoded from end to end. */
export function formDecodingEdits(text: string): Edit[] {
  const whole = { from: 0, to: text.length };
  return [...escapesIn(text, whole), ...(hasPlusForSpace(text) ? replacing(text, whole, PLUS, () => ' ') : [])];
}

/** For text that is put into an encoded URL. An `&` stays only where it parts two options. */
export function encodeInsertion(text: string): string {
  const inValue = (value: string): string => value.replace(/&/g, encodeURIComponent);
  return text.replace(/[%+#\s]|&(?![$@]|$)/g, encodeURIComponent).replace(/'[^']*'|"[^"]*"/g, inValue);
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
  return replacements(text.slice(from, to), pattern, replace, from);
}
