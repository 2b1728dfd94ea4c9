/** Paging cookies, and the envelope in which skip tokens and FetchXML's annotation carry them. */
import { childElements, parseXmlRoot, percentDecode, printXml } from '../../query';
import { CODES, invalidArgument, refuse } from '../errors';
import type { Column } from '../schema/column';
import { isGuid, printValue, type Value } from '../values/value';

export interface Cookie {
  /** The page that it came with. */
  readonly page: number;
  /** The sort columns, each with its value in that page's last row. */
  readonly last: readonly { readonly name: string; readonly text: string | null }[];
}

export interface CookieColumn {
  readonly column: Column;
  readonly first: Value;
  readonly last: Value;
}

export function printCookie(page: number, columns: readonly CookieColumn[]): string {
  const children = columns.map(({ column, first, last }) => ({
    name: column.logicalName,
    attributes: { ...bound('last', column, last), ...bound('first', column, first) },
  }));
  return printXml({ name: 'cookie', attributes: { page }, children }, true);
}

function bound(name: string, column: Column, value: Value): Record<string, string> {
  if (value === null) return { [`${name}null`]: '1' };
  const text = printValue(column, value);
  return { [name]: isGuid(column) ? `{${text.toUpperCase()}}` : text };
}

export function parseCookie(text: string): Cookie {
  const root = parseXmlRoot(text);
  if (!root.ok || root.value.name !== 'cookie') refuse('Malformed XML in paging cookie.', CODES.invalidXml);
  const last = childElements(root.value).map(({ name, attributes }) => ({
    name,
    text: attributes.last ?? (attributes.lastnull ? null : invalidArgument(`The paging cookie has no last ${name}.`)),
  }));
  return { page: pageNumber(root.value.attributes.page), last };
}

function pageNumber(text = ''): number {
  return /^[1-9]\d{0,8}$/.test(text) ? Number(text) : refuse('Invalid page number in paging cookie.', CODES.cookiePage);
}

/** The cookie inside is encoded twice. It is empty where a query can only be paged by number. */
export function printEnvelope(nextPage: number, cookie: string): string {
  return `<cookie pagenumber="${nextPage}" pagingcookie="${encode(encode(cookie))}" istracking="False" />`;
}

/** The envelope as it stands in a next link. One decoding of the URL takes one layer off its cookie. */
export function printSkipToken(nextPage: number, cookie: string): string {
  return printEnvelope(nextPage, cookie).replace(/[<> "]/g, encodeURIComponent);
}

export function parseSkipToken(token: string): { readonly page: number; readonly cookie?: Cookie } {
  const root = parseXmlRoot(token);
  const { pagenumber, pagingcookie } = root.ok ? root.value.attributes : ({} as Partial<Record<string, string>>);
  if (pagingcookie === undefined) refuse('The $skiptoken is not valid. Request the next link unchanged.', CODES.odata);
  return { page: pageNumber(pagenumber), cookie: pagingcookie ? parseCookie(percentDecode(pagingcookie)) : undefined };
}

/** As .NET does it: lower-case digits, and all punctuation but `-._`. */
function encode(text: string): string {
  return encodeURIComponent(text).replace(/%[0-9A-F]{2}|[!'()*~]/g, (found) =>
    found.length > 1 ? found.toLowerCase() : `%${found.charCodeAt(0).toString(16)}`,
  );
}
