import { fail, parsing, type Parsed } from '../../model/problem';
import {
  OPAQUE_PARAMETERS,
  type Expand,
  type ODataQuery,
  type ODataSelection,
  type Order,
  type Segment,
  type SelectedColumn,
  type Span,
} from '../../model/tree';
import type { RequestUrl, UrlParameter } from '../../model/url';
import { parseApply } from './parse-apply';
import { parseFilter } from './parse-filter';
import { parseColumn, parseParameters } from './parse-values';
import { spanOf, TokenReader, type ParseState } from './token-reader';

type OptionParser<T> = (reader: TokenReader) => Partial<T>;

/** The options that may also stand inside `$expand`. */
const SELECTION_OPTIONS = new Map<string, OptionParser<ODataSelection>>([
  ['$select', parseSelect],
  ['$filter', (reader) => ({ filter: parseFilter(reader) })],
  ['$orderby', (reader) => ({ orders: reader.separated(',', () => parseOrder(reader)) })],
  ['$top', parseTop],
  ['$expand', (reader) => ({ expands: reader.nested(() => reader.separated(',', () => parseExpand(reader))) })],
]);

const ROOT_OPTIONS = new Map<string, OptionParser<ODataQuery>>([
  ...SELECTION_OPTIONS,
  ['$count', parseCount],
  ['$apply', (reader) => ({ apply: parseApply(reader) })],
]);

const UNSUPPORTED_OPTIONS = ['$skip', '$search', '$format', '$compute', '$levels', '$count', '$apply'];
const NOTHING_SELECTED: ODataSelection = { columns: [], orders: [], expands: [] };

/** Spans count from the positions that the URL's parts carry, or else from the start of each part. */
export function parseOData(url: RequestUrl): Parsed<ODataQuery> {
  return parsing(() => {
    const aliases = new Map(url.parameters.filter(isAlias).map((alias) => [alias.name, alias]));
    const state: ParseState = { aliases, depth: 0, tokens: 0 };
    const path = parsePath(new TokenReader(url.path, url.pathAt ?? 0, state, 'path'));
    let query: ODataQuery = { language: 'odata', path, parameters: {}, ...NOTHING_SELECTED };
    const seen = new Set<string>();
    for (const parameter of url.parameters) {
      const { name, value, nameAt = 0, valueAt = 0 } = parameter;
      const span = { from: nameAt, to: nameAt + name.length };
      noteOption(seen, name, span);
      if (OPAQUE_PARAMETERS.some((opaque) => opaque === name)) {
        query = { ...query, parameters: { ...query.parameters, [name]: value } };
      } else if (!isAlias(parameter)) {
        const parseOption = ROOT_OPTIONS.get(name) ?? refuseOption(name, span);
        const reader = new TokenReader(value, valueAt, state);
        query = { ...query, ...parseOption(reader) };
        reader.expectEnd();
      }
    }
    return query;
  });
}

function isAlias({ name }: UrlParameter): boolean {
  return name.startsWith('@');
}

function noteOption(seen: Set<string>, name: string, span: Span): void {
  if (seen.has(name)) {
    fail('syntax', `Query option '${name}' was specified more than once, but it must be specified at most once.`, span);
  }
  seen.add(name);
}

function refuseOption(name: string, span: Span): never {
  const message =
    name === '$skip' ? 'Skip Clause is not supported in CRM' : `The query parameter ${name} is not supported`;
  return fail(UNSUPPORTED_OPTIONS.includes(name) ? 'unsupportedOption' : 'unknownParameter', message, span);
}

function parsePath(reader: TokenReader): Segment[] {
  const segments: Segment[] = [];
  while (reader.peek().kind !== 'end') {
    const token = reader.name();
    const parameters = reader.at('(') ? parseParameters(reader) : undefined;
    segments.push({ name: token.text, parameters, span: spanOf(token) });
    if (!reader.accept('/')) reader.expectEnd();
  }
  return segments;
}

function parseSelect(reader: TokenReader): Partial<ODataSelection> {
  const columns: SelectedColumn[] = [];
  let allColumns: true | undefined;
  // The service has tolerated a trailing comma, which Microsoft's own sample sends.
  do {
    if (reader.accept('*')) {
      allColumns = true;
    } else {
      const column = parseColumn(reader);
      columns.push({ column, span: column.span });
    }
  } while (reader.accept(',') && !atOptionEnd(reader));
  return { columns, allColumns };
}

function atOptionEnd(reader: TokenReader): boolean {
  return reader.peek().kind === 'end' || reader.at(';') || reader.at(')');
}

function parseOrder(reader: TokenReader): Order {
  const first = reader.peek();
  const column = parseColumn(reader);
  const descending = !reader.accept('asc') && reader.accept('desc');
  return { column, descending, span: reader.spanFrom(first) };
}

function parseTop(reader: TokenReader): Partial<ODataSelection> {
  if (reader.peek().kind === 'alias') return reader.throughAlias(parseTop);
  const token = reader.next();
  if (!/^\d{1,15}$/.test(token.text)) {
    const message = `Invalid value '${token.text}' for $top query option found. The $top query option requires a non-negative integer value.`;
    fail('syntax', message, spanOf(token));
  }
  return { top: Number(token.text) };
}

function parseCount(reader: TokenReader): Partial<ODataQuery> {
  const token = reader.next();
  if (token.text !== 'true' && token.text !== 'false') {
    fail('syntax', `'${token.text}' is not a valid count option.`, spanOf(token));
  }
  return { count: token.text === 'true' || undefined };
}

function parseExpand(reader: TokenReader): Expand {
  const first = reader.peek();
  const names = reader.separated('/', () => reader.name().text);
  const ref = (names.length > 1 && names[names.length - 1] === '$ref') || undefined;
  const navigation = (ref ? names.slice(0, -1) : names).join('/');
  const span = { from: first.from, to: first.from + navigation.length };
  let expand: Expand = { navigation, ref, span, ...NOTHING_SELECTED };
  if (!reader.accept('(')) return expand;
  const seen = new Set<string>();
  while (!reader.at(')')) {
    const option = reader.name();
    noteOption(seen, option.text, spanOf(option));
    const parseOption = SELECTION_OPTIONS.get(option.text) ?? refuseOption(option.text, spanOf(option));
    reader.expect('=');
    expand = { ...expand, ...parseOption(reader) };
    if (!reader.accept(';')) break;
  }
  reader.expect(')');
  return expand;
}
