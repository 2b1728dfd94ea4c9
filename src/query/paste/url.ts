/** Reads a URL or a captured request: takes off its method, its org, its layout and its percent-encoding. */
import { solePlaceholder, STAND_IN } from '../model/placeholders';
import { edit, matchAt, removal, type Edit, type Span } from '../model/syntax';
import type { RequestUrl } from '../model/url';
import { decodingEdits, encodeInsertion, escapesIn, type Encoding } from './escapes';
import { rewrite, slice, type Excerpt } from './excerpt';
import { splitUrl, urlAt } from './url-parts';

/** A URL without its layout and escapes. The positions in `url` count in `excerpt`. */
export interface PlainUrl {
  readonly excerpt: Excerpt;
  readonly url: RequestUrl;
  /** What stood before `/api/data`: an address or a placeholder. */
  readonly org: string;
  /** It went to the Web API of a Power Pages site. */
  readonly isPortal: boolean;
  readonly headers: string;
  readonly decoded: boolean;
  /** What was decoded, as edits of the editor's text. */
  readonly decoding: () => Edit[];
}

const METHOD = /GET\s+|Request URL:?\s+/iy;
/** The service root, or else a host or a variable that stands for it. */
const ROOT = new RegExp(
  String.raw`((?:\[[^\]]*\]|[^\s?'[])*?)\/?(?:api\/data\/(?:v\d+(?:\.\d+)?|v?${STAND_IN})|(\b_api)\b)\/?` +
    String.raw`|(https?:\/\/[^\s/?]+|${STAND_IN}(?=\/?[a-z])|\[[\w ]+\])\/?|\/`,
  'iy',
);

export function readUrl(given: Excerpt, encoding: Encoding, comments: Span[]): { request: PlainUrl; xml?: Excerpt } {
  // A URL that was itself a parameter of another has even its `?` encoded.
  const isNested = /^(?:https?%3A%2F|\w+%3F(?:%24|\$|fetchXml|sql))[^\s?]*\s*$/i.test(given.text);
  const base = isNested ? decodeAgain(given) : given;
  const { text } = base;
  const afterMethod = matchAt(METHOD, text, 0)?.[0].length ?? 0;
  const [root = '', beforeApi, portal, host] = matchAt(ROOT, text, afterMethod) ?? [];
  const parts = splitUrl(text, afterMethod + root.length);
  const isSentAsIs = encoding === 'sent' || encoding === 'fields';
  const decoding = decodingEdits(text, parts, encoding === 'query' && root.length > 1 ? 'url' : encoding);
  const edits = [removal(0, parts.path.from), ...parts.layout, ...decoding, removal(parts.end, text.length)];
  // Code that leaves its own spaces for the client to encode gets plain ones too.
  const hasSpaces =
    !decoding.length && parts.options.some(({ value }) => text.slice(value.from, value.to).includes(' '));
  const encode = (added: string): string => encodeInsertion(added).replace(/%20/g, hasSpaces ? ' ' : '%20');
  const excerpt = rewrite(base, edits, decoding.length || isSentAsIs ? encode : undefined);
  for (const comment of parts.comments) comments.push(base.toEditor(comment));

  const whole = urlAt(excerpt.text, parts, excerpt.shift);
  const headers = text.slice(parts.end).replace(/^\s*HTTP\/\S*/, '');
  const fetchXml = whole.parameters.find(({ name, value }) => /^fetchxml$/i.test(name) && /^\s*(<|%3C)/i.test(value));
  const request: PlainUrl = {
    excerpt,
    url: {
      // FetchXML names its own table, so a placeholder for the entity set is not needed.
      path: fetchXml && solePlaceholder(whole.path) ? '' : whole.path,
      parameters: whole.parameters.filter((each) => each !== fetchXml && (each.name || each.value)),
    },
    org: beforeApi || host || (/^Host:[ \t]*(\S+)/im.exec(headers)?.[1]?.replace(/^/, '//') ?? ''),
    isPortal: portal !== undefined,
    headers: headers.trim(),
    decoded: isNested || (decoding.length > 0 && !isSentAsIs),
    decoding: () => decoding.map((each) => edit(base.toEditor(each), each.insert)),
  };
  if (!fetchXml) return { request };

  const { value, valueAt = 0 } = fetchXml;
  const xml = slice(excerpt, { from: valueAt, to: valueAt + value.length });
  // Microsoft's own sample encoded its FetchXML twice.
  return { request, xml: /^\s*%/.test(value) ? decodeAgain(xml) : xml };
}

function decodeAgain(excerpt: Excerpt): Excerpt {
  return rewrite(excerpt, escapesIn(excerpt.text), encodeInsertion);
}

/** The URL without its positions, after edits of its excerpt that each lie within one of its parts. */
export function urlWith({ excerpt, url }: PlainUrl, edits: readonly Edit[]): RequestUrl {
  const { text, shift } = rewrite(excerpt, edits);
  const read = (part: string, from = 0): string =>
    part && edits.length ? text.slice(shift(from), shift(from + part.length)) : part;
  const parameters = url.parameters.map(({ name, value, nameAt, valueAt }) => ({
    name: read(name, nameAt),
    value: read(value, valueAt),
  }));
  return { path: read(url.path), parameters };
}
