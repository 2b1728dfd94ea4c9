import fc from 'fast-check';
import { accepted } from '../../../src/local-org/faults';
import { decodeUrl, displayUrl, encodeUrl, readOData, printOData, requestUrl } from '../../../src/query';
import { odataQueries, withoutSpans } from '../trees';

const parse = (url) => readOData(decodeUrl(url));
const reprint = (url) => displayUrl(printOData(accepted(parse(url))), '');

test('a tree survives printing, encoding, a URL parser, decoding and parsing', () => {
  fc.assert(
    fc.property(odataQueries, (query) => {
      const { pathname, search } = new URL(encodeUrl(printOData(query)), 'https://org.example/');
      expect(withoutSpans(accepted(parse(pathname.slice(1) + search)))).toEqual(withoutSpans(query));
    }),
    { seed: 1, numRuns: 300 },
  );
});

test.each([
  ['a eq 1 or b eq 2 and c eq 3', 'a eq 1 or (b eq 2 and c eq 3)'],
  ['a eq 1 and b eq 2 or c eq 3', '(a eq 1 and b eq 2) or c eq 3'],
  ["not contains(a,'x') and b eq 2", "not contains(a,'x') and b eq 2"],
  ["contains(a,'x')and  contains(b, 'y') ", "contains(a,'x') and contains(b,'y')"],
  ["contains(a,'x') eq false", "not contains(a,'x')"],
  ['((a eq 1))', 'a eq 1'],
  [
    "t/Microsoft.Dynamics.CRM.In(PropertyValues=['1',\"O'B\"],PropertyName='a')",
    't/Microsoft.Dynamics.CRM.In(PropertyName=\'a\',PropertyValues=["1","O\'B"])',
  ],
])('reads $filter=%s as %s', (written, meant) => {
  expect(reprint(`x?$filter=${written}`)).toBe(`x?$filter=${meant}`);
});

test('replaces aliases, and reads an undefined one as null', () => {
  expect(reprint("x?$filter=contains(@a,@b) and c eq @none&$orderby=@a desc&@a=name&@b='v'")).toBe(
    "x?$filter=contains(name,'v') and c eq null&$orderby=name desc",
  );
});

test.each([
  [
    "x?$filter=lastname eq 'O'Bryan'",
    'syntax',
    "There is an unterminated literal at position 21 in 'lastname eq 'O'Bryan''.",
  ],
  ['x?$filter=a eq', 'syntax', "Expression expected at position 4 in 'a eq'."],
  ['x?$filter=(a eq 1', 'syntax', "')' or operator expected at position 7 in '(a eq 1'."],
  ['x?$filter=a is 1', 'syntax', "Syntax error at position 4 in 'a is 1'."],
  ['x?$filter=not a eq 1', 'syntax', "'not' binds more tightly than 'eq'. Put the comparison in parentheses."],
  ['x?$filter=a in (1,2)', 'notImplemented', 'The method or operation is not implemented.'],
  ['x?$skip=1', 'unsupportedOption', 'Skip Clause is not supported in CRM'],
  ['x?_=1', 'unknownParameter', 'The query parameter _ is not supported'],
  ['x(1', 'path', 'Bad Request - Error in query syntax.'],
  ['x?$filter=@a&@a=@a', 'tooComplex', 'The query is nested more than 100 levels deep.'],
])('refuses %s', (url, reason, message) => {
  expect(parse(url).faults[0].reason).toBe(reason);
  expect(() => accepted(parse(url))).toThrow(new Error(message));
});

test('refuses nesting and aliases that would exhaust the stack or the time', () => {
  const doubling = Array.from({ length: 30 }, (_, n) => `@a${n}=@a${n + 1} or @a${n + 1}`).join('&');
  for (const query of [
    `$filter=${'('.repeat(20_000)}`,
    `$expand=${'a($expand='.repeat(5000)}`,
    `$filter=@a0&${doubling}`,
  ]) {
    expect(parse(`x?${query}`).faults[0].reason).toBe('tooComplex');
  }
});

test('encodes each reserved character of a value once', () => {
  expect(encodeUrl(requestUrl('accounts', { $filter: "name eq 'a&b#4+5% $,/:;=?@'", $select: 'name,fax' }))).toBe(
    "accounts?$filter=name%20eq%20'a%26b%234%2B5%25%20%24%2C%2F%3A%3B%3D%3F%40'&$select=name,fax",
  );
});
