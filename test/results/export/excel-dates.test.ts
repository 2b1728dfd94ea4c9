import { exportResult } from '../../../src/results/export/export';
import { EXPORT_FORMATS } from '../../../src/results/export/formats';
import { editingPages, openQueryOrg, refusal, sourceOf, withoutMetadata } from '../../support/queries';
import { readExcel } from './readers';

const EXCEL = EXPORT_FORMATS.find(({ label }) => label === 'Excel');
const SUMMER = '2026-07-01T22:30:05Z';
const ALL_KINDS = 'contacts?$select=birthdate,sample_checkintime,lastonholdtime';

async function exported(org, text, options = {}) {
  const file = await exportResult(org, sourceOf(text), EXCEL, { formatted: true, locale: 'en-US', ...options });
  const { cells } = await readExcel(file.blob);
  return { dates: cells.slice(1).map((row) => row.map((cell) => cell.date)), notes: file.notes };
}

test.each([
  ['America/Los_Angeles', 'UTC-08:00', ['2026-03-08T10:00Z', '2026-11-01T09:00Z', '2021-03-14T10:00Z']],
  ['Europe/Rome', 'UTC+01:00', ['2026-03-29T01:00Z', '2026-10-25T01:00Z', '2021-10-31T01:00Z']],
  ['Europe/London', 'UTC+00:00', ['2026-03-29T01:00Z', '2026-10-25T01:00Z']],
  ['Australia/Sydney', 'UTC+10:00', ['2026-04-04T16:00Z', '2026-10-03T16:00Z', '2025-12-31T13:00Z']],
  ['America/St_Johns', 'UTC-03:30', ['2026-03-08T05:30Z', '2026-11-01T04:30Z']],
  ['Asia/Kathmandu', 'UTC+05:45', ['2026-06-30T18:15Z']],
])('times in %s agree with Intl, to the second at which the clocks change', async (timeZone, name, instants) => {
  const org = await openQueryOrg({ timeZone });
  const times = instants.flatMap((instant) => [-1000, 0].map((step) => new Date(Date.parse(instant) + step)));
  for (const time of times) await org.create('contacts', { lastonholdtime: time.toISOString() });
  const { dates, notes } = await exported(org, 'contacts?$select=lastonholdtime', { pageSize: 1 });
  expect(dates).toEqual(times.map((time) => [time.toLocaleString('sv-SE', { timeZone })]));
  expect(notes).toEqual([expect.stringContaining(`time zone of your settings (${name})`)]);
  expect(org.sent.filter((url) => url.includes('usersettings'))).toHaveLength(1);
});

describe.each(['online', 'onprem'])('for a user in Rome, on %s', (kind) => {
  const UNSHIFTED = ['2000-01-01', '2026-07-01 22:30:05'];
  const IN_ROME = [[...UNSHIFTED, '2026-07-02 00:30:05']];
  const IN_UTC = [[...UNSHIFTED, '2026-07-01 22:30:05']];
  const onSettings = (answer) => (request, pass) =>
    request.url.includes('usersettings') ? answer(request, pass) : pass(request);
  const changingSettings = (changes) =>
    onSettings(async (request, pass) => Response.json({ ...(await (await pass(request)).json()), ...changes }));
  let org;
  beforeEach(async () => {
    org = await openQueryOrg({ org: kind, timeZone: 'Europe/Rome' });
    const contact = { birthdate: '2000-01-01', sample_checkintime: SUMMER, lastonholdtime: SUMMER };
    await org.create('accounts', { name: 'A', primarycontactid: contact });
  });

  test.each([
    ALL_KINDS,
    `<fetch><entity name="account"><attribute name="name"/>
    <link-entity name="contact" from="contactid" to="primarycontactid" alias="c">
      <attribute name="birthdate"/><attribute name="sample_checkintime" alias="x"/><attribute name="lastonholdtime"/>
    </link-entity></entity></fetch>`,
    `<fetch aggregate="true"><entity name="contact"><attribute name="birthdate" aggregate="max" alias="a"/>
      <attribute name="sample_checkintime" aggregate="max" alias="b"/>
      <attribute name="lastonholdtime" aggregate="max" alias="c"/></entity></fetch>`,
  ])('only the user-local column is shifted: %s', async (text) => {
    const { dates } = await exported(org, text);
    expect(dates.map((row) => row.filter(Boolean))).toEqual(IN_ROME);
  });

  test('formatted text is not read, and a date-only value at midnight stays a date', async () => {
    org.between = editingPages(({ value: [row] }) => {
      row.birthdate = '2000-01-01T00:00:00Z';
      row['lastonholdtime@OData.Community.Display.V1.FormattedValue'] = '17/01/1448 12:30 ص';
    });
    expect((await exported(org, ALL_KINDS)).dates).toEqual(IN_ROME);
  });

  test('raw values stay in UTC, and need no settings', async () => {
    expect(await exported(org, ALL_KINDS, { formatted: false })).toEqual({ dates: IN_UTC, notes: [] });
    expect(org.sent.join()).not.toContain('usersettings');
  });

  test('a daylight bias with no month to start in is not applied', async () => {
    org.between = changingSettings({ timezonedaylightmonth: 0, timezonestandardmonth: 0 });
    expect((await exported(org, ALL_KINDS)).dates).toEqual([[...UNSHIFTED, '2026-07-01 23:30:05']]);
  });

  test.each([
    ['are refused', onSettings(() => refusal(403))],
    ['have no zone', changingSettings({ timezonebias: null })],
    ['have a rule for one year only', changingSettings({ timezonedaylightyear: 2026 })],
  ])('where the settings %s, times are in UTC and a note says so', async (_, between) => {
    org.between = between;
    expect(await exported(org, ALL_KINDS)).toEqual({
      dates: IN_UTC,
      notes: [expect.stringMatching(/^Times are in UTC.*1 cell, in lastonholdtime/)],
    });
  });

  test('without metadata no time is shifted, and a note says so', async () => {
    org.between = withoutMetadata;
    const { dates, notes } = await exported(org, ALL_KINDS);
    expect(dates.map((row) => row.filter(Boolean))).toEqual(IN_UTC);
    expect(notes).toEqual([expect.stringMatching(/usually in UTC.*2 cells/)]);
  });

  test('a lost connection fails the export', async () => {
    org.between = onSettings(() => Promise.reject(new TypeError('Failed to fetch')));
    await expect(exported(org, ALL_KINDS)).rejects.toMatchObject({ name: 'NoResponseError' });
  });
});
