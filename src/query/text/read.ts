import { parseFetchXml } from '../languages/fetchxml/parse';
import { parseOData } from '../languages/odata/parse';
import type { Parsed } from '../model/problem';
import type { Query, Span } from '../model/tree';
import { displayUrl, encodeUrl, type QuerySource, type RequestUrl } from '../model/url';
import type { Excerpt } from '../paste/excerpt';
import { unwrap, type Unwrapped } from '../paste/unwrap';

export interface QueryText {
  /** What to send, whether or not the parser understands it. */
  readonly source: QuerySource;
  /** Its spans are offsets into the editor's text. */
  readonly parsed: Parsed<Query>;
  /** What was done to the text that its author should know. */
  readonly notes: string[];
}

/** Takes a query in either language as people type and paste it. `orgUrl` is any URL of the org that will run it. */
export function readQueryText(text: string, orgUrl?: string): QueryText {
  const found = unwrap(text);
  const parsed = found.xml
    ? inEditor(parseFetchXml(found.xml.text), found.xml)
    : inEditor(parseOData(found.request.url), found.request.excerpt);
  return { source: sourceOf(found), parsed, notes: notesOn(found, orgUrl) };
}

/** Text for the editor that `readQueryText` turns back into this source: readable if that can be, else encoded. */
export function writeQueryText(source: QuerySource): string {
  const wanted = urlOf(source);
  if (!wanted) return source.language === 'fetchxml' ? source.xml : '';
  const readable = displayUrl(wanted);
  const encoded = encodeUrl(wanted);
  const readBack = urlOf(sourceOf(unwrap(readable)));
  // An editor turns a carriage return into a line feed.
  if (readBack && encodeUrl(readBack) === encoded && !readable.includes('\r')) return readable;
  return encoded.replace(/'/g, '%27');
}

export function sourceOf({ request, xml }: Unwrapped): QuerySource {
  if (!xml) return { language: 'odata', url: withoutPositions(request.url) };
  const url = request && withoutPositions(request.url);
  return { language: 'fetchxml', xml: xml.text, ...((url?.path || url?.parameters.length) && { url }) };
}

function urlOf(source: QuerySource): RequestUrl | undefined {
  if (source.language === 'odata' || !source.url) return source.url;
  return { ...source.url, parameters: [...source.url.parameters, { name: 'fetchXml', value: source.xml }] };
}

function withoutPositions({ path, parameters }: RequestUrl): RequestUrl {
  return { path, parameters: parameters.map(({ name, value }) => ({ name, value })) };
}

/** A copy of a tree with every span moved. */
function inEditor<T>(node: T, excerpt: Excerpt): T {
  if (typeof node !== 'object' || !node) return node;
  if (Array.isArray(node)) return node.map((item: unknown) => inEditor(item, excerpt)) as T;
  const copy: Record<string, unknown> = {};
  for (const [key, value] of Object.entries(node)) {
    copy[key] = key === 'span' && value ? excerpt.toEditor(value as Span) : inEditor<unknown>(value, excerpt);
  }
  return copy as T;
}

function notesOn({ request, placeholders }: Unwrapped, orgUrl?: string): string[] {
  const notes: string[] = [];
  if (placeholders) notes.push('The query was read from a string in code.');
  if (placeholders?.length) {
    notes.push(`The code fills in ${[...new Set(placeholders)].slice(0, 5).join(', ')}. Put a value in its place.`);
  }
  const org = /^(?:https?:)?\/\/(.+)/i.exec(request?.org ?? '')?.[1];
  if (org && !isSameOrg(org, orgUrl)) notes.push(`This URL is for ${org}. It runs on this org instead.`);
  if (request?.decoded) notes.push('The URL was read as percent-encoded. To send a % itself, write %25.');
  if (request?.headers) notes.push('The pasted headers are not sent.');
  return notes;
}

/** On-premises the org is a path segment. Online, `name.api.crm…` is the same org as `name.crm…`. */
function isSameOrg(address: string, orgUrl = ''): boolean {
  const plain = (url: string): string => `${url.toLowerCase().replace(/^https?:\/\/|\.api(?=\.crm)|:443\b/g, '')}/`;
  return plain(orgUrl).startsWith(plain(address));
}
