/** A request's URL below the service root. Percent-encoding is added here and nowhere else. */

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
  | { readonly language: 'odata'; readonly url: RequestUrl; readonly xml?: undefined }
  | {
      readonly language: 'fetchxml';
      readonly xml: string;
      /** Where it came as a URL: that URL without its `fetchXml` parameter. */
      readonly url?: RequestUrl;
    };

export function requestUrl(path: string, parameters: Readonly<Record<string, string>> = {}): RequestUrl {
  return { path, parameters: Object.entries(parameters).map(([name, value]) => ({ name, value })) };
}

export function withoutPositions({ path, parameters }: RequestUrl): RequestUrl {
  return { path, parameters: parameters.map(({ name, value }) => ({ name, value })) };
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
