/** Writes XML, and reads the XML that is no query, such as a paging cookie or a solution's files. */
import { parseXml, XmlElement, XmlError } from '@rgrove/parse-xml';
import { MAX_DEPTH } from './limits';

export type { XmlElement } from '@rgrove/parse-xml';

/** The root element, or else what is wrong. Blank lines may precede the declaration, and offsets count from it. */
export function parseXmlRoot(text: string): { ok: true; value: XmlElement } | { ok: false; message: string } {
  try {
    const { root } = parseXml(text.trimStart(), { includeOffsets: true });
    return root ? { ok: true, value: root } : { ok: false, message: '' };
  } catch (thrown) {
    // The library recurses once for each level, so deep nesting ends in a RangeError.
    if (thrown instanceof RangeError) return { ok: false, message: `It is nested more than ${MAX_DEPTH} levels deep.` };
    if (!(thrown instanceof XmlError)) throw thrown;
    return { ok: false, message: thrown.message.split('\n')[0] ?? '' };
  }
}

export function childElements(element: XmlElement, name?: string): XmlElement[] {
  return element.children.filter(
    (child): child is XmlElement => child instanceof XmlElement && (name === undefined || child.name === name),
  );
}

/** With the `u` flag, a surrogate matches only where it lacks its other half. */
// eslint-disable-next-line no-control-regex -- these are the characters to find
export const FORBIDDEN_IN_XML = /[\0-\x08\x0b\x0c\x0e-\x1f\ud800-\udfff\ufffe\uffff]/u;

const ESCAPES: Readonly<Record<string, string>> = {
  '&': '&amp;',
  '<': '&lt;',
  '>': '&gt;',
  '"': '&quot;',
  "'": '&apos;',
};

/** Safe in text and in attributes. Line breaks and tabs are escaped, since a parser turns raw ones into spaces. */
export function escapeXml(text: string): string {
  return text.replace(/[&<>"'\t\n\r]/g, (character) => ESCAPES[character] ?? `&#${character.charCodeAt(0)};`);
}

const NAMED: Readonly<Record<string, string>> = { amp: '&', lt: '<', gt: '>', quot: '"', apos: "'" };
export const REFERENCE = /&(?:(amp|lt|gt|quot|apos)|#(\d+|x[\da-fA-F]+));/g;

/** A reference to a character that does not exist gives NUL, which XML forbids too. */
export function unescapeXml(text: string): string {
  return text.replace(REFERENCE, (_, name: string, digits: string) => {
    const code = Number(`0${digits}`);
    return NAMED[name] ?? String.fromCodePoint(code <= 0x10ffff ? code : 0);
  });
}

export interface ElementToPrint {
  readonly name: string;
  /** Undefined ones are left out. */
  readonly attributes?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly children?: readonly ElementToPrint[];
  readonly text?: string;
  /** Where it starts in the text that it was read from, if it was. */
  readonly from?: number;
}

export function element(
  name: string,
  attributes: ElementToPrint['attributes'],
  children?: readonly ElementToPrint[],
): ElementToPrint {
  return { name, attributes, children };
}

/** Indented, one element to a line; or all on one line, where `compact`. */
export function printXml(root: ElementToPrint, compact = false): string {
  const lines = ({ name, attributes = {}, children = [], text }: ElementToPrint, indent: string): string[] => {
    const printed = Object.entries(attributes).map(([key, value]) =>
      value === undefined ? '' : ` ${key}="${escapeXml(String(value))}"`,
    );
    const open = `${indent}<${name}${printed.join('')}`;
    if (text !== undefined) return [`${open}>${escapeXml(text)}</${name}>`];
    if (!children.length) return [`${open} />`];
    const inner = children.flatMap((child) => lines(child, compact ? '' : `${indent}  `));
    return [`${open}>`, ...inner, `${indent}</${name}>`];
  };
  return lines(root, '').join(compact ? '' : '\n');
}
