/** What every form of code starts from. */
import { FORMATTED_VALUE } from '../model/annotations';
import type { MetadataSource, TableSummary } from '../model/metadata';
import { encodeUrl, type RequestUrl, type UrlParameter } from '../model/url';
import type { XmlElement } from '../model/xml';

export interface CodeOptions {
  /** Ends in a slash. */
  readonly serviceRoot: string;
  readonly apiVersion: number;
  readonly metadata: MetadataSource;
}

export interface CodeRequest extends CodeOptions {
  /** FetchXML is its first parameter. */
  readonly url: RequestUrl;
  /** The table of the entity set that the path starts with, where the org says. */
  readonly table?: TableSummary;
  readonly fetchXml?: { readonly text: string; readonly fetch: XmlElement; readonly entity: XmlElement };
}

export interface Field {
  readonly label: string;
  readonly value: string;
}

export type Code =
  | {
      readonly ok: true;
      readonly text: string;
      /** The same, for a form whose fields are filled one by one. */
      readonly fields?: readonly Field[];
      readonly notes: readonly string[];
    }
  | { readonly ok: false; readonly reason: string };

export function written(
  lines: readonly (string | false | undefined)[],
  notes: readonly (string | false | undefined)[] = [],
): Code {
  return { ok: true, text: lines.filter(isText).join('\n'), notes: notes.filter(isText) };
}

export function cannot(reason: string): Code {
  return { ok: false, reason };
}

export function isText(value: unknown): value is string {
  return typeof value === 'string';
}

export function parameterOf({ url }: CodeRequest, wanted: string): string | undefined {
  return url.parameters.find(({ name }) => name === wanted)?.value;
}

/** The URL up to its query string. */
export function addressOf({ serviceRoot, url }: CodeRequest): string {
  return serviceRoot + encodeUrl({ path: url.path, parameters: [] });
}

export function headersOf({ fetchXml }: CodeRequest): [name: string, value: string][] {
  // Only the service's own annotations tell that FetchXML has more pages.
  const annotations = fetchXml ? `${FORMATTED_VALUE},Microsoft.Dynamics.CRM.*` : FORMATTED_VALUE;
  return [
    ['Accept', 'application/json'],
    ['OData-MaxVersion', '4.0'],
    ['OData-Version', '4.0'],
    ['If-None-Match', 'null'],
    ['Prefer', `odata.include-annotations="${annotations}"`],
  ];
}

/** A parameter for code to join. `raw` is for the code to encode, which keeps it readable; `encoded` goes in front of it. */
export interface Piece {
  readonly encoded: string;
  readonly raw?: string;
}

/** Control characters and halves of surrogate pairs do not survive the clipboard, so their values are encoded here. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\p{Cs}\u2028\u2029]/u;
const SAFE_IN_URL = /^[\w$,.()=;/:*@-]*$/;

export function pieceOf({ name, value }: UrlParameter): Piece {
  const encode = (text: string): string => encodeUrl({ path: '', parameters: [{ name, value: text }] }).slice(1);
  // An editor may change the line breaks of pasted code. Between XML's tags that does no harm.
  const breaks = name !== 'fetchXml' && value.includes('\n');
  return SAFE_IN_URL.test(value) || UNPRINTABLE.test(value) || breaks
    ? { encoded: encode(value) }
    : { encoded: encode(''), raw: value };
}

/** One expression for each parameter, in a language that joins text with `+`. */
export function expressionsOf(
  parameters: readonly UrlParameter[],
  quote: (text: string) => string,
  encoder: string,
): string[] {
  return parameters
    .map(pieceOf)
    .map(({ encoded, raw }) => quote(encoded) + (raw === undefined ? '' : ` + ${encoder}(${quote(raw)})`));
}
