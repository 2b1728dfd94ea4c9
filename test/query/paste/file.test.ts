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
