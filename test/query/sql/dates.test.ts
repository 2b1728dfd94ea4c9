/** Dates in SQL are read in UTC, whatever the user's zone. Each expectation is worked out here, from the rows' own texts. */
import { runText } from '../../support/sql';
import { orgAt } from './filled-org';

const NOW = '2026-03-31T23:30:00Z';
/** Around midnight and New Year in each zone, and around Rome's change to summer time. */
const TIMES = [
  '2024-02-29T12:00:00',
  '2025-12-31T13:59:59',
  '2025-12-31T14:00:00',
  '2025-12-31T23:00:00',
  '2025-12-31T23:59:59',
  '2026-01-01T00:00:00',
  '2026-01-01T00:00:01',
  '2026-01-01T09:59:59',
  '2026-01-01T10:00:00',
  '2026-02-28T23:30:00',
  '2026-03-24T23:30:00',
  '2026-03-28T23:00:00',
  '2026-03-29T21:59:59',
  '2026-03-29T22:00:00',
  '2026-03-31T00:00:00',
  '2026-03-31T23:00:00',
];

const midnight = (time) => `${time.slice(0, 10)}T00:00:00`;
const yearOf = (time) => Number(time.slice(0, 4));

/** Conditions on `$`, each with what it asks of a time. */
const CONDITIONS = [
  ["$ = '2026-01-01'", (time) => time === '2026-01-01T00:00:00'],
  ["$ <> '20260101'", (time) => time !== '2026-01-01T00:00:00'],
  ["$ <= '2025-12-31'", (time) => time <= '2025-12-31T00:00:00'],
  ["$ >= '2025-12-31 23:00'", (time) => time >= '2025-12-31T23:00:00'],
  ["$ < '2026-01-01T09:00:00+10:00'", (time) => time < '2025-12-31T23:00:00'],
  ["$ > '2025-12-31 14:00:00 -10:00'", (time) => time > '2026-01-01T00:00:00'],
  ["$ >= '2026-01-01 00:00:00.5'", (time) => time > '2026-01-01T00:00:00'],
  ["$ < '2026-01-01 00:00:00.0000001'", (time) => time <= '2026-01-01T00:00:00'],
  ["$ IN ('2026-01-01 00:00:00.000', '2026-03-31 00:00:00.001')", (time) => time === '2026-01-01T00:00:00'],
  [
    "$ NOT BETWEEN '2025-12-31 14:00' AND '2026-01-01'",
    (time) => time < '2025-12-31T14' || time > '2026-01-01T00:00:00',
  ],
  ["$ BETWEEN '0001-01-01' AND '9999-12-31 23:59:59.997'", () => true],
  ['YEAR($) = 2026', (time) => yearOf(time) === 2026],
  ['NOT DATEPART(yy, $) IN (2024, 2026)', (time) => yearOf(time) === 2025],
  ['YEAR($) <= 2025', (time) => yearOf(time) <= 2025],
  ['YEAR($) BETWEEN 0 AND 9999', () => true],
  ["CAST($ AS date) = '2026-01-01'", (time) => time.startsWith('2026-01-01')],
  ["CONVERT(date, $) > '2025-12-31'", (time) => yearOf(time) > 2025],
  ["CAST($ AS date) <> '2026-03-29'", (time) => !time.startsWith('2026-03-29')],
  ["CAST($ AS date) <= '9999-12-31'", () => true],
  ['CAST($ AS date) = CAST(GETDATE() AS date)', (time) => time.startsWith('2026-03-31')],
];

let emptyOrg;
beforeAll(async () => (emptyOrg = await orgAt(NOW, { timeZone: 'Australia/Brisbane' })));

