import { ANNOTATED, FORMATTED, openApi } from './api';
import { openCompany } from './company';

const ATTRIBUTE = '@OData.Community.Display.V1.AttributeName';
const urlOf = (statement, set = `${/FROM (\w+)/.exec(statement)?.[1] ?? 'account'}s`) =>
  `${set}?sql=${encodeURIComponent(statement)}`;
/** SQL Server's order of GUIDs: the last group first. */
const byId = (a, b) => a.slice(24).localeCompare(b.slice(24)) || a.slice(19, 23).localeCompare(b.slice(19, 23));

let api;
beforeAll(async () => (api = await openCompany()));
const rows = async (statement, headers?) => (await api.get(urlOf(api.withIds(statement)), headers)).value;
const table = async (statement, ...names) =>
  (await rows(statement)).map((row) => names.map((name) => row[name] ?? '-').join(':')).join(' ');

test.each([
  ['revenue = 200', 'Beta'],
  ['revenue <> 200', 'Alpha'],
  ['numberofemployees != 5.5', 'Alpha Beta Gamma'],
  ['5 < numberofemployees', 'Alpha'],
  ['revenue = NULL OR revenue <> NULL OR name NOT LIKE NULL', ''],
  ['revenue IS NULL', 'Delta Gamma'],
  ["revenue IS NOT NULL AND (name = 'beta ' OR statecode = 1)", 'Beta'],
  ["address1_city LIKE 'z_r%'", 'Alpha Beta'],
  ["address1_city NOT LIKE 'z%'", 'Gamma'],
  ["name IN ('alpha', 'Delta', NULL)", 'Alpha Delta'],
  ['numberofemployees NOT IN (10)', 'Beta Gamma'],
  ['numberofemployees NOT IN (0.5)', 'Alpha Beta Gamma'],
  ['numberofemployees NOT IN (10, NULL)', ''],
  ['revenue BETWEEN -1 AND 100.5', 'Alpha'],
  ["parentaccountid = '{Alpha}'", 'Beta'],
  ["parentaccountidname = 'Beta'", 'Gamma'],
  ['createdon > DATEADD(day, -1, GETUTCDATE())', 'Alpha Beta Delta Gamma'],
  ['createdon > GETUTCDATE()', ''],
  ["createdon = DATEADD(minute, 30, '20260311 15:00')", 'Alpha Beta Delta Gamma'],
  ["name = 'Beta' -- AND 1 = 1\n/* ; */", 'Beta'],
])('WHERE %s', async (where, names) => {
  expect(await table(`SELECT name FROM account WHERE ${where} ORDER BY name;`, 'name')).toBe(names);
});

test('a day is earlier than its own noon', async () => {
  expect(await table("SELECT firstname FROM contact WHERE birthdate < '2000-01-01 12:00'", 'firstname')).toBe('Ann');
});

