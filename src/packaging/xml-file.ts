import { childElements, parseXmlRoot, type XmlElement } from '../query';
import { SolutionError } from './solution';

/** The root element of an XML file in any encoding that it marks or declares. `name` is for messages. */
export function readXmlFile(name: string, bytes: Uint8Array): XmlElement {
  const parsed = parseXmlRoot(decode(name, bytes));
  if (!parsed.ok) throw new SolutionError(`${name} is not well-formed XML: ${parsed.message}`);
  return parsed.value;
}

/** The elements at a path of names below `element`. */
export function elementsAt(element: XmlElement, path: string): XmlElement[] {
  return path.split('/').reduce((found, name) => found.flatMap((parent) => childElements(parent, name)), [element]);
}

/** Undefined where the element is missing or blank. */
export function textAt(element: XmlElement, path: string): string | undefined {
  return elementsAt(element, path)[0]?.text.trim() || undefined;
}

function decode(name: string, bytes: Uint8Array): string {
  const encoding = encodingOf(bytes);
  try {
    const decoder = new TextDecoder(encoding, { fatal: true });
    // Unless it is streaming, Node reads Windows-1252 as Latin-1, which has no euro sign and no curly quotes.
    return decoder.decode(bytes, { stream: true }) + decoder.decode();
  } catch {
    throw new SolutionError(`${name} cannot be read as ${encoding} text. Save it as UTF-8.`);
  }
}

/** The first bytes outrank the declaration, which editors leave as it was when they save in another encoding. */
function encodingOf(bytes: Uint8Array): string {
  const [first, second] = bytes;
  if ((first === 0xff && second === 0xfe) || second === 0) return 'UTF-16LE';
  if ((first === 0xfe && second === 0xff) || first === 0) return 'UTF-16BE';
  const start = String.fromCharCode(...bytes.subarray(0, 200));
  const declared = /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/.exec(start)?.[1];
  return declared === undefined || /^utf-?16/i.test(declared) ? 'UTF-8' : declared;
}