test.each([
  ['GETDATE()', '2026-03-31T23:30:00'],
  ['CURRENT_TIMESTAMP - 7', '2026-03-24T23:30:00'],
  ['1 + GETDATE()', '2026-04-01T23:30:00'],
  ['DATEADD(day, -7, GETDATE())', '2026-03-24T23:30:00'],
  ['DATEADD(month, -1, GETDATE())', '2026-02-28T23:30:00'],
  ['DATEADD(quarter, 1, GETUTCDATE())', '2026-06-30T23:30:00'],
  ["DATEADD(year, 1, '2024-02-29')", '2025-02-28T00:00:00'],
  ['DATEADD(minute, 30.9, GETDATE())', '2026-04-01T00:00:00'],
  ['DATEADD(day, DATEDIFF(day, 0, GETDATE()), 0)', '2026-03-31T00:00:00'],
  ['DATEADD(week, DATEDIFF(week, 0, GETDATE()), 0)', '2026-03-30T00:00:00'],
  ['DATEADD(month, DATEDIFF(month, -1, GETDATE()) - 1, -1)', '2026-02-28T00:00:00'],
  ["DATEADD(day, DATEDIFF(year, '2025-12-31 23:59', '2026-01-01'), '2026-01-01')", '2026-01-02T00:00:00'],
  ['DATEADD(day, 1 - DATEPART(weekday, GETDATE()), CAST(GETDATE() AS date))', '2026-03-29T00:00:00'],
  ['EOMONTH(GETDATE())', '2026-03-31T00:00:00'],
  ['EOMONTH(GETDATE(), -25)', '2024-02-29T00:00:00'],
  ['DATEFROMPARTS(YEAR(GETDATE()), MONTH(GETDATE()), 1)', '2026-03-01T00:00:00'],
  ["'1700-01-01'", '1753-01-01T00:00:00'],
])('%s is sent as %s in UTC, though it is April for the user', async (expression, time) => {
  const { source } = await runText(emptyOrg, `SELECT fullname FROM contact WHERE createdon >= ${expression}`);
  expect(source.xml).toContain(`operator="ge" value="${time}Z"`);
});