test('adds the key and the etag, and annotates an alias', async () => {
  const statement = "SELECT a.Name, a.revenue AS takings, telephone1 FROM account AS a WHERE name = 'Beta'";
  const body = await api.get(urlOf(statement), ANNOTATED);
  expect(body['@odata.context']).toMatch(/#accounts\(name,revenue,telephone1,accountid\)$/);
  expect(body.value).toEqual([
    {
      '@odata.etag': expect.stringMatching(/^W\/"\d+"$/),
      accountid: api.ids.Beta,
      name: 'Beta',
      takings: 200,
      [`takings${ATTRIBUTE}`]: 'revenue',
      [`takings${FORMATTED}`]: '$200.00',
    },
  ]);
});

test('names lookups and joined columns as FetchXML does', async () => {
  const statement = `SELECT primarycontactid, firstname, c.parentcustomerid
    FROM account a JOIN contact c ON c.contactid = a.primarycontactid ORDER BY firstname DESC`;
  expect((await rows(statement, ANNOTATED))[0]).toMatchObject({
    _primarycontactid_value: api.ids.Cy,
    'c.firstname': 'Cy',
    [`c.firstname${ATTRIBUTE}`]: 'firstname',
    'c.parentcustomerid': api.ids.Beta,
  });
});

test.each([
  ['INNER JOIN contact c ON a.accountid = c.parentcustomerid', 'Alpha:Ann Alpha:Bob Beta:Cy'],
  [
    "LEFT JOIN contact c ON a.accountid = c.parentcustomerid AND firstname <> 'Ann' AND annualincome < 65000",
    'Alpha:Bob Beta:- Delta:- Gamma:-',
  ],
  ["LEFT JOIN contact c ON a.accountid = c.parentcustomerid WHERE firstname <> 'Ann'", 'Alpha:Bob Beta:Cy'],
  ['LEFT JOIN contact c ON a.accountid = c.parentcustomerid WHERE c.contactid IS NULL', 'Delta:- Gamma:-'],
  [
    'LEFT JOIN account p ON p.accountid = a.parentaccountid JOIN contact c ON c.parentcustomerid = p.accountid',
    'Beta:Ann Beta:Bob Gamma:Cy',
  ],
])('%s', async (join, expected) => {
  const statement = `SELECT a.name, c.firstname AS who FROM account a ${join} ORDER BY a.name, who`;
  expect(await table(statement, 'name', 'who')).toBe(expected);
});

test('sorts choices and lookups by value', async () => {
  expect(await table('SELECT name FROM account ORDER BY customertypecode DESC', 'name')).toBe('Beta Alpha Gamma Delta');
  const sorted = [api.ids.Alpha, api.ids.Beta].sort(byId).join(' ');
  const from = 'FROM account WHERE parentaccountid IS NOT NULL';
  expect(await table(`SELECT parentaccountid p ${from} ORDER BY p`, 'p')).toBe(sorted);
  expect(await table(`SELECT parentaccountid p ${from} GROUP BY parentaccountid ORDER BY p`, 'p')).toBe(sorted);
});

test('distinct rows have no key', async () => {
  expect(await rows('SELECT DISTINCT numberofemployees FROM account ORDER BY numberofemployees DESC')).toEqual([
    { numberofemployees: 10 },
    { numberofemployees: 5 },
    {},
  ]);
});

test('aggregates pass over nulls', async () => {
  const measures = 'COUNT(*) n, COUNT(revenue) c, SUM(revenue) s, AVG(numberofemployees) a, MIN(name) l, MAX(name) h';
  expect(await rows(`SELECT ${measures} FROM account`)).toEqual([
    { n: 4, c: 2, s: 300.5, a: 6, l: 'Alpha', h: 'Gamma' },
  ]);
  expect(await rows("SELECT COUNT(*) n, SUM(revenue) s FROM account WHERE name = ''")).toEqual([{ n: 0 }]);
});

test('groups', async () => {
  const statement = `SELECT name, COUNT(*) n, COUNT(c.contactid) staff
    FROM account a LEFT JOIN contact c ON c.parentcustomerid = a.accountid GROUP BY name ORDER BY staff, name DESC`;
  expect(await table(statement, 'name', 'n', 'staff')).toBe('Gamma:1:0 Delta:1:0 Beta:1:1 Alpha:2:2');
  const unselected = 'COUNT(*) n FROM account GROUP BY numberofemployees';
  expect(await rows(`SELECT ${unselected} ORDER BY numberofemployees DESC`)).toEqual([{ n: 1 }, { n: 2 }, { n: 1 }]);
  expect(await rows(`SELECT DISTINCT ${unselected} ORDER BY n`)).toEqual([{ n: 1 }, { n: 2 }]);
});

test.each([
  ['SELECT fullname FROM contact ORDER BY parentcustomerid DESC, annualincome', 5],
  ['SELECT name, c.fullname FROM account a LEFT JOIN contact c ON c.parentcustomerid = a.accountid', 5],
  [
    `SELECT name, c.fullname, subject FROM account a LEFT JOIN contact c ON c.parentcustomerid = a.accountid
      LEFT JOIN task t ON t.regardingobjectid = a.accountid ORDER BY t.statecode DESC, a.statecode`,
    7,
  ],
  ["SELECT DISTINCT lastname FROM contact WHERE firstname NOT LIKE '%20+&#'", 4],
  ['SELECT address1_city, COUNT(*) n FROM account GROUP BY address1_city', 3],
])('pages with every row once: %s', async (statement, count) => {
  const whole = await rows(statement);
  expect(whole).toHaveLength(count);
  for (const size of [1, 2]) {
    const pages = await api.pages(urlOf(statement), size);
    expect(pages).toHaveLength(Math.ceil(count / size));
    expect(pages.flat()).toEqual(whole);
  }
});

test('aggregates at most 50,000 rows', async () => {
  const large = openApi({ rows: 300 });
  const join =
    'FROM contact a JOIN contact b ON a.donotphone = b.donotphone JOIN account c ON c.statecode = a.statecode';
  expect(await large.send('GET', urlOf(`SELECT COUNT(*) n ${join}`))).toMatchObject({
    status: 400,
    code: '0x8004E023',
  });
});

const JOIN = 'FROM account a LEFT JOIN contact c ON c.parentcustomerid = a.accountid';
test.each([
  ['SELECT * FROM account', 'SELECT *'],
  ["SELECT 'x' AS y FROM account", 'a literal or an expression'],
  ['SELECT revenue * 2 AS y FROM account', 'a literal or an expression'],
  ['SELECT YEAR(createdon) AS y FROM account', 'a function in the select list'],
  ['SELECT COUNT(DISTINCT name) n FROM account', 'DISTINCT inside'],
  ['SELECT COUNT(*) FROM account', 'without an alias'],
  ['SELECT TOP 1 name FROM account', 'TOP'],
  ['SELECT name FROM account ORDER BY name OFFSET 1 ROWS', 'OFFSET'],
  ['SELECT name FROM account GROUP BY name HAVING COUNT(*) > 1', 'HAVING'],
  ['SELECT name, COUNT(*) n FROM account', "'name' is neither in GROUP BY"],
  ['SELECT COUNT(*) n FROM account GROUP BY YEAR(createdon)', 'a function in GROUP BY'],
  ['SELECT COUNT(*) n FROM account GROUP BY createdon', 'a date in GROUP BY'],
  ['SELECT name FROM account ORDER BY LEN(name)', 'a function in ORDER BY'],
  ['SELECT name FROM account ORDER BY 1', 'anything but a column in ORDER BY'],
  ['SELECT DISTINCT name FROM account ORDER BY revenue', 'must be selected'],
  ['SELECT name, revenue AS name FROM account', 'Two columns'],
  ['SELECT name FROM account UNION SELECT name FROM account', 'UNION'],
  ['SELECT name FROM account; SELECT name FROM account', 'a second statement'],
  ['DELETE FROM account', 'anything but SELECT'],
  ['', 'not valid'],
  ['SELECT nme FROM account', "Name = 'nme'"],
  [`SELECT statecode ${JOIN}`, 'more than one column'],
  [`SELECT name ${JOIN.replace('LEFT', 'RIGHT')}`, 'RIGHT JOIN'],
  [`SELECT name ${JOIN.replace('LEFT', 'FULL')}`, 'FULL JOIN'],
  ['SELECT name FROM account CROSS JOIN contact', 'CROSS JOIN'],
  [`SELECT name ${JOIN} AND a.statecode = 0`, 'any table but the joined one'],
  [`SELECT name ${JOIN} AND a.statecode = c.statecode`, 'anything but a constant'],
  [`SELECT name ${JOIN} OR c.statecode = 0`, 'ON needs an ='],
  ['SELECT name FROM account a JOIN contact c ON c.fullname = a.accountid', 'types differ'],
  ...[
    ['1 = 1', 'two constants'],
    ['name = address1_city', 'anything but a constant'],
    ['YEAR(createdon) = 2026', 'a function in a condition'],
    ['revenue > 1 + 1', 'arithmetic'],
    ['accountid IN (SELECT parentcustomerid FROM contact)', 'a subquery'],
    ['EXISTS (SELECT contactid FROM contact)', 'a subquery'],
    ['createdon = lastxdays(7)', 'lastxdays'],
    ["createdon > usertime('2026-01-01')", 'usertime'],
    ['createdon > GETDATE()', 'GETDATE'],
    ["createdon > DATEADD(day, 1, 'soon')", 'gives no date'],
    ['name = @name', 'a parameter'],
    ["NOT name = 'a'", 'NOT'],
    ["name LIKE 'a!%' ESCAPE '!'", 'ESCAPE'],
    ['donotemail = TRUE', 'TRUE'],
    ['donotemail', 'compares nothing'],
    ["revenue = 'much'", 'much'],
    ["name = 'a", 'not valid at position 38'],
  ].map(([where, cause]) => [`SELECT name FROM account WHERE ${where}`, cause]),
])('refuses %s', async (statement, cause) => {
  const message = expect.stringMatching(cause.replace('*', '\\*'));
  expect(await api.send('GET', urlOf(statement))).toMatchObject({ status: 400, message });
});

test('takes the statement alone, on the entity set of its table, and only online', async () => {
  const statement = 'SELECT fullname FROM contact';
  const refusal = async (url, org = api) => (await org.send('GET', url)).message;
  expect(await refusal(urlOf(statement, 'accounts'))).toContain("does not belong to 'accounts'");
  expect(await refusal(`${urlOf(statement)}&$top=1`)).toContain('$top is not supported');
  const related = `accounts(${api.ids.Alpha})/contact_customer_accounts`;
  expect(await refusal(urlOf(statement, related))).toContain('sql is not supported');
  expect(await refusal(urlOf(statement), openApi({ org: 'onprem' }))).toContain('sql is not supported');
});
