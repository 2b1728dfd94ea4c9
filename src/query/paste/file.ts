import { messages } from '../../messages';

export const MAX_FILE_BYTES = 1024 * 1024;

export type QueryFile = { readonly ok: true; readonly text: string } | { readonly ok: false; readonly message: string };

/** Bytes 0x80 to 0x9F, which some decoders take for Latin-1's control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ';
// eslint-disable-next-line no-control-regex -- no text file holds these
const BINARY = /[\x00-\x08\x0e-\x1f]/;

/** The text of a file, without a byte-order mark and with line feeds for line ends. */
export function readQueryFile(bytes: Uint8Array): QueryFile {
  const refuse = (message: string): QueryFile => ({ ok: false, message });
  if (bytes.length > MAX_FILE_BYTES) return refuse(messages.query.fileTooLarge);
  const declared = markedEncoding(bytes) ? undefined : declaredEncoding(bytes);
  if (declared && !encodingNamed(declared)) return refuse(messages.query.fileEncodingUnknown(declared));
  const text = decodeText(bytes);
  if (text === undefined)
    return refuse(declared ? messages.query.fileNotAsDeclared(declared) : messages.query.fileNotText);
  if (!text.trim()) return refuse(messages.query.fileEmpty);
  return { ok: true, text: text.replace(/\r\r\n|\r\n?/g, '\n') };
}

/** Without a byte-order mark. Undefined where the bytes are not text as declared, or in UTF-8, UTF-16 or Windows-1252. */
export function decodeText(bytes: Uint8Array): string | undefined {
  const marked = markedEncoding(bytes);
  const decoded = marked ? decode(bytes, marked) : decodeUnmarked(bytes);
  // DOS tools end a file with Ctrl+Z.
  const text = decoded?.endsWith('\x1a') ? decoded.slice(0, -1) : decoded;
  return text === undefined || BINARY.test(text) ? undefined : text.replace(/^\ufeff+/, '');
}

function decodeUnmarked(bytes: Uint8Array): string | undefined {
  const declared = encodingNamed(declaredEncoding(bytes));
  // An editor that saves a file as UTF-8 leaves its declaration as it was. Other text is hardly ever valid UTF-8.
  const asUtf8 = declared?.startsWith('iso-2022') ? undefined : decode(bytes, 'UTF-8');
  if (asUtf8 !== undefined) return asUtf8;
  // Notepad's "ANSI" leaves a declaration of Unicode as it was, too.
  return declared && !/^(?:utf|windows-1252)/.test(declared) ? decode(bytes, declared) : decodeWindows1252(bytes);
}

function declaredEncoding(bytes: Uint8Array): string | undefined {
  return /^\s*<\?xml\s[^>]*?encoding\s*=\s*["']([\w.:-]+)["']/i.exec(decodeWindows1252(bytes.subarray(0, 200)))?.[1];
}

/** The standard name of an encoding. Undefined where there is no decoder for it. */
function encodingNamed(label = ''): string | undefined {
  try {
    return new TextDecoder(label).encoding;
  } catch {
    return undefined;
  }
}

/** A query is mostly ASCII, so UTF-16 without a mark shows in which half of each pair is zero. */
function markedEncoding(bytes: Uint8Array): string | undefined {
  const startsWith = (...mark: number[]): boolean => mark.every((byte, index) => bytes[index] === byte);
  if (startsWith(0xef, 0xbb, 0xbf)) return 'UTF-8';
  if (startsWith(0xff, 0xfe)) return 'UTF-16LE';
  if (startsWith(0xfe, 0xff)) return 'UTF-16BE';
  const start = bytes.subarray(0, MAX_FILE_BYTES);
  const zeros = (parity: number): number => start.filter((byte, index) => byte === 0 && index % 2 === parity).length;
  const [even, odd] = [zeros(0), zeros(1)];
  // A stray zero is no such sign.
  if (Math.abs(even - odd) <= start.length / 8) return undefined;
  return odd > even ? 'UTF-16LE' : 'UTF-16BE';
}

function decode(bytes: Uint8Array, encoding: string): string | undefined {
  try {
    return new TextDecoder(encoding, { fatal: true }).decode(bytes);
  } catch {
    return undefined;
  }
}

function decodeWindows1252(bytes: Uint8Array): string {
  return Array.from(bytes, (byte) => WINDOWS_1252[byte - 0x80] ?? String.fromCharCode(byte)).join('');
}
