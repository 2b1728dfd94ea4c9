/** A request's URL below the service root. Percent-encoding is added here and nowhere else. */
import type { Finishing } from './finishing';

export interface UrlParameter {
  readonly name: string;
  readonly value: string;
  /** Where the name and the value start in the text that they were read from. */
  readonly nameAt?: number;
  readonly valueAt?: number;
}

/** Every part is decoded. */
export interface RequestUrl {
  readonly path: string;
  readonly parameters: readonly UrlParameter[];
}

/** What is sent to the org, whether or not our readers understand it: a URL alone, or one that carries FetchXML. */
export type QuerySource =
  | { readonly language: 'odata'; readonly url: RequestUrl; readonly xml?: undefined; readonly finishing?: undefined }
  | {
      readonly language: 'fetchxml';
      readonly xml: string;
      /** Where it came as a URL: that URL without its `fetchXml` parameter. */
      readonly url?: RequestUrl;
      readonly finishing?: Finishing;
    };

/** A query as its author means it. The org takes no statement, so that has yet to be translated. */
export type WrittenSource =
  | QuerySource
  | { readonly language: 'sql'; readonly statement: string; readonly url?: undefined; readonly xml?: undefined };

export function requestUrl(path: string, parameters: Readonly<Record<string, string>> = {}): RequestUrl {
  return { path, parameters: Object.entries(parameters).map(([name, value]) => ({ name, value })) };
}

export function withoutParameters({ path, parameters }: RequestUrl, ...names: string[]): RequestUrl {
  return { path, parameters: parameters.filter(({ name }) => !names.includes(name)) };
}

/** The same URL, with each of its texts changed. */
export function mapUrl({ path, parameters }: RequestUrl, change: (text: string) => string): RequestUrl {
  return {
    path: change(path),
    parameters: parameters.map(({ name, value }) => ({ name: change(name), value: change(value) })),
  };
}

export function mapSource(source: QuerySource, change: (text: string) => string): QuerySource;
export function mapSource(source: WrittenSource, change: (text: string) => string): WrittenSource;
export function mapSource(source: WrittenSource, change: (text: string) => string): WrittenSource {
  if ('statement' in source) return { ...source, statement: change(source.statement) };
  if (source.xml === undefined) return { ...source, url: mapUrl(source.url, change) };
  return { ...source, xml: change(source.xml), ...(source.url && { url: mapUrl(source.url, change) }) };
}

const LONE_SURROGATE = /[\ud800-\udfff]/gu;

function encodeWhole(text: string): string {
  return encodeURIComponent(text.replace(LONE_SURROGATE, '\ufffd'));
}

/** OData's own punctuation stays readable. Inside a quoted value everything is encoded, as Microsoft asks. */
function encodeOData(text: string): string {
  return text
    .split(/('[^']*'|"(?:[^"\\]|\\.)*")/)
    .map((piece, index) =>
      index % 2 ? encodeWhole(piece) : encodeWhole(piece).replace(/%(24|2C|2F|3A|3B|3D|40)/g, decodeURIComponent),
    )
    .join('');
}

export function encodeUrl({ path, parameters }: RequestUrl): string {
  const query = parameters.map(({ name, value }) => {
    const encodeValue = /^[$@]/.test(name) ? encodeOData : encodeWhole;
    return `${encodeOData(name).replace(/=/g, '%3D')}=${encodeValue(value)}`;
  });
  return encodeOData(path) + (query.length ? `?${query.join('&')}` : '');
}

/** Decodes each valid escape and leaves any other `%` as it is, as the service does. */
export function percentDecode(text: string): string {
  return text.replace(/(?:%[0-9a-f]{2})+/gi, (run) =>
    new TextDecoder('utf-8', { ignoreBOM: true }).decode(
      Uint8Array.from(run.slice(1).split('%'), (hex) => parseInt(hex, 16)),
    ),
  );
}

/** One character in UTF-8. */
export const ESCAPE =
  /%[0-7][\da-f]|%[cd][\da-f]%[89ab][\da-f]|%e[\da-f](?:%[89ab][\da-f]){2}|%f[0-4](?:%[89ab][\da-f]){3}/gi;
/** Letters, digits and control characters, which `'%50'` and `'%10'` do not stand for. */
export const NEVER_ESCAPED = /%(?:0[0-8bcef]|1[\da-f]|3\d|[46][1-9a-f]|[57][\da])/i;

/** Whether the text holds escapes, and nothing that an encoder would not have written. */
export function looksEncoded(text: string): boolean {
  const hasBothSpaces = text.includes(' ') && text.includes('%20');
  return text.includes('%') && !text.replace(ESCAPE, '').includes('%') && !NEVER_ESCAPED.test(text) && !hasBothSpaces;
}

/** Reads a URL as it travels: `&` always separates, and `+` in the query is a space. */
export function decodeUrl(url: string): RequestUrl {
  const [path, query] = splitOnce(url, '?');
  const parameters = query
    .split('&')
    .filter((pair) => pair !== '')
    .map((pair) => {
      const [name, value] = splitOnce(pair.replace(/\+/g, ' '), '=');
      return { name: percentDecode(name), value: percentDecode(value) };
    });
  return { path: percentDecode(path), parameters };
}

/** The URL as people write it: decoded, and by default with one parameter to a line. */
export function displayUrl({ path, parameters }: RequestUrl, lineBreak = '\n  '): string {
  return path + parameters.map(({ name, value }, index) => `${lineBreak}${index ? '&' : '?'}${name}=${value}`).join('');
}

function splitOnce(text: string, separator: string): [string, string] {
  const at = text.indexOf(separator);
  return at < 0 ? [text, ''] : [text.slice(0, at), text.slice(at + 1)];
}
