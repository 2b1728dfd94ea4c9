import { tokenizeOData, type Token } from '../languages/odata/tokens';
import type { Span } from '../model/tree';
import type { RequestUrl } from '../model/url';
import type { Excerpt } from '../paste/excerpt';
import { unwrap } from '../paste/unwrap';
import { isTag, tokenizeXml, type XmlTag } from './xml-tokens';

export type HighlightStyle =
  | 'option'
  | 'keyword'
  | 'function'
  | 'string'
  | 'number'
  | 'alias'
  | 'tag'
  | 'attribute'
  | 'comment'
  | 'punctuation'
  | 'table';

export interface Highlight extends Span {
  readonly style: HighlightStyle;
}

const KEYWORD = /^(?:eq|ne|[gl][te]|and|or|not|in|has|asc|desc|with|as|null|true|false|sum|average|min|max)$/;
const TOKEN_STYLES: Partial<Record<Token['kind'], HighlightStyle>> = {
  alias: 'alias',
  string: 'string',
  jsonString: 'string',
  unterminated: 'string',
  guid: 'number',
  date: 'number',
  dateTime: 'number',
  number: 'number',
  punctuation: 'punctuation',
};

/** Sorted and without overlaps, for any text in either language. */
export function highlight(text: string): Highlight[] {
  const { request, xml, comments } = unwrap(text);
  const inEditor = (marks: Highlight[], { toEditor }: Excerpt): Highlight[] =>
    marks.filter(({ from, to }) => from < to).map((each) => mark(toEditor(each), each.style));
  const marks = [
    ...comments.map((span) => mark(span, 'comment')),
    ...(request ? inEditor(highlightUrl(request.url), request.excerpt) : []),
    ...(xml ? inEditor(highlightXml(xml.text), xml) : []),
  ];
  let end = 0;
  return marks
    .sort((a, b) => a.from - b.from)
    .filter(({ from, to }) => {
      const fits = from >= end && from < to;
      if (fits) end = to;
      return fits;
    });
}

function mark({ from, to }: Span, style: HighlightStyle): Highlight {
  return { from, to, style };
}

function highlightUrl({ path, pathAt = 0, parameters }: RequestUrl): Highlight[] {
  const options = parameters.flatMap(({ name, value, nameAt = 0, valueAt = 0 }) => [
    mark({ from: nameAt, to: nameAt + name.length }, name.startsWith('@') ? 'alias' : 'option'),
    mark({ from: nameAt + name.length, to: valueAt }, 'punctuation'),
    ...highlightTokens(tokenizeOData(value, valueAt), name === '$expand' ? undefined : 'function'),
  ]);
  const segments = tokenizeOData(path, pathAt);
  const table = segments.splice(0, segments[0]?.kind === 'name' ? 1 : 0).map((token) => mark(token, 'table'));
  return [...table, ...highlightTokens(segments), ...options];
}

/** `callStyle` is for a name before a parenthesis, which in a path or an `$expand` is mostly no function. */
function highlightTokens(tokens: readonly Token[], callStyle?: HighlightStyle): Highlight[] {
  const nameStyle = (name: string, next?: Token): HighlightStyle | undefined => {
    if (name.startsWith('$')) return 'option';
    if (KEYWORD.test(name)) return 'keyword';
    if (next?.text === '=') return 'attribute';
    if (next?.text !== '(') return undefined;
    return /\.|^(?:contains|startswith|endswith|any|all)$/.test(name) ? 'function' : callStyle;
  };
  return tokens.flatMap((token, index) => {
    const style = token.kind === 'name' ? nameStyle(token.text, tokens[index + 1]) : TOKEN_STYLES[token.kind];
    return style ? mark(token, style) : [];
  });
}

function highlightXml(text: string): Highlight[] {
  return tokenizeXml(text).flatMap((token) => {
    if (isTag(token)) return highlightTag(token);
    if (token.kind === 'comment') return mark(token, 'comment');
    return text.slice(token.from, token.to).trim() ? mark(token, 'string') : [];
  });
}

function highlightTag({ from, to, name, attributes, end }: XmlTag): Highlight[] {
  const marks = attributes.flatMap(({ name: key, value, to: valueEnd }) => {
    if (!value) return mark(key, 'attribute');
    const isTable = key.text === 'name' && name.text.endsWith('entity');
    const quoted = { from: value.from - value.open.length, to: valueEnd };
    return [mark(key, 'attribute'), mark(quoted, isTable ? 'table' : 'string')];
  });
  return [
    mark({ from, to: name.from }, 'punctuation'),
    mark(name, 'tag'),
    ...marks,
    mark({ from: to - end.length, to }, 'punctuation'),
  ];
}
