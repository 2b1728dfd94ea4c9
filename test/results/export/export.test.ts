import { exportResult } from '../../../src/results/export/export';
import { EXPORT_FORMATS } from '../../../src/results/export/formats';
import { ExactNumber } from '../../../src/web-api/json';
import { editingPages, openQueryOrg, refusal, sourceOf } from '../../support/queries';
import { readCsv, readExcel, readJson } from './readers';

const [CSV, EXCEL, JSON_FORMAT] = EXPORT_FORMATS;
const run = (org, text, format, options = {}) =>
  exportResult(org, sourceOf(text), format, { formatted: false, locale: 'en-US', pageSize: 7, ...options });

/** Each file as headings and rows. */
async function exportAll(org, text, options = {}) {
  const [csv, excel, json] = await Promise.all(EXPORT_FORMATS.map((format) => run(org, text, format, options)));
  const objects = await readJson(json.blob);
  return {
    csv: await readCsv(csv.blob),
    excel: (await readExcel(excel.blob)).cells,
    json: [Object.keys(objects[0]), ...objects.map(Object.values)],
  };
}

describe.each(['online', 'onprem'])('on %s', (kind) => {
  test('a grouped year has no thousands separator, and a count keeps its own', async () => {
    const org = await openQueryOrg({ org: kind, rows: 1200 });
    const text = `<fetch aggregate="true"><entity name="contact"><attribute name="birthdate" alias="year" groupby="true" dategrouping="year" />
      <attribute name="contactid" alias="n" aggregate="count" /><filter><condition attribute="birthdate" operator="not-null" /></filter></entity></fetch>`;
    const { cells, formats } = await readExcel((await run(org, text, EXCEL, { formatted: true })).blob);
    expect([cells[1][0] > 1900, formats[1]]).toEqual([true, ['0', '#,##0']]);
    const [, [year]] = await readCsv((await run(org, text, CSV, { formatted: true })).blob);
    expect(year).toBe(String(cells[1][0]));
  });

  test('display names head CSV and Excel, and JSON keeps its keys', async () => {
    const org = await openQueryOrg({ org: kind, rows: 20 });
    const text = 'contacts?$select=lastname&$expand=createdby($select=lastname)';
    const { columns, names } = await org.table(text);
    const headings = columns.map(({ displayName }) => displayName);
    const { csv, excel, json } = await exportAll(org, text, { displayNames: true });
    expect([csv[0], excel[0], json[0]]).toEqual([headings, headings, names]);
    expect(headings[1]).toMatch(new RegExp(`^.+: ${headings[0]}$`));
  });

  test.each([
    'contacts?$select=fullname,jobtitle,annualincome,birthdate,createdon,statecode,donotemail,_parentcustomerid_value',
    '<fetch count="1"><entity name="contact"><all-attributes/></entity></fetch>',
  ])("every page is written with the grid's columns and cells: %s", async (text) => {
    const org = await openQueryOrg({ org: kind, rows: 20 });
    const { names, cells, raw, shown } = await org.table(text);
    const { csv, excel, json } = await exportAll(org, text);
    const unguarded = (rows) => rows.map((row) => row.map((each) => each.replace(/^'(?=\s*[-=+@])/, '')));
    expect(raw).toHaveLength(20);
    expect(unguarded(csv)).toEqual([names, ...raw]);
    expect(unguarded(await readCsv((await run(org, text, CSV, { formatted: true })).blob))).toEqual([names, ...shown]);
    const asText = (value) => value?.digits ?? value?.date?.replace(/ (.*)/, 'T$1Z') ?? `${value ?? ''}`;
    expect(json.map((row) => row.map(asText))).toEqual([names, ...raw]);
    expect(excel.map((row) => row.map(asText))).toEqual([names, ...raw]);
    const income = names.indexOf('annualincome');
    expect(excel.slice(1).map((row) => row[income])).toEqual(cells.map((row) => row[income].value));
  });

  test('an expanded collection is written in full, as JSON', async () => {
    const org = await openQueryOrg({ org: kind });
    const tasks = ['a', 'b', 'c', 'd'].map((subject) => ({ subject }));
    await org.create('accounts', { name: 'Busy', Account_Tasks: tasks });
    await org.create('accounts', { name: 'Idle' });
    const { csv, excel, json } = await exportAll(org, 'accounts?$select=name&$expand=Account_Tasks($select=subject)');
    expect(json.slice(1)).toEqual([
      ['Busy', tasks],
      ['Idle', []],
    ]);
    for (const rows of [csv, excel])
      expect(rows.slice(1)).toEqual([
        ['Busy', JSON.stringify(tasks)],
        ['Idle', '[]'],
      ]);
  });
});

test('a column that is null in every row is in every file', async () => {
  const org = await openQueryOrg();
  await org.create('contacts', { lastname: 'Ash' });
  await org.create('contacts', { lastname: 'Birch', jobtitle: 'Buyer' });
  const names = ['lastname', 'jobtitle', 'fax'];
  const attributes = names.map((name) => `<attribute name="${name}"/>`).join('');
  const rows = [names, ['Ash', null, null], ['Birch', 'Buyer', null]];
  expect(await exportAll(org, `<fetch><entity name="contact">${attributes}</entity></fetch>`)).toEqual({
    csv: rows.map((row) => row.map((each) => each ?? '')),
    excel: rows,
    json: rows,
  });
});

test('every digit survives', async () => {
  const org = await openQueryOrg();
  const digits = ['9007199254740993', '922337203685476.1234'];
  const body = `{"sample_externalnumber":${digits[0]},"revenue":${digits[1]}}`;
  org.between = (request, pass) => pass(request.method === 'POST' ? new Request(request, { body }) : request);
  await org.create('accounts', {});
  const text = 'accounts?$select=sample_externalnumber,revenue';
  const { raw, shown, cells } = await org.table(text);
  expect([raw[0], cells[0][0].value]).toEqual([digits, new ExactNumber(digits[0])]);
  expect(shown[0].map((each) => each.replace(/,/g, ''))).toEqual(digits);
  const { csv, excel, json } = await exportAll(org, text);
  expect([csv[1], excel[1], json[1].map((each) => each.digits)]).toEqual([digits, digits, digits]);
});

test('no date is shifted for a user at UTC-8', async () => {
  const org = await openQueryOrg({ timeZone: 'Etc/GMT+8' });
  const time = '2026-03-10T10:30:00Z';
  await org.create('contacts', { birthdate: '2000-01-01', sample_checkintime: time, lastonholdtime: time });
  const text = 'contacts?$select=birthdate,sample_checkintime,lastonholdtime';
  const shown = ['1/1/2000', '3/10/2026 10:30 AM', '3/10/2026 2:30 AM'];
  expect(await org.table(text)).toMatchObject({ shown: [shown], raw: [['2000-01-01', time, time]] });
  const dates = (last) => ['2000-01-01', '2026-03-10 10:30:00', `2026-03-10 ${last}`].map((date) => ({ date }));
  const [raw, formatted] = [await exportAll(org, text), await exportAll(org, text, { formatted: true })];
  expect([raw.csv[1], raw.json[1], raw.excel[1]]).toEqual([['2000-01-01', time, time], raw.csv[1], dates('10:30:00')]);
  expect([formatted.csv[1], formatted.json[1], formatted.excel[1]]).toEqual([shown, shown, dates('02:30:00')]);
});

describe('over several pages', () => {
  const TEXT = 'contacts?$select=fullname';
  let org;
  beforeAll(async () => (org = await openQueryOrg({ rows: 20 })));
  beforeEach(() => (org.between = undefined));

  test('progress is told, and the file is named after its table', async () => {
    const progress = [];
    const file = await run(org, TEXT, EXCEL, { onProgress: (rows) => progress.push(rows) });
    expect(progress).toEqual([7, 14, 20]);
    expect(file).toMatchObject({ name: 'contacts.xlsx', rows: 20, incomplete: undefined });
    expect(file.blob.type).toContain('spreadsheetml');
  });

  test('no rows are headings alone', async () => {
    const none = `${TEXT}&$filter=fullname eq 'Nobody'`;
    expect(await readCsv((await run(org, none, CSV)).blob)).toEqual([['fullname']]);
    expect((await readExcel((await run(org, none, EXCEL)).blob)).cells).toEqual([['fullname']]);
    expect(await readJson((await run(org, none, JSON_FORMAT)).blob)).toEqual([]);
  });

  test('a fault on a later page leaves no file', async () => {
    org.between = (request, pass) => (request.url.includes('skiptoken') ? refusal(500, 'Broken.') : pass(request));
    await expect(run(org, TEXT, CSV)).rejects.toThrow('Broken.');
  });

  test.each([7, 20])('Stop after %i rows leaves no file', async (last) => {
    const stop = new AbortController();
    const onProgress = (rows) => rows === last && stop.abort();
    await expect(run(org, TEXT, CSV, { signal: stop.signal, onProgress })).rejects.toMatchObject({
      name: 'StoppedError',
    });
  });

  test('a collection that the org cut off makes the file incomplete', async () => {
    org.between = editingPages(({ value: [row] }) => {
      row.Contact_Tasks = Array(5000).fill({ subject: 'a' });
      delete row['Contact_Tasks@odata.nextLink'];
    });
    expect(await run(org, `${TEXT}&$top=1&$expand=Contact_Tasks($select=subject)`, JSON_FORMAT)).toMatchObject({
      name: 'contacts-INCOMPLETE-1-rows.json',
      incomplete: expect.stringContaining('Contact_Tasks'),
    });
  });
});
