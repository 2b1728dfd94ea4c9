/** The reader of OData. It takes a URL that is already cut into its path and parameters, as the service does. */
import type { Reading } from '../../language';
import { lastOf, nestBrackets, word } from '../../model/syntax';
import { OPAQUE_PARAMETERS, ROW_COUNT, type ODataQuery, type OpaqueParameter, type Segment } from '../../model/tree';
import { displayUrl, type RequestUrl } from '../../model/url';
import { optionWants, segmentWants } from './places';
import { readOption, selectionOf } from './read-options';
import { readParameters } from './read-values';
import { Halt, Scanner, type Part, type ReadState } from './scanner';
import { openParentheses, wrongSeparator } from './slips';
import { statementTokens, tokenizeOData, type ODataToken } from './tokens';

export interface ODataReading extends Reading<ODataQuery>, Pick<ReadState, 'aliases' | 'lists' | 'options'> {
  readonly tokens: readonly ODataToken[];
}

const SQL_OPTION: OpaqueParameter = 'sql';

type NamedPart = Part & { readonly name: ODataToken; readonly value: string };

/** `text` is what the URL's positions count in. A URL that has none is read as if it stood on one line. */
export function readOData(url: RequestUrl, text = displayUrl(url, '')): ODataReading {
  const tokens: ODataToken[] = [];
  /** What lies between the parts, such as `&`, is a token too. */
  const append = (own: readonly ODataToken[], from: number): void => {
    const end = lastOf(tokens)?.to ?? 0;
    if (from > end) tokens.push({ kind: 'punctuation', ...word(text.slice(end, from), end) });
    for (const token of own) tokens.push(token);
  };
  const partAt = (from: number, { length }: string): Part => {
    const own = tokenizeOData(text.slice(0, from + length), from);
    append(own, from);
    return { from, to: from + length, tokens: own.filter(({ kind }) => kind !== 'space') };
  };
  /** The org is the judge of a statement, so the reader gets none of its tokens. */
  const statementAt = (from: number, value: string): Part => {
    append(statementTokens(value, from), from);
    return { from, to: from + value.length, tokens: [{ kind: 'string', value, ...word(value, from) }] };
  };
  const path = partAt(0, url.path);
  let next = path.to + 1;
  const parts = url.parameters.map(({ name, value, nameAt = next, valueAt = nameAt + name.length + 1 }): NamedPart => {
    const token: ODataToken = { kind: 'name', style: name.startsWith('@') ? 'alias' : 'option', ...word(name, nameAt) };
    token.wants = () => optionWants(url, value);
    append([token], nameAt);
    next = valueAt + value.length + 1;
    return { ...(name === SQL_OPTION ? statementAt : partAt)(valueAt, value), name: token, value };
  });
  append([], text.length);

  const aliases = new Map(parts.filter(({ name }) => name.text.startsWith('@')).map((part) => [part.name.text, part]));
  const state: ReadState = { text, aliases, faults: [], lists: [], options: new Map(), depth: 0, tokens: 0 };
  let query: ODataQuery = { language: 'odata', path: [], parameters: {}, columns: [], orders: [], expands: [] };
  try {
    query = readParts(state, query, path, rejoined(parts));
  } catch (thrown) {
    if (!(thrown instanceof Halt)) throw thrown;
  }
  state.faults.sort((a, b) => a.span.from - b.span.from);
  return { ...state, tokens, query, syntax: nestBrackets(tokens) };
}

function readParts(state: ReadState, empty: ODataQuery, pathPart: Part, parts: readonly NamedPart[]): ODataQuery {
  const whole = <T>(part: Part, separator: string, read: (scanner: Scanner) => T): T => {
    const scanner = new Scanner(state, part);
    const result = read(scanner);
    if (scanner.atOption()) scanner.fault(wrongSeparator(scanner, separator), 'end');
    return result;
  };
  const path = whole(pathPart, '?', readPath);
  const scope = { route: path.map(({ name }) => name).filter((name) => name !== ROW_COUNT) };
  const items = parts.map((part) => ({ ...whole(part, '&', (own) => readOption(own, scope, part.name)), to: part.to }));
  const opaque = parts.filter(({ name }) => OPAQUE_PARAMETERS.some((each) => each === name.text));
  const parameters = Object.fromEntries(opaque.map(({ name, value }) => [name.text, value]));
  const options = { items, whole: { from: pathPart.to, to: state.text.length }, separator: '&' } as const;
  return selectionOf(state, { ...empty, path, parameters, spans: { path: { from: 0, to: pathPart.to } } }, options);
}

function readPath(scanner: Scanner): Segment[] {
  const readSegment = (before: readonly Segment[]): Segment => {
    const { length } = before;
    scanner.want(() => segmentWants(before.slice(0, length)));
    const token = scanner.name(length ? undefined : 'table');
    const parameters = scanner.at('(') ? readParameters(scanner) : undefined;
    return { name: token.text, parameters, span: { from: token.from, to: token.to } };
  };
  return scanner.atEnd() ? [] : scanner.list('/', readSegment, () => scanner.accept('/') && !scanner.atEnd());
}

/** An `&` in place of `;` cuts an `$expand` into several parameters. They are read as one, up to its last `)`. */
function rejoined(parts: readonly NamedPart[]): readonly NamedPart[] {
  const start = parts.findIndex(({ name }) => name.text === '$expand');
  let open = 0;
  const end = parts.findIndex(({ tokens }, index) => index >= start && (open += openParentheses(tokens)) <= 0);
  const [first, ...rest] = parts.slice(start, end + 1);
  if (start < 0 || !first || !rest.length || rest.some(({ name }) => !name.text.startsWith('$'))) return parts;
  const symbol = (text: string, from: number): ODataToken => ({ kind: 'symbol', ...word(text, from) });
  const later = rest.flatMap(({ name, tokens }) => [symbol('&', name.from - 1), name, symbol('=', name.to), ...tokens]);
  const joined = { ...first, to: lastOf(rest)?.to ?? first.to, tokens: [...first.tokens, ...later] };
  return [...parts.slice(0, start), joined, ...parts.slice(end + 1)];
}