describe.each([
  ['Australia/Brisbane', 'online'],
  ['Pacific/Honolulu', 'online'],
  ['Europe/Rome', 'onprem'],
])('for a user in %s, on %s', (timeZone, kind) => {
  const format = new Intl.DateTimeFormat('sv', { timeZone, dateStyle: 'short', timeStyle: 'medium' });
  const onUsersClock = (time) => format.format(new Date(`${time}Z`)).replace(' ', 'T');
  const same = (time) => time;

  let org;
  beforeAll(async () => {
    org = await orgAt(NOW, { org: kind, timeZone });
    await org.create('contacts', { lastname: 'none' });
    for (const time of TIMES) {
      const dates = { lastonholdtime: `${time}Z`, sample_checkintime: `${time}Z`, birthdate: time.slice(0, 10) };
      await org.create('contacts', { lastname: time, ...dates });
    }
  });

  async function rowsOf(text) {
    const { rows, refusals } = await runText(org, text);
    return refusals ?? rows;
  }
  const timesWhere = async (condition) =>
    (await rowsOf(`SELECT lastname FROM contact WHERE ${condition} ORDER BY lastname`)).flat();

  /** What each term sees of a row's time. `usertime` shifts only a column that has a zone. */
  describe.each([
    ['lastonholdtime', same],
    ['usertime(lastonholdtime)', onUsersClock],
    ['sample_checkintime', same],
    ['usertime(sample_checkintime)', same],
    ['birthdate', midnight],
    ['usertime(birthdate)', midnight],
  ])('%s', (term, seen) => {
    test('is tested', async () => {
      for (const [condition, holds] of CONDITIONS) {
        const times = await timesWhere(condition.replace('$', term));
        expect([condition, times]).toEqual([condition, TIMES.filter((time) => holds(seen(time)))]);
      }
    });

    test('is grouped', async () => {
      const parts = `YEAR(${term}), DATEPART(quarter, ${term}), MONTH(${term}), DAY(${term})`;
      const days = TIMES.map((time) => seen(time).slice(0, 10));
      const groups = [...new Set(days)].map((day) => {
        const [year, month, date] = day.split('-').map(Number);
        return [year, Math.ceil(month / 3), month, date, days.filter((each) => each === day).length];
      });
      const text = `SELECT ${parts}, COUNT(*) FROM contact GROUP BY ${parts}`;
      expect(await rowsOf(`${text} ORDER BY 1, 3, 4`)).toEqual([[null, null, null, null, 1], ...groups]);
      expect(await rowsOf(`${text} HAVING YEAR(${term}) > 2025 ORDER BY 3 DESC, 4 DESC`)).toEqual(
        groups.filter(([year]) => year > 2025).reverse(),
      );
    });
  });

  test.each([
    ['lastonholdtime', same],
    ['sample_checkintime', same],
    ['birthdate', midnight],
  ])('HAVING tests the least and the greatest %s', async (name, seen) => {
    const plain = CONDITIONS.filter(([condition]) => condition.startsWith('$'));
    for (const [index, [condition, holds]] of plain.entries()) {
      const having = condition.replace('$', `${index % 2 ? 'MIN' : 'MAX'}(${name})`);
      const rows = await rowsOf(`SELECT lastname FROM contact GROUP BY lastname HAVING ${having} ORDER BY 1`);
      expect([having, rows.flat()]).toEqual([having, TIMES.filter((time) => holds(seen(time)))]);
    }
  });

  test.each(['2026-01-01T00:00:00', '2026-03-30T00:00:00'])("usertime('%s') is on the user's clock", async (start) => {
    const later = TIMES.filter((time) => onUsersClock(time) >= start);
    expect(await timesWhere(`lastonholdtime >= usertime('${start}')`)).toEqual(later);
    expect(await timesWhere(`CAST(usertime(lastonholdtime) AS date) >= usertime('${start}')`)).toEqual(later);
    expect(await timesWhere(`sample_checkintime >= usertime('${start}')`)).toEqual(
      TIMES.filter((time) => time >= start),
    );
  });

  test("FetchXML's own operators count the user's days", async () => {
    const today = onUsersClock(NOW.slice(0, -1)).slice(0, 10);
    const start = new Date(Date.parse(today) - 7 * 86_400_000).toISOString().slice(0, 10);
    expect(await timesWhere('lastonholdtime = lastxdays(7)')).toEqual(
      TIMES.filter((time) => onUsersClock(time) >= start),
    );
    expect(await timesWhere("lastonholdtime = on('2026-01-01')")).toEqual(
      TIMES.filter((time) => onUsersClock(time).startsWith('2026-01-01')),
    );
  });

  test('the result says that its dates were read in UTC, where the zone matters', async () => {
    const says = async (name) =>
      (await runText(org, `SELECT lastname FROM contact WHERE ${name} > '2026-01-01'`)).notes.join().includes('UTC');
    expect([await says('lastonholdtime'), await says('birthdate'), await says('usertime(lastonholdtime)')]).toEqual([
      true,
      false,
      false,
    ]);
  });
});

test.each([
  ["createdon > '01/02/2026'", /date/],
  ["createdon > '2026-02-30'", /date/],
  ['createdon > 2026-01-01', /quotes/],
  ['createdon > DATEFROMPARTS(2026, 2, 30)', /gives no number or date/],
  ['MONTH(createdon) = 3', /^MONTH\(createdon\) is a calculation/],
  ["createdon > usertime('2026-01-01T00:00Z')", /^usertime takes/],
  ['usertime(createdon) > modifiedon', /is a calculation/],
  ["usertime(fullname) = 'a'", /fullname/],
  ['createdon > birthdate', /different types/],
])('%s is refused', async (condition, reason) => {
  expect((await runText(emptyOrg, `SELECT fullname FROM contact WHERE ${condition}`)).refusals).toEqual([
    expect.stringMatching(reason),
  ]);
});
