import fc from 'fast-check';
import { completeQuery, decodePasted, fillQuery, MAX_CHECKED_LENGTH, formatQuery, readQuery } from '../../../src/query';
import { damaged as damagedQuery, damagedFrom, HOLDERS } from '../damaged';
import { openEditor, problemsOf } from '../editor';
import { withoutSpans } from '../trees';

const OPTIONS = { seed: Number(process.env.QUERY_LAB_SEED ?? 7), numRuns: Number(process.env.QUERY_LAB_RUNS ?? 800) };
const damaged = fc.oneof(damagedQuery, damagedFrom(HOLDERS));

let metadata;
beforeAll(async () => ({ metadata } = await openEditor()));

function expectInOrder(text, spans) {
  const offsets = [0, ...spans.flatMap(({ from, to }) => [from, to]), text.length];
  expect(offsets).toEqual([...offsets].sort((a, b) => a - b));
}

test('problems and their fixes lie in the text, and what does not parse has one', () =>
  fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const problems = await problemsOf(text, metadata);
      for (const { span, fixes } of problems) {
        expectInOrder(text, [span]);
        for (const { edits } of fixes)
          expectInOrder(
            text,
            [...edits].sort((a, b) => a.from - b.from || a.to - b.to),
          );
      }
      if (readQuery(text).reading.faults.length) expect(problems.map(({ severity }) => severity)).toContain('error');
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

test('highlights are in order, and no stand-in shows in what is said, written or sent', () =>
  fc.assert(
    fc.asyncProperty(damaged, async (text) => {
      const document = readQuery(text);
      expectInOrder(text, document.highlights);
      const values = Object.fromEntries(document.parameters.map((name) => [name, '1']));
      const { source } = await fillQuery(document, values, metadata);
      const shown = [
        source,
        document.source,
        document.notes,
        formatQuery(document),
        decodePasted(text),
        await problemsOf(text, metadata),
      ];
      expect(JSON.stringify(shown)).not.toMatch(/[\ufdd0-\ufdef]|%EF%B7/);
    }),
    OPTIONS,
  ));

test('Format keeps the meaning and the comments', () =>
  fc.assert(
    fc.property(damagedQuery, (text) => {
      const meaning = (each) => {
        const { faults, query } = readQuery(each).reading;
        return !faults.length && JSON.stringify(withoutSpans(query));
      };
      const comments = (each) => each.match(/\/\/ c$|<!-- c -->/gm)?.length ?? 0;
      const formatted = formatQuery(readQuery(text));
      expect(meaning(formatted)).toBe(meaning(text));
      if (!text.startsWith('var')) expect(comments(formatted)).toBeGreaterThanOrEqual(comments(text));
    }),
    OPTIONS,
  ));

describe('a long, repetitive text', () => {
  // The length is just short of where checks stop, so that all of the text is read.
  const filled = (start, piece, end = '') => start + piece.repeat((MAX_CHECKED_LENGTH - 100) / piece.length) + end;

  test.each([
    ['accounts?$filter=', '(', 'tooDeep', '('],
    ['accounts?$filter=', "'a' ", 'unexpected', "'a'"],
    ['accounts?', 'a=1&', 'repeatedOption', 'a'],
    ['accounts?$select=', ' ', 'unfinished', '$select'],
    ['<fetch>', '<filter>', 'tooDeep', 'filter'],
    ['<fetch ', 'a="', 'unescaped', '"'],
    ['x = ""', ' + "<fetch>"', 'missingSlash', '<fetch>'],
  ])('of %j and %j is read to its fault, %s', async (start, piece, code, underlined) => {
    const text = filled(start, piece);
    const problems = await problemsOf(text, metadata);
    const { span } = problems.find((problem) => problem.code === code);
    expect(text.slice(span.from, span.to)).toBe(underlined);
    expect(problems.length).toBeLessThanOrEqual(100);
  });

  test('is completed at its end, and neither checked nor completed past the limit', async () => {
    const text = filled('accounts?$filter=', 'revenue gt 1 or ', 'jobti');
    const offered = async (each) => (await completeQuery(each, each.length, metadata))?.options[0].label;
    expect(await offered(text.replace('accounts', 'contacts'))).toBe('jobtitle');
    const longer = `contacts?$select=${' '.repeat(MAX_CHECKED_LENGTH)}jobti`;
    expect(await offered(longer)).toBeUndefined();
    expect((await problemsOf(longer, metadata)).map(({ code }) => code)).toEqual(['tooLong']);
  });
});

test.each([
  ['closed elements', `<fetch><entity name="a">${'<filter>'.repeat(150)}${'</filter>'.repeat(150)}</entity></fetch>`],
  ['open elements', `<fetch><entity name="a">${'<filter>'.repeat(150)}`],
  ['parentheses', `accounts?$select=nme&$filter=${'('.repeat(150)}a eq 1${')'.repeat(150)}`],
  ['negations', `accounts?$filter=${'not '.repeat(150)}a`],
  ['expands', `accounts?$expand=${'a($expand='.repeat(150)}a${')'.repeat(150)}`],
])('%s nested past the limit get that one message', async (_, text) => {
  expect((await problemsOf(text, metadata)).map(({ message }) => message)).toEqual([
    'The query is nested more than 100 levels deep.',
  ]);
});
