/** What every form of code starts from. */
import type { Element } from '../languages/fetchxml/elements';
import { FORMATTED_VALUE } from '../model/annotations';
import type { MetadataSource, TableSummary } from '../model/metadata';
import { hasPlaceholder, withStandInsDecoded, type Variable } from '../model/placeholders';
import type { FetchXmlQuery } from '../model/tree';
import { encodeUrl, type RequestUrl, type UrlParameter } from '../model/url';
import { expressionOf, type NamedVariable, type Syntax } from './variables';

export interface CodeOptions {
  /** Ends in a slash. */
  readonly serviceRoot: string;
  readonly apiVersion: number;
  readonly metadata: MetadataSource;
  /** Where the query is a template. */
  readonly variables?: readonly Variable[];
}

export interface CodeRequest extends CodeOptions {
  /** For FetchXML, the first parameter is `fetchXml`. */
  readonly url: RequestUrl;
  readonly variables: readonly NamedVariable[];
  /** The table of the entity set that the path starts with, if the org lists that table. */
  readonly table?: TableSummary;
  readonly fetchXml?: { readonly query: FetchXmlQuery; readonly fetch: Element; readonly entity: Element };
}

type Fields = readonly { readonly label: string; readonly value: string }[];

/** `fields` holds the same as `text`, for a form whose fields are filled one by one. */
export type Code =
  | { readonly ok: true; readonly text: string; readonly fields?: Fields; readonly notes: readonly string[] }
  | { readonly ok: false; readonly reason: string };

/** Lines or notes. An item that is not text is left out. */
export type Lines = readonly (string | false | undefined)[];

const present = (lines: Lines): string[] => lines.filter((line) => typeof line === 'string');

export function written(lines: Lines, notes: Lines = [], fields?: Fields): Code {
  return { ok: true, text: present(lines).join('\n'), fields, notes: present(notes) };
}

export function cannot(reason: string): Code {
  return { ok: false, reason };
}

/** A line break within an item is inside a string, so only the item's first line is indented. */
export function indent(lines: Lines, spaces = '  '): string[] {
  return present(lines).map((line) => spaces + line);
}

/** The encoded path, with its stand-ins as they were. */
export function pathOf({ url }: CodeRequest): string {
  return withStandInsDecoded(encodeUrl({ path: url.path, parameters: [] }));
}

/** The URL up to its query string, and the `?` before one, as an expression. */
export function addressOf(request: CodeRequest, syntax: Syntax, encoder: string, root = request.serviceRoot): string {
  const address = root + pathOf(request) + (request.url.parameters.length ? '?' : '');
  return expressionOf(address, request.variables, syntax, (variable) => `${encoder}(${variable})`);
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

/** Control characters and halves of surrogate pairs do not survive the clipboard, so their values are encoded here. */
const UNPRINTABLE = /[^\P{Cc}\n\t]|[\p{Cs}\u2028\u2029]/u;
const SAFE_IN_URL = /^[\w$,.()=;/:*@-]*$/;

/** A parameter as `encoded` text, then a `raw` value that stays readable because the generated code encodes it. */
export function pieceOf({ name, value }: UrlParameter): { readonly encoded: string; readonly raw?: string } {
  const encode = (text: string): string => encodeUrl({ path: '', parameters: [{ name, value: text }] }).slice(1);
  // An editor may change the line breaks of pasted code. Between XML's tags that does no harm.
  const breaks = name !== 'fetchXml' && value.includes('\n');
  return !hasPlaceholder(value) && (SAFE_IN_URL.test(value) || UNPRINTABLE.test(value) || breaks)
    ? { encoded: encode(value) }
    : { encoded: encode(''), raw: value };
}

/** One expression for each parameter, in a language that joins text with `+`. */
export function expressionsOf(
  parameters: readonly UrlParameter[],
  variables: readonly NamedVariable[],
  syntax: Syntax,
  encoder: string,
): string[] {
  return parameters
    .map(pieceOf)
    .map(
      ({ encoded, raw }) =>
        syntax.quote(encoded) + (raw === undefined ? '' : ` + ${encoder}(${expressionOf(raw, variables, syntax)})`),
    );
}
