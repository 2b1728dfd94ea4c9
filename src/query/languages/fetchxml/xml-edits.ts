/** Small edits of XML, which leave its comments, layout and other attributes as they are. */
import { at, edit, lastOf, removal, type Edit, type Span } from '../../model/syntax';
import { escapeXml, printXml, type ElementToPrint } from '../../model/xml';
import { attributeOf, type Element } from './elements';

export function blankBefore(text: string, offset: number): number {
  let from = offset;
  while (/\s/.test(text.charAt(from - 1))) from--;
  return from;
}

/** What starts a new line as far in as a tag, where that tag starts a line. */
export function ownLine(text: string, { from }: Span): string {
  const blank = text.slice(blankBefore(text, from), from);
  return /\r?\n[^\n]*$/.exec(blank)?.[0] ?? (from === blank.length && text.includes('\n') ? `\n${blank}` : '');
}

/** Without a value, the attribute is removed. A new attribute takes the quotes of the one before it. */
export function setAttribute(text: string, element: Element, name: string, value?: string): Edit[] {
  const old = attributeOf(element, name);
  if (value === undefined) return old ? [removal(blankBefore(text, old.from), old.to)] : [];
  if (old?.value) return [edit(old.value, escapeXml(value))];
  const last = lastOf(element.tag.attributes);
  const quote = last?.value?.open === "'" ? "'" : '"';
  return [edit(at((last ?? element.tag.name).to), ` ${name}=${quote}${escapeXml(value)}${quote}`)];
}

/** The blank before the element goes with it. */
export function removeElement(text: string, { from, to }: Element): Edit {
  return removal(blankBefore(text, from), to);
}

/** Puts elements after a child, or else first, laid out as the other children are. */
export function insertElements(
  text: string,
  target: Element,
  elements: readonly ElementToPrint[],
  after?: Element,
): Edit {
  const { tag, name, children } = target;
  const sibling = after ?? children[0];
  // An element written as `<a />` is opened on its own line, so that `removeElement` can tell, and close it again.
  const line = sibling ? ownLine(text, sibling) : tag.end === '>' && ownLine(text, tag) && `${ownLine(text, tag)}  `;
  const printed = elements
    .map((each) => (line ? line + printXml(each).replace(/\n/g, line) : printXml(each, true)))
    .join('');
  return tag.end === '/>'
    ? edit({ from: tag.to - 2, to: tag.to }, `>${printed}</${name}>`)
    : edit(at((after ?? tag).to), printed);
}
