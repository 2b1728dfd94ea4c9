import { ANNOTATED, CRM, fetchUrl, FORMATTED, openApi, where } from './api';

// It is 08:30 on Wednesday 11 March in Los Angeles, where the clocks went forward on the 8th.
const LOCAL_TIMES = {
  lastYear: '2025-12-31T23:59:59-08:00',
  january: '2026-01-01T00:00:00-08:00',
  february: '2026-02-11T00:00:00-08:00',
  saturday: '2026-03-07T23:59:59-08:00',
  sunday: '2026-03-08T00:00:00-08:00',
  yesterday: '2026-03-10T23:59:59-07:00',
  midnight: '2026-03-11T00:00:00-07:00',
  recent: '2026-03-11T08:00:00-07:00',
  soon: '2026-03-11T09:00:00-07:00',
  tomorrow: '2026-03-12T23:59:59-07:00',
  nextWeek: '2026-03-15T00:00:00-07:00',
  april: '2026-04-01T00:00:00-07:00',
  nextYear: '2027-01-01T00:00:00-08:00',
};
const NAMES = Object.keys(LOCAL_TIMES);

let api;
beforeAll(async () => {
  api = openApi({ timeZone: 'America/Los_Angeles' });
  for (const [subject, scheduledend] of Object.entries(LOCAL_TIMES))
    await api.create('tasks', { subject, scheduledend });
  await api.create('tasks', { subject: 'never' });
  await api.create('contacts', { birthdate: '2026-03-11', sample_checkintime: '2026-03-11T00:30:00Z' });
});
afterAll(() => api.org.close());

test.each([
  ['today', [], 'midnight', 'soon'],
  ['yesterday', [], 'yesterday', 'yesterday'],
  ['tomorrow', [], 'tomorrow', 'tomorrow'],
  ['last-seven-days', [], 'saturday', 'recent'],
  ['next-seven-days', [], 'soon', 'nextWeek'],
  ['last-week', [], 'saturday', 'saturday'],
  ['this-week', [], 'sunday', 'tomorrow'],
  ['next-week', [], 'nextWeek', 'nextWeek'],
  ['last-month', [], 'february', 'february'],
  ['this-month', [], 'saturday', 'nextWeek'],
  ['next-month', [], 'april', 'april'],
  ['last-year', [], 'lastYear', 'lastYear'],
  ['this-year', [], 'january', 'april'],
  ['next-year', [], 'nextYear', 'nextYear'],
  ['last-fiscal-period', [], 'lastYear', 'lastYear'],
  ['this-fiscal-period', [], 'january', 'nextWeek'],
  ['next-fiscal-period', [], 'april', 'april'],
  ['last-fiscal-year', [], 'lastYear', 'lastYear'],
  ['this-fiscal-year', [], 'january', 'april'],
  ['next-fiscal-year', [], 'nextYear', 'nextYear'],
  ['last-x-hours', [1], 'recent', 'recent'],
  ['last-x-days', [3], 'sunday', 'recent'],
  ['last-x-weeks', [1], 'saturday', 'recent'],
  ['last-x-months', [1], 'february', 'recent'],
  ['last-x-years', [1], 'lastYear', 'recent'],
  ['last-x-fiscal-periods', [1], 'lastYear', 'recent'],
  ['last-x-fiscal-years', [1], 'lastYear', 'recent'],
  ['next-x-hours', [1], 'soon', 'soon'],
  ['next-x-days', [1], 'soon', 'tomorrow'],
  ['next-x-weeks', [1], 'soon', 'nextWeek'],
  ['next-x-months', [1], 'soon', 'april'],
  ['next-x-years', [1], 'soon', 'nextYear'],
  ['next-x-fiscal-periods', [1], 'soon', 'april'],
  ['next-x-fiscal-years', [1], 'soon', 'nextYear'],
  ['olderthan-x-minutes', [29], 'lastYear', 'recent'],
  ['olderthan-x-hours', [1], 'lastYear', 'midnight'],
  ['olderthan-x-days', [3], 'lastYear', 'saturday'],
  ['olderthan-x-weeks', [1], 'lastYear', 'february'],
  ['olderthan-x-months', [1], 'lastYear', 'january'],
  ['in-fiscal-year', [2026], 'january', 'april'],
  ['in-fiscal-period', [4], 'lastYear', 'lastYear'],
  ['in-fiscal-period-and-year', [1, 2026], 'january', 'nextWeek'],
  ['in-or-before-fiscal-period-and-year', [1, 2026], 'lastYear', 'nextWeek'],
  ['in-or-after-fiscal-period-and-year', [2, 2026], 'april', 'nextYear'],
  ['on', ['2026-03-11'], 'midnight', 'soon'],
  ['on-or-before', ['2026-03-10'], 'lastYear', 'yesterday'],
  ['on-or-after', ['2026-03-08'], 'sunday', 'nextYear'],
  ['eq', ['2026-03-11'], 'midnight', 'midnight'],
  ['ge', ['2026-03-11T15:00:00Z'], 'recent', 'nextYear'],
])('%s %j runs from %s to %s', async (operator, values, first, last) => {
  const found = await api.values(fetchUrl('task', where('scheduledend', operator, ...values)), 'subject');
  expect(found).toEqual(NAMES.slice(NAMES.indexOf(first), NAMES.indexOf(last) + 1));
});

