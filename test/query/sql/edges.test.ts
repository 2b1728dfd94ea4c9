/** Statements at the edge of what the org takes, where passing them on as written would fail or give other rows. */
import { convertQuery, readQuery } from '../../../src/query';
import { runText } from '../../support/sql';
import { mismatchOf, openOracle } from '../../support/sqlite-oracle';
import { filledOrg } from './filled-org';

let org, oracle;
beforeAll(async () => {
  org = await filledOrg('online');
  oracle = await openOracle(org);
});
afterAll(() => oracle.close());

test.each([
  'SELECT COUNT(*) FROM account WHERE donotemail = 2',
  'SELECT accountid FROM account WHERE donotemail <> -1',
  'SELECT accountid FROM account WHERE donotemail IN (1, 2)',
  'SELECT accountid FROM account WHERE numberofemployees < 3000000000',
  'SELECT name, MAX(fax) AS constructor, SUM(revenue) AS toString FROM account GROUP BY name',
  'SELECT fax AS valueOf, COUNT(*) FROM account GROUP BY fax',
  'SELECT accountid FROM account WHERE numberofemployees < customertypecode',
  'SELECT name FROM account GROUP BY name HAVING SUM(numberofemployees) > MIN(revenue)',
  'SELECT accountid FROM account WHERE accountid NOT IN (SELECT c.parentcustomerid FROM contact c JOIN account b ON b.accountid = c.parentcustomerid)',
  'SELECT c.contactid FROM contact c JOIN account a ON a.accountid = c.parentcustomerid WHERE c.parentcustomerid NOT IN (SELECT accountid FROM account WHERE revenue > 2)',
])("%s gives SQLite's rows", async (text) => {
  const { rows, refusals } = await runText(org, text);
  expect(refusals).toBeUndefined();
  expect(rows).not.toHaveLength(0);
  expect(mismatchOf(rows, oracle.run(text).rows)).toBeUndefined();
});

test('a number beyond 32 bits is not sent for a whole number, but is compared with its sum', async () => {
  const { source } = await runText(org, 'SELECT name FROM account WHERE numberofemployees < 3000000000');
  expect(source.xml).toContain('operator="le" value="2147483647"');

  const large = await filledOrg('online');
  for (let count = 0; count < 3; count++) await large.create('accounts', { name: 'Large', numberofemployees: 1e9 });
  const text = 'SELECT name FROM account GROUP BY name HAVING SUM(numberofemployees) = 3000000000';
  expect((await runText(large, text)).rows).toEqual([['Large']]);
});

test.each([
  [
    'SELECT name FROM account WHERE revenue > numberofemployees',
    'revenue and numberofemployees are of different types.',
  ],
  [
    'SELECT a.name FROM account a JOIN contact c ON c.sample_score = a.revenue',
    'sample_score and revenue are of different types.',
  ],
  ["SELECT name FROM account WHERE entityimage = 'a'", 'The org cannot test entityimage.'],
  [
    'SELECT COUNT(*) FROM task GROUP BY activitytypecode HAVING activitytypecode = 4212 OR COUNT(*) = 0',
    'This column takes a value in quotes.',
  ],
  [
    'SELECT name FROM account WHERE accountid NOT IN (SELECT c.parentcustomerid FROM contact c LEFT JOIN account b ON b.accountid = c.parentcustomerid)',
    expect.stringContaining('parentcustomerid can'),
  ],
  [
    'SELECT t.subject FROM account a JOIN contact c ON c.parentcustomerid = a.accountid RIGHT JOIN task t ON t.regardingobjectid = c.contactid JOIN systemuser u ON u.systemuserid = t.createdby',
    expect.stringMatching(/^A RIGHT JOIN is supported only/),
  ],
])('%s is refused', async (text, reason) => {
  expect((await runText(org, text)).refusals).toEqual([reason]);
});

test('Convert says that FetchXML keeps groups of one name apart, also where the name is not selected', async () => {
  const text = 'SELECT COUNT(*) AS n FROM contact GROUP BY parentcustomeridname';
  expect((await convertQuery(readQuery(text), org.metadata)).differences).toEqual([
    'FetchXML groups by parentcustomerid itself, so groups that have the same name stay apart.',
  ]);
});
