/** FetchXML's elements with the place of every name and value, from text that may be half typed. */
import { ELEMENTS } from '../languages/fetchxml/elements';
import { MAX_DEPTH } from '../model/problem';
import { isTag, tokenizeXml, type XmlAttribute, type XmlTag, type XmlToken } from './xml-tokens';

export interface OutlineElement {
  readonly name: string;
  readonly tag: XmlTag;
  readonly parent?: OutlineElement;
  readonly children: OutlineElement[];
  /** The end tag, or the start tag where that ends in `/>`. */
  closedBy?: XmlTag;
  /** Where the element ends, closed or not. */
  to: number;
}

export interface Outline {
  readonly tokens: readonly XmlToken[];
  /** At every depth, in document order. */
  readonly elements: readonly OutlineElement[];
}

export function outlineXml(text: string): Outline {
  const tokens = tokenizeXml(text);
  const elements: OutlineElement[] = [];
  const open: OutlineElement[] = [];
  const leave = (depth: number, at: number): void => {
    for (const element of open.splice(depth)) element.to = at;
  };
  for (const tag of tokens.filter(isTag)) {
    const name = tag.name.text;
    const innermost = open[open.length - 1];
    // None of these can stand bare inside itself, so this is an end tag that has lost its slash.
    const lacksSlash =
      innermost?.name === name && /^(?:fetch|(?:link-)?entity)$/.test(name) && tag.to === tag.name.to + 1 && tag.end;
    if (tag.kind === 'close' || lacksSlash) {
      const depth = open.map((element) => element.name).lastIndexOf(name);
      const element = open[depth];
      if (!element) continue;
      element.closedBy = tag;
      leave(depth + 1, tag.from);
      leave(depth, tag.to);
      continue;
    }
    if (innermost && lacksEnd(innermost.name, name)) leave(open.length - 1, tag.from);
    const parent = open[open.length - 1];
    const element: OutlineElement = { name, tag, parent, children: [], to: tag.to };
    if (tag.end === '/>') element.closedBy = tag;
    else if (tag.end && open.length < MAX_DEPTH) open.push(element);
    parent?.children.push(element);
    elements.push(element);
  }
  leave(0, text.length);
  return { tokens, elements };
}

/** `<attribute name="a">` before another tag has lost its slash; it is not that tag's parent. */
function lacksEnd(name: string, next: string): boolean {
  return name === 'condition' ? ELEMENTS.has(next) && next !== 'value' : ELEMENTS.get(name)?.children.length === 0;
}

export function attributeOf(element: OutlineElement | undefined, name: string): XmlAttribute | undefined {
  return element?.tag.attributes.find((attribute) => attribute.name.text === name);
}

/** As written. An empty attribute counts as absent. */
export function valueOf(element: OutlineElement | undefined, name: string): string | undefined {
  return attributeOf(element, name)?.value?.text || undefined;
}

export function isEntity({ name }: OutlineElement): boolean {
  return name === 'entity' || name === 'link-entity';
}

/** The nearest `entity` or `link-entity` around an element. */
export function entityAround({ parent }: OutlineElement): OutlineElement | undefined {
  return !parent || isEntity(parent) ? parent : entityAround(parent);
}

/** What `entityname` and `valueof` can call each table of the query. */
export function entitiesByName({ elements }: Outline): Map<string, OutlineElement> {
  const entities = elements.filter(isEntity);
  const named = entities.map((entity) => [valueOf(entity, 'alias') ?? valueOf(entity, 'name') ?? '', entity] as const);
  return new Map(named);
}