test('in OData a bare date is midnight UTC, and a function takes its number with or without quotes', async () => {
  expect((await api.values('tasks?$filter=scheduledend ge 2026-03-11', 'subject'))[0]).toBe('yesterday');
  for (const value of ['1', "'1'"]) {
    const url = `tasks?$filter=${CRM}LastXHours(PropertyName='scheduledend',PropertyValue=${value})`;
    expect(await api.values(url, 'subject')).toEqual(['recent']);
  }
});

test("the user's settings hold the zone's rule as Windows writes it", async () => {
  const rule = async (org) => {
    const settings = await org.get(`usersettingscollection(${(await org.get('WhoAmI()')).UserId})`);
    const season = (name) =>
      ['bias', 'month', 'day', 'dayofweek', 'hour'].map((part) => settings[`timezone${name}${part}`]);
    return [settings.timezonebias, season('daylight'), season('standard')];
  };
  // The second Sunday of March and the first of November; in Rome, the last Sundays of March and October.
  expect(await rule(api)).toEqual([480, [-60, 3, 2, 0, 2], [0, 11, 1, 0, 2]]);
  expect(await rule(openApi({ org: 'onprem' }))).toEqual([-60, [-60, 3, 5, 0, 2], [0, 10, 5, 0, 3]]);
  expect(await rule(openApi())).toEqual([0, [0, 0, 0, 0, 0], [0, 0, 0, 0, 0]]);
});

test('only a user-local column is shifted into the time zone', async () => {
  const today = where('birthdate', 'today') + where('sample_checkintime', 'today');
  const [row] = (await api.get(fetchUrl('contact', today), ANNOTATED)).value;
  expect(['birthdate', 'sample_checkintime', 'createdon'].map((name) => [row[name], row[name + FORMATTED]])).toEqual([
    ['2026-03-11', '3/11/2026'],
    ['2026-03-11T00:30:00Z', '3/11/2026 12:30 AM'],
    ['2026-03-11T15:30:00Z', '3/11/2026 8:30 AM'],
  ]);
  expect((await api.send('GET', fetchUrl('contact', where('birthdate', 'last-x-hours', 1)))).status).toBe(400);
});

test("dates are grouped in the user's time zone, unless asked otherwise", async () => {
  const part = (name, more = '', alias = name) =>
    `<attribute name="scheduledend" groupby="true" dategrouping="${name}" alias="${alias}" ${more}/>`;
  const parts = ['day', 'week', 'month', 'quarter', 'year'].map((name) => part(name)).join('');
  const inner =
    parts +
    part('year', 'usertimezone="false"', 'utc') +
    part('fiscal-period', '', 'period') +
    where('subject', 'eq', 'lastYear');
  expect((await api.get(fetchUrl('task', inner, 'aggregate="true"'), ANNOTATED)).value).toMatchObject([
    { day: 31, week: 53, month: 12, quarter: 4, year: 2025, utc: 2026, [`period${FORMATTED}`]: 'Quarter 4 FY2025' },
  ]);
});
