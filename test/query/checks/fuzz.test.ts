import fc from 'fast-check';
import { checkQuery, completeQuery, formatQuery, highlight, readQueryText } from '../../../src/query';
import { G, openEditor } from '../editor';

const XML = `<fetch top="5"><!-- c --><entity name="account"><attribute name="name" alias="n"/><filter type="or"><condition attribute="statecode" operator="in"><value>0</value></condition><condition attribute='name' operator='like' value='%a &amp; b%'/></filter><link-entity name="contact" from="contactid" to="primarycontactid" alias="c"><order attribute="fullname"/></link-entity></entity></fetch>`;
const ODATA = `accounts?$select=name,_ownerid_value&$filter=contains(name,'a & b') and Account_Tasks/any(t:t/statecode eq @a) or Microsoft.Dynamics.CRM.In(PropertyName='accountid',PropertyValues=["${G}"])\n// c\n&$expand=primarycontactid($select=fullname,jobtitle;$expand=createdby($select=fullname)),Account_Tasks($filter=subject eq ';')&@a=1`;
const QUERIES = [
  XML,
  ODATA,
  `GET https://x.test/api/data/v9.2/${encodeURI(ODATA.replace('\n// c\n', ''))} HTTP/1.1`,
  'accounts?$apply=filter(revenue gt 1.5)/groupby((statecode),aggregate($count as n))',
  `accounts?fetchXml=${encodeURIComponent(XML)}`,
  `var x = ${JSON.stringify(XML)};`,
];
const PIECES = [
  ...'\'"‘”()[]{}<>/\\&?=,;:$@%+#* \n\t😀',
  '',
  '%2',
  '1,5',
  ' eq ',
  ' in ',
  'not ',
  'constructor',
  '<!--',
  '//',
];

const mutation = fc.tuple(fc.nat(999), fc.constantFrom(0, 0, 1, 3, 12, 999), fc.constantFrom(...PIECES));
const damaged = fc.tuple(fc.constantFrom(...QUERIES), fc.array(mutation, { maxLength: 4 })).map(([query, mutations]) =>
  mutations.reduce((text, [place, length, piece]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + piece + text.slice(at + length);
  }, query),
);
const OPTIONS = { seed: 7, numRuns: 400 };

let metadata;
beforeAll(async () => ({ metadata } = await openEditor()));

function expectInOrder(text, spans) {
  const offsets = [0, ...spans.flatMap(({ from, to }) => [from, to]), text.length];
  expect(offsets).toEqual([...offsets].sort((a, b) => a - b));
}

test('problems and their fixes lie in the text, and what does not parse has one', () =>
  fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const problems = await checkQuery(text, metadata);
      for (const { span, fixes } of problems) {
        expectInOrder(text, [span]);
        for (const { edits } of fixes)
          expectInOrder(
            text,
            [...edits].sort((a, b) => a.from - b.from || a.to - b.to),
          );
      }
      if (!readQueryText(text).parsed.ok) expect(problems.map(({ severity }) => severity)).toContain('error');
    }),
    OPTIONS,
  ));

test('completion replaces text around the cursor', () =>
  fc.assert(
    fc.asyncProperty(damaged, fc.nat(999), async (text, place) => {
      const cursor = place % (text.length + 1);
      const { from = cursor, to = cursor } = (await completeQuery(text, cursor, metadata)) ?? {};
      expectInOrder(text, [
        { from, to: cursor },
        { from: cursor, to },
      ]);
    }),
    OPTIONS,
  ));

test('highlights are in order, and Format keeps the meaning and the comments', () =>
  fc.assert(
    fc.property(damaged, (text) => {
      expectInOrder(text, highlight(text));
      const meaning = (each) => {
        const { parsed } = readQueryText(each);
        return parsed.ok && JSON.stringify(parsed.value, (key, value) => (key === 'span' ? undefined : value));
      };
      const comments = (each) => each.match(/\/\/ c$|<!-- c -->/gm)?.length ?? 0;
      const formatted = formatQuery(text);
      expect(meaning(formatted)).toBe(meaning(text));
      if (!text.startsWith('var')) expect(comments(formatted)).toBeGreaterThanOrEqual(comments(text));
    }),
    OPTIONS,
  ));

// Work that grew with the square of the length would outlast the test's time limit.
test.each([
  ['accounts?$filter=', '('],
  ['accounts?$filter=', "'a' "],
  ['accounts?', 'a=1&'],
  ['accounts?$select=', ' '],
  ['<fetch>', '<filter>'],
  ['<fetch ', 'a="'],
  ['x = ', '"<fetch>" + '],
])('a megabyte of %j and %j is answered', async (start, piece) => {
  const text = start + piece.repeat(1e6 / piece.length) + start;
  expect((await checkQuery(text, metadata)).length).toBeGreaterThan(0);
  expect(await completeQuery(text, text.length, metadata)).toBeUndefined();
});
