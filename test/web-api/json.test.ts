import fc from 'fast-check';
import { ExactNumber, parseJson, printJson } from '../../src/web-api/json';

test.each(['9007199254740993', '-922337203685476.1234', '0.12345678901234567891', '1.2345678901234567891E+30'])(
  '%s keeps every digit, wherever it stands',
  (digits) => {
    const exact = new ExactNumber(digits);
    expect(parseJson(`{"a": ${digits},"b":[{"c":${digits}},${digits}],"d":"\\":${digits}\\\\"}`)).toStrictEqual({
      a: exact,
      b: [{ c: exact }, exact],
      d: `":${digits}\\`,
    });
  },
);

test('any JSON is read as the native parser reads it, but for those digits', () =>
  fc.assert(
    fc.property(fc.json(), (json) => {
      const text = `["1234567890123456", 45000.000000000000, ${json}]`;
      const rounded = (_, value) => (value instanceof ExactNumber ? Number(value.toString()) : value);
      expect(JSON.stringify(parseJson(text), rounded)).toBe(JSON.stringify(JSON.parse(text)));
    }),
    { seed: 19 },
  ));

test('any JSON is printed as the native printer does, and a long number with every digit', () =>
  fc.assert(
    fc.property(fc.json(), (json) => {
      const text = `[{"a":[9007199254740993]},${JSON.stringify(JSON.parse(json))}]`;
      expect(printJson(parseJson(text))).toBe(text);
    }),
    { seed: 20 },
  ));

test('a body that is cut off is refused', () => {
  expect(() => parseJson('{"value":[9007199254740993,"cut')).toThrow(/JSON/);
});
