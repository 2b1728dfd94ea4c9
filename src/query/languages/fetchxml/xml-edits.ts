/** Small edits of XML, which leave its comments, layout and other attributes as they are. */
import { applyEdits, at, edit, lastOf, removal, type Edit, type Span } from '../../model/syntax';
import { escapeXml, printXml, type ElementToPrint } from '../../model/xml';
import { attributeOf, type Element } from './elements';
import { tokenizeXml, type XmlText, type XmlToken } from './tokens';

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

/** `line` starts a line at the element's depth, and is empty where all is on one line. */
type Printer = (element: ElementToPrint, line: string) => string;

const printAt: Printer = (element, line) => printXml(element, !line).replace(/\n/g, line);

/** Puts elements after a child, or else first, laid out as the other children are. */
export function insertElements(
  text: string,
  target: Element,
  elements: readonly ElementToPrint[],
  after?: Element,
  print = printAt,
): Edit {
  const { tag, name, children, close } = target;
  const [sibling, outer] = [after ?? children[0], ownLine(text, tag)];
  const line = sibling ? ownLine(text, sibling) : outer && `${outer}  `;
  const printed = elements.map((each) => line + print(each, line)).join('');
  if (tag.end === '/>')
    return edit({ from: blankBefore(text, tag.to - 2), to: tag.to }, `>${printed}${outer}</${name}>`);
  return edit(at((after ?? tag).to), close?.from === tag.to ? printed + outer : printed);
}

/** An element's text for another depth. White space in a value counts, and stays. */
export function reindented(xml: string, oldLine: string, newLine: string): string {
  const isLayout = (token: XmlToken): token is XmlText =>
    token.kind === 'text' && !token.text.trim() && !xml.startsWith('</value', token.to);
  const layout = oldLine && newLine ? tokenizeXml(xml).filter(isLayout) : [];
  return applyEdits(
    xml,
    layout.map((token) => edit(token, token.text.split(oldLine).join(newLine))),
  );
}
