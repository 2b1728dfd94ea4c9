/** Completion in FetchXML: elements, end tags, attributes and their values. */
import { QueryTables } from '../checks/fetchxml/tables';
import { ELEMENTS } from '../languages/fetchxml/elements';
import type { MetadataSource } from '../model/metadata';
import { outlineXml, type Outline, type OutlineElement } from '../text/xml-outline';
import { isTag } from '../text/xml-tokens';
import type { Span } from '../model/tree';
import { choiceCandidates, CURSOR, without, words, type Candidate, type Offer } from './candidates';
import { inValue, targetOf } from './fetchxml-values';

/** What follows `<` in a new element. Lines after the first are indented from the tag. */
const TEMPLATES: Readonly<Record<string, string>> = {
  fetch: `fetch>\n  <entity name="${CURSOR}">\n  </entity>\n</fetch>`,
  entity: `entity name="${CURSOR}">\n</entity>`,
  attribute: `attribute name="${CURSOR}" />`,
  order: `order attribute="${CURSOR}" />`,
  filter: `filter type="and">\n  <condition attribute="${CURSOR}" operator="eq" value="" />\n</filter>`,
  condition: `condition attribute="${CURSOR}" operator="eq" value="" />`,
  'link-entity': `link-entity name="${CURSOR}">\n</link-entity>`,
  value: `value>${CURSOR}</value>`,
};

/** There is a word at `cursor`: the caller sees to that. */
export async function completeFetchXml(
  text: string,
  cursor: number,
  metadata: MetadataSource,
): Promise<Offer | undefined> {
  const outline = outlineXml(text);
  const tables = new QueryTables(outline, metadata);
  const holds = ({ from, to }: Span): boolean => from <= cursor && cursor < to;
  const token = outline.tokens.find(holds);
  if (!token || token.kind === 'comment' || token.kind === 'cdata') return undefined;
  const around = outline.elements.filter((each) => each.tag !== token && holds({ from: each.tag.to, to: each.to }));
  const parent = around[around.length - 1];
  const indent = /^[ \t]*/.exec(text.slice(text.lastIndexOf('\n', cursor) + 1))?.[0] ?? '';

  if (!isTag(token)) {
    const span = wordAround(text, cursor);
    if (parent?.name !== 'value' || !parent.parent)
      return { ...span, candidates: elements(parent, '<', indent), isOptional: true };
    return { ...span, candidates: await choiceCandidates(await targetOf(parent.parent, tables), metadata) };
  }
  if (token.kind === 'close') {
    return holds(token.name) && parent
      ? { ...token.name, candidates: words('element', [parent.name], token.end ? '' : '>') }
      : undefined;
  }
  const element = outline.elements.find(({ tag }) => tag === token);
  if (!element) return undefined;
  if (holds(token.name)) {
    const candidates = elements(element.parent, '', indent);
    const isNew = !token.end && !token.attributes.length;
    return {
      ...token.name,
      candidates: isNew ? candidates : candidates.map((each) => ({ ...each, insert: each.label })),
    };
  }
  return inTag(element, cursor, outline, tables);
}

function wordAround(text: string, cursor: number): Span {
  let [from, to] = [cursor, cursor];
  while (/[^\s<>]/.test(text.charAt(from - 1))) from--;
  while (/[^\s<>]/.test(text.charAt(to))) to++;
  return { from, to };
}

function elements(parent: OutlineElement | undefined, opening: string, indent: string): Candidate[] {
  const names = parent ? (ELEMENTS.get(parent.name)?.children ?? []) : ['fetch'];
  return without(words('element', names), ['no-attrs']).map((each) => {
    const template = TEMPLATES[each.label] ?? `${each.label} />`;
    return { ...each, insert: opening + template.replace(/\n/g, `\n${indent}`) };
  });
}

async function inTag(
  element: OutlineElement,
  cursor: number,
  outline: Outline,
  tables: QueryTables,
): Promise<Offer | undefined> {
  const { attributes } = element.tag;
  const attribute = attributes.find(({ from, to }) => from <= cursor && cursor < to);
  if (!attribute) return undefined;
  const { name, value } = attribute;
  const quote = attributes[0]?.value?.open === "'" ? "'" : '"';
  if (cursor < name.to) {
    // Straight after a value, a name would stick to its quote.
    if (attributes.some(({ to }) => to === name.from)) return undefined;
    const others = attributes.filter((each) => each !== attribute).map((each) => each.name.text);
    const names = ELEMENTS.get(element.name)?.attributes ?? [];
    return {
      ...name,
      candidates: without(words('attribute', names, value ? '' : `=${quote}${CURSOR}${quote}`), others),
    };
  }
  if (!value || cursor < value.from) return undefined;
  const own = value.open || quote;
  const candidates = await inValue({ element, attribute: name.text, quote: own, outline }, tables);
  const [open, close] = [value.open ? '' : own, value.close ? '' : own];
  return {
    ...value,
    candidates: candidates.map((each) => ({ ...each, insert: open + (each.insert ?? each.label) + close })),
  };
}
