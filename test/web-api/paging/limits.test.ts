import { answerTo } from '../../../src/results/answer';
import { countRows } from '../../../src/results/count';
import { exportResult } from '../../../src/results/export/export';
import { EXPORT_FORMATS } from '../../../src/results/export/formats';
import { firstPage } from '../../../src/web-api/paging/pager';
import { countText } from '../../../src/web-api/paging/rows';
import { openQueryOrg, sourceOf } from '../../support/queries';

const ROWS = 50_001;
const KEY = '<attribute name="contactid"/>';
const JOIN = '<link-entity name="annotation" from="objectid" to="contactid" link-type="outer"/>';
const SORTED = `${KEY}<order attribute="statecode"/>${JOIN}`;
const fetchXml = (attributes, children) => `<fetch ${attributes}><entity name="contact">${children}</entity></fetch>`;

let org;
beforeAll(async () => (org = await openQueryOrg({ rows: ROWS })));

test('a cookie pages past 50,000 rows', async () => {
  const rows = await org.rows(fetchXml('', KEY));
  expect([rows.length, new Set(rows.map(({ contactid }) => contactid)).size]).toEqual([ROWS, ROWS]);
});

test('ranges take a join past 50,000 rows, from its first page or from its last by number', async () => {
  const rows = await org.rows(fetchXml('', KEY + JOIN));
  const notes = await org.rows('annotations?$select=_objectid_value&$filter=objectid_contact/contactid ne null');
  expect(rows).toHaveLength(ROWS + notes.length - new Set(notes.map((note) => note._objectid_value)).size);
  expect(new Set(rows.map(({ contactid }) => contactid)).size).toBe(ROWS);
  for (const start of ['page="10"', 'count="3000" page="16"'])
    expect(await org.rows(fetchXml(start, KEY + JOIN))).toEqual(rows.slice(45_000));
});

test('with an order of its own it stops at exactly 50,000 rows, whatever the page size', async () => {
  const pages = await org.pages(fetchXml('count="3000" page="16"', SORTED));
  const ids = pages.flatMap(({ rows }) => rows.map(({ contactid }) => contactid));
  expect(ids).toEqual((await org.rows(fetchXml('page="10"', SORTED))).map(({ contactid }) => contactid));
  expect(ids).toHaveLength(5000);
  expect(pages.at(-1).incomplete).toMatch(/50,000 rows.*joins several rows/);
});

test("an export that meets the limit says so, in the file's name too", async () => {
  const source = sourceOf(fetchXml('page="10"', SORTED));
  expect(await exportResult(org, source, EXPORT_FORMATS[0], { formatted: false, locale: 'en' })).toMatchObject({
    name: 'contacts-INCOMPLETE-5000-rows.csv',
    incomplete: expect.stringMatching(/50,000/),
  });
});

test.each([
  'contacts?$select=contactid&$count=true',
  'contacts/$count',
  fetchXml('count="1" returntotalrecordcount="true"', KEY),
])('a count at the cap is shown as such: %s', async (text) =>
  expect(countText((await firstPage(org, sourceOf(text), { pageSize: 1 })()).count)).toBe('5,000+'),
);

test('/$count says that it is not the whole count', async () =>
  expect((await org.pages('contacts/$count'))[0].notes).toEqual([expect.stringContaining('Count rows')]));

test('the exact count takes six requests', async () => {
  await org.metadata.table('contact');
  org.sent.length = 0;
  expect((await countRows(org, sourceOf('contacts'))).rows).toBe(ROWS);
  expect(org.sent).toHaveLength(6);
});

test.each([
  ['too many rows', '', /fail in your own code/],
  ['too many groups', 'filter(gendercode eq 1)/', /only the first 5,000 groups/],
])('an aggregate with %s is whole', async (_, filter, why) => {
  const counts = new Map();
  for (const row of await org.rows(
    `contacts?$select=_parentcustomerid_value,lastname&$filter=${filter.slice(7, -2) || true}`,
  )) {
    const key = `${row._parentcustomerid_value ?? ''} ${row.lastname}`;
    counts.set(key, (counts.get(key) ?? 0) + 1);
  }
  const text = `contacts?$apply=${filter}groupby((_parentcustomerid_value,lastname),aggregate($count as n))`;
  const { rows, notes, next } = await answerTo(org, sourceOf(text))();
  expect(rows.length).toBeGreaterThan(5000);
  expect(new Map(rows.map((row) => [`${row._parentcustomerid_value ?? ''} ${row.lastname}`, row.n]))).toEqual(counts);
  expect([rows.length, next]).toEqual([counts.size, undefined]);
  expect(notes[1]).toMatch(why);
});
