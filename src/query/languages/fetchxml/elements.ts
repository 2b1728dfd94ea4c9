/** The syntax tree of FetchXML: its elements, also where the text is half typed. */
import { MAX_DEPTH } from '../../model/limits';
import { lastOf, type Span, type SyntaxNode, type Word } from '../../model/syntax';
import { unescapeXml, type ElementToPrint } from '../../model/xml';
import { ELEMENTS } from './schema';
import { isTag, tokenizeXml, type XmlAttribute, type XmlTag, type XmlToken } from './tokens';

export interface Element extends SyntaxNode, Span {
  readonly name: string;
  readonly tag: XmlTag;
  readonly attributes: Readonly<Record<string, string | undefined>>;
  readonly parent?: Element;
  readonly children: Element[];
  readonly parts: (XmlToken | Element)[];
  /** The end tag. An element whose start tag ends in `/>` has none. */
  close?: XmlTag;
  /** Where the element ends, closed or not. */
  to: number;
}

export interface Outline {
  readonly syntax: { readonly parts: (XmlToken | Element)[] };
  readonly tokens: readonly XmlToken[];
  /** At every depth, in the order of the text. */
  readonly elements: readonly Element[];
  /** The first tag that is nested past the limit. */
  readonly tooDeep?: XmlTag;
}

export function outlineXml(text: string): Outline {
  const tokens = tokenizeXml(text);
  // Well-formed XML is taken at its word, even where it is not FetchXML as we know it.
  const guesses = !isBalanced(tokens.filter(isTag));
  const syntax: Outline['syntax'] = { parts: [] };
  const elements: Element[] = [];
  const open: Element[] = [];
  let tooDeep: XmlTag | undefined;
  const leave = (depth: number, offset: number): void => {
    for (const element of open.splice(depth)) element.to = offset;
  };
  for (const token of tokens) {
    const tag = isTag(token) && !tooDeep ? token : undefined;
    const innermost = lastOf(open);
    if (tag?.kind === 'open' && !(guesses && lacksSlash(tag, innermost))) {
      if (guesses && innermost && lacksEnd(innermost.name, tag.name.text)) leave(open.length - 1, tag.from);
      const element = elementAt(tag, lastOf(open));
      (element.parent ?? syntax).parts.push(element);
      element.parent?.children.push(element);
      elements.push(element);
      if (open.length > MAX_DEPTH) tooDeep = tag;
      if (tag.end === '>') open.push(element);
      continue;
    }
    const depth = tag ? open.map(({ name }) => name).lastIndexOf(tag.name.text) : -1;
    const closed = open[depth];
    (closed ?? innermost ?? syntax).parts.push(token);
    if (!closed) continue;
    closed.close = tag;
    leave(depth + 1, token.from);
    leave(depth, token.to);
  }
  leave(0, text.length);
  return { syntax, tokens, elements, tooDeep };
}

function elementAt(tag: XmlTag, parent: Element | undefined): Element {
  const attributes = Object.fromEntries(tag.attributes.map(({ name, value }) => [name.text, value?.text]));
  const open = tag.end === '>' ? tag : undefined;
  return { name: tag.name.text, tag, attributes, parent, children: [], parts: [tag], open, from: tag.from, to: tag.to };
}

function isBalanced(tags: readonly XmlTag[]): boolean {
  const open: string[] = [];
  const pairs = ({ kind, name, end }: XmlTag): unknown =>
    kind === 'close' ? open.pop() === name.text : end === '/>' || open.push(name.text);
  return tags.every(pairs) && !open.length;
}

/** None of these elements can stand bare inside itself, so such a tag is an end tag that has lost its slash. */
function lacksSlash({ name, parts }: XmlTag, innermost: Element | undefined): boolean {
  return innermost?.name === name.text && /^(?:fetch|(?:link-)?entity)$/.test(name.text) && parts[2]?.text === '>';
}

/** `<attribute name="a">` before another tag has lost its slash; it is not that tag's parent. */
function lacksEnd(name: string, next: string): boolean {
  return name === 'condition' ? ELEMENTS.has(next) && next !== 'value' : ELEMENTS.get(name)?.children.length === 0;
}

export function attributeOf(element: Element | undefined, name: string): XmlAttribute | undefined {
  return element?.tag.attributes.find((attribute) => attribute.name.text === name);
}

/** An empty attribute counts as absent. */
export function valueOf(element: Element | undefined, name: string): string | undefined {
  return element?.attributes[name] || undefined;
}

export function nameOf({ attributes }: Element): string {
  return attributes.name ?? '';
}

export function childrenOf({ children }: Element, name: string): Element[] {
  return children.filter((child) => child.name === name);
}

/** The unescaped text of a `value`, and the span between its tags. */
export function contentOf({ parts, tag, close, to }: Element): Word {
  const pieces = parts.map((part) => {
    const text = 'text' in part && part.kind !== 'comment' ? part.text.replace(/\r\n?/g, '\n') : '';
    return text.startsWith('<![CDATA[') ? text.slice('<![CDATA['.length, -']]>'.length) : unescapeXml(text);
  });
  return { text: pieces.join(''), from: tag.to, to: close?.from ?? to };
}

/** An element to print again, around other children. */
export function copyOf(element: Element, children: readonly ElementToPrint[]): ElementToPrint {
  const { name, attributes } = element;
  return name === 'value' ? { name, attributes, text: contentOf(element).text } : { name, attributes, children };
}

export function isEntity({ name }: Element): boolean {
  return name === 'entity' || name === 'link-entity';
}

/** The nearest `entity` or `link-entity` around an element. */
export function entityAround({ parent }: Element): Element | undefined {
  return !parent || isEntity(parent) ? parent : entityAround(parent);
}

/** What `entityname` and `valueof` call a table of the query. */
export function aliasOf(entity: Element): string {
  return valueOf(entity, 'alias') ?? nameOf(entity);
}
