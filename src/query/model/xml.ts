/** Reading and writing XML, for FetchXML and everything else that is XML. */
import { parseXml, XmlElement, XmlError, type XmlDocument } from '@rgrove/parse-xml';
import { fail, MAX_DEPTH, parsing, type Parsed } from './problem';

export type { XmlElement } from '@rgrove/parse-xml';

/** Elements carry their offsets. Comments are kept. Blank lines may precede the declaration, as pasted text has them. */
export function parseXmlDocument(text: string): Parsed<XmlDocument> {
  return parsing(() => readXmlDocument(text));
}

export function parseXmlRoot(text: string): Parsed<XmlElement> {
  return parsing(() => readXmlRoot(text));
}

/** As `parseXmlRoot`, for use inside `parsing`. */
export function readXmlRoot(text: string): XmlElement {
  return readXmlDocument(text).root ?? fail('malformedXml', 'The root element is missing.', { from: 0, to: 0 });
}

function readXmlDocument(text: string): XmlDocument {
  // Blanking the declaration keeps every offset.
  const source = text.replace(/^\s*<\?xml\s[^>]*\?>/, (declaration) => declaration.replace(/[^\n]/g, ' '));
  try {
    return parseXml(source, { includeOffsets: true, preserveComments: true });
  } catch (error) {
    // The library recurses once for each level.
    if (error instanceof Error && (error.name === 'RangeError' || error.name === 'InternalError')) {
      fail('tooComplex', `The XML is nested more than ${MAX_DEPTH} levels deep.`, { from: 0, to: 0 });
    }
    if (!(error instanceof XmlError)) throw error;
    const from = Array.from(source).slice(0, error.pos).join('').length;
    return fail('malformedXml', error.message.split('\n')[0] ?? '', { from, to: Math.min(from + 1, text.length) });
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

export interface ElementToPrint {
  readonly name: string;
  /** Undefined ones are left out. */
  readonly attributes?: Readonly<Record<string, string | number | boolean | undefined>>;
  readonly children?: readonly ElementToPrint[];
  readonly text?: string;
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
