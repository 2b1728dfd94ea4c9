/** Finds the query in whatever was pasted around it. */
import { messages } from '../../messages';
import { matchAt, removal, spanOfMatch, type Span } from '../model/syntax';
import type { RequestUrl } from '../model/url';
import { readCodeString, unescapeLetter } from './code-string';
import { decodingEdits, encodeInsertion, escapesIn, formDecodingEdits } from './escapes';
import { rewrite, wholeText, type Excerpt } from './excerpt';
import { splitUrl, urlAt } from './url-parts';

/** A URL without its layout and escapes. The positions in `url` count in `excerpt`. */
export interface PlainUrl {
  readonly excerpt: Excerpt;
  readonly url: RequestUrl;
  /** What stood before `/api/data`: an address or a placeholder. */
  readonly org: string;
  readonly headers: string;
  readonly decoded: boolean;
}

/** It has a URL, FetchXML, or both: then the FetchXML is not among the URL's parameters. */
export type Unwrapped = ({ request: PlainUrl; xml?: undefined } | { request?: PlainUrl; xml: Excerpt }) & {
  /** The comments that are not sent, in the editor's text. */
  readonly comments: readonly Span[];
  /** Present where the query was a string in code. */
  readonly placeholders?: readonly string[];
};

const PREAMBLE =
  /[\s\u200b]+|```[a-z#]*[ \t]*[\r\n]|(\/\/(?![\w.:-]+\/\S*api\/).*|#.*|\/\*[^]*?\*\/|<!--[^]*?-->|<\?xml\s[^>]*>)/iy;
const METHOD = /GET\s+/iy;
/** The service root, or else a host or a variable that stands for it. */
const ROOT =
  /((?:\[[^\]]*\]|[^\s?'[])*?)\/?api\/data\/v\d+(?:\.\d+)?\/?|(https?:\/\/[^\s/?]+|\$?\{+\w+\}+|\[[\w ]+\])\/?|\//iy;

export function unwrap(text: string): Unwrapped {
  const comments: Span[] = [];
  let excerpt = withoutPreamble(wholeText(text), comments);
  const code = readCodeString(excerpt);
  if (code) excerpt = withoutPreamble(code.excerpt, comments);
  excerpt = withoutXmlWrapping(excerpt);
  const found = excerpt.text.startsWith('<') ? { xml: trimmed(excerpt) } : readUrl(excerpt, comments);
  const all = [...comments, ...(code?.comments ?? [])].sort((a, b) => a.from - b.from);
  return { ...found, comments: all, placeholders: code?.placeholders };
}

function withoutPreamble(excerpt: Excerpt, comments: Span[]): Excerpt {
  const { text } = excerpt;
  let start = 0;
  let fenced = false;
  for (let match; (match = matchAt(PREAMBLE, text, start)); start += match[0].length) {
    if (match[1]) comments.push(excerpt.toEditor(spanOfMatch(match)));
    fenced ||= match[0].startsWith('`');
  }
  const fence = fenced ? text.lastIndexOf('```') : -1;
  return rewrite(excerpt, [removal(0, start), removal(fence >= start ? fence : text.length, text.length)]);
}

/** FetchXML that was copied out of a URL, or from between the quotes of a string, still has their escapes. */
function withoutXmlWrapping(excerpt: Excerpt): Excerpt {
  const { text } = excerpt;
  if (/^%3Cfetch/i.test(text)) return rewrite(excerpt, formDecodingEdits(text), encodeInsertion);
  const quote = /^<[^'"]*?=\s*(\\["']|""(?=\w))/.exec(text)?.[1];
  if (!quote) return excerpt;
  const escapes = Array.from(text.matchAll(quote === '""' ? /""/g : /\\["'\\nrt]/g), (match) => ({
    ...spanOfMatch(match),
    insert: unescapeLetter(match[0].charAt(1)),
  }));
  return rewrite(excerpt, escapes, (inserted) => inserted.split(quote.charAt(1)).join(quote));
}

function readUrl(given: Excerpt, comments: Span[]): { request: PlainUrl } | { request: PlainUrl; xml: Excerpt } {
  // A URL that was itself a parameter of another has even its `?` encoded.
  const isNested = /^(?:https?%3A%2F|\w+%3F(?:%24|\$|fetchXml))[^\s?]*\s*$/i.test(given.text);
  const base = isNested ? decodeAgain(given) : given;
  const { text } = base;
  const afterMethod = matchAt(METHOD, text, 0)?.[0].length ?? 0;
  const [root = '', beforeApi, host] = matchAt(ROOT, text, afterMethod) ?? [];
  const parts = splitUrl(text, afterMethod + root.length);
  const decoding = decodingEdits(text, parts, root.length > 1);
  const decoded = isNested || decoding.length > 0;
  const edits = [removal(0, parts.path.from), ...parts.layout, ...decoding, removal(parts.end, text.length)];
  const excerpt = rewrite(base, edits, decoding.length ? encodeInsertion : undefined);
  for (const comment of parts.comments) comments.push(base.toEditor(comment));

  const whole = urlAt(excerpt.text, parts, excerpt.shift);
  const headers = text.slice(parts.end).replace(/^\s*HTTP\/\S*/, '');
  const org = beforeApi || host || (/^Host:[ \t]*(\S+)/im.exec(headers)?.[1]?.replace(/^/, '//') ?? '');
  const fetchXml = whole.parameters.find(({ name, value }) => /^fetchxml$/i.test(name) && /^\s*(<|%3C)/i.test(value));
  const parameters = whole.parameters.filter((each) => each !== fetchXml && (each.name || each.value));
  const request = { excerpt, url: { ...whole, parameters }, org, headers: headers.trim(), decoded };
  if (!fetchXml) return { request };

  const { value, valueAt = 0 } = fetchXml;
  const xml = rewrite(excerpt, [removal(0, valueAt), removal(valueAt + value.length, excerpt.text.length)]);
  // Microsoft's own sample encoded its FetchXML twice.
  return { request, xml: trimmed(withoutPreamble(/^\s*%/.test(value) ? decodeAgain(xml) : xml, comments)) };
}

function decodeAgain(excerpt: Excerpt): Excerpt {
  return rewrite(excerpt, escapesIn(excerpt.text), encodeInsertion);
}

function trimmed(excerpt: Excerpt): Excerpt {
  return rewrite(excerpt, [removal(excerpt.text.trimEnd().length, excerpt.text.length)]);
}

/** What was done to the text that its author should know. `orgUrl` is any URL of the org that will run it. */
export function notesOn({ request, placeholders }: Unwrapped, orgUrl = ''): string[] {
  // On-premises the org is a path segment. Online, `name.api.crm…` is the same org as `name.crm…`.
  const plain = (url: string): string => `${url.toLowerCase().replace(/^https?:\/\/|\.api(?=\.crm)|:443\b/g, '')}/`;
  const org = /^(?:https?:)?\/\/(.+)/i.exec(request?.org ?? '')?.[1];
  return [
    placeholders && messages.query.fromCode,
    placeholders?.length && messages.query.filledByCode([...new Set(placeholders)].slice(0, 5)),
    org && !plain(orgUrl).startsWith(plain(org)) && messages.query.otherOrg(org),
    request?.decoded && messages.query.decoded,
    request?.headers && messages.query.headers,
  ].flatMap((note) => note || []);
}
