import { childElements, decodeUrl, PAGING_COOKIE, parseXmlRoot, percentDecode } from '../../query';
import { textOf, type JsonObject } from '../json';

/** The value for `paging-cookie` in a response's body, not yet escaped; undefined where it holds none. */
export function readPagingCookie(body: JsonObject): string | undefined {
  return cookieIn(textOf(body[`@${PAGING_COOKIE}`]) ?? '');
}

/** What the org sorted a response's rows by, as its cookie or its next link tells. Empty where neither does. */
export function sortColumnsOf(body: JsonObject): string[] {
  const { parameters } = decodeUrl(textOf(body['@odata.nextLink']) ?? '');
  const token = parameters.find(({ name }) => name === '$skiptoken')?.value;
  return columnsInCookie((token ? cookieIn(token) : readPagingCookie(body)) ?? '');
}

function cookieIn(envelope: string): string | undefined {
  const outer = decodeUntilXml(envelope);
  const parsed = parseXmlRoot(outer);
  if (parsed.ok) return decodeUntilXml(parsed.value.attributes.pagingcookie ?? '') || undefined;
  // Where the annotation was encoded as a whole, decoding has laid the inner cookie bare inside its attribute.
  return /pagingcookie="(<.*>)"/s.exec(outer)?.[1];
}

/** The columns whose last values a cookie holds. */
export function columnsInCookie(cookie: string): string[] {
  const parsed = parseXmlRoot(cookie);
  return parsed.ok ? childElements(parsed.value).map(({ name }) => name) : [];
}

/** Servers encode twice or once. One pass too many would corrupt a value such as `50%25`. */
function decodeUntilXml(text: string): string {
  let decoded = text;
  for (let pass = 0; pass < 2 && !decoded.startsWith('<'); pass++) decoded = percentDecode(decoded);
  return decoded;
}
