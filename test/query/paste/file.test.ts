import { MAX_FILE_BYTES, readQueryFile } from '../../../src/query';

const TEXT = '<fetch>\n<!-- Müller’s € -->\n</fetch>';
const utf16 = (text) => Buffer.from(text, 'utf16le');

test.each([
  ['UTF-8', Buffer.from(TEXT)],
  ['UTF-8', Buffer.from(`\ufeff${TEXT.replace(/\n/g, '\r\n')}`)],
  ['UTF-8', Buffer.from(`${TEXT.replace(/\n/g, '\r')}\x1a`)],
  ['UTF-16LE', utf16(`\ufeff${TEXT}`)],
  ['UTF-16LE', utf16(TEXT)],
  ['UTF-16BE', utf16(`\ufeff${TEXT}`).swap16()],
  ['UTF-16BE', utf16(TEXT).swap16()],
  ['Windows-1252', Buffer.from(TEXT.replace('’', '\x92').replace('€', '\x80'), 'latin1')],
])('reads %s (%#)', (_, bytes) => expect(readQueryFile(bytes)).toEqual({ ok: true, text: TEXT }));

test.each([
  ['larger than 1 MB', Buffer.alloc(MAX_FILE_BYTES + 1, 'a')],
  ['empty', Buffer.from('\ufeff\n')],
  ['not text', Buffer.from('PK\x03\x04\x14\x00\x00\x00', 'latin1')],
  ['not text', Buffer.from('\x89PNG\r\n\x1a\n\x00\x00\x00\rIHDR', 'latin1')],
  ['not text', Buffer.from('contacts?$select=fullname\x00')],
  ['not text', utf16(`\ufeff${TEXT}`).subarray(0, 7)],
])('refuses a file that is %s (%#)', (cause, bytes) =>
  expect(readQueryFile(bytes)).toEqual({ ok: false, message: expect.stringContaining(cause) }),
);

test('a file of exactly the limit is read', () => {
  expect(readQueryFile(Buffer.alloc(MAX_FILE_BYTES, 'a')).ok).toBe(true);
});

describe('a declared encoding', () => {
  const declared = (encoding) => `<?xml version="1.0" encoding="${encoding}"?>\n<fetch>`;
  const fileOf = (encoding, ...bytes) => Buffer.concat([Buffer.from(declared(encoding)), Buffer.from(bytes)]);

  test.each([
    ['windows-1250', [0xa3, ...Buffer.from('ukasz')], 'Łukasz'],
    ['ISO-8859-2', [0xb1], 'ą'],
    ['Shift_JIS', [0x93, 0xfa, 0x96, 0x7b], '日本'],
    ['ISO-2022-JP', [0x1b, 0x24, 0x42, 0x46, 0x7c, 0x1b, 0x28, 0x42], '日'],
    ['iso-8859-1', [0xa3, 0x80], '£€'],
    // Saved again by an editor, which left the declaration as it was.
    ['windows-1250', [...Buffer.from('Łukasz')], 'Łukasz'],
    ['utf-16', [...Buffer.from('Łukasz')], 'Łukasz'],
    ['utf-8', [0xfc], 'ü'],
  ])('%s is heeded (%#)', (encoding, bytes, text) =>
    expect(readQueryFile(fileOf(encoding, ...bytes))).toEqual({ ok: true, text: declared(encoding) + text }),
  );

  test.each([
    ['EBCDIC-CP-US', 'cannot be read'],
    ['Shift_JIS', 'not text in that encoding'],
  ])('%s is named where the file cannot be read so', (encoding, cause) =>
    expect(readQueryFile(fileOf(encoding, 0x81, 0x20)).message).toMatch(new RegExp(`${encoding}.*${cause}`)),
  );
});
