/** What the page does to the rows of a SQL statement, where that takes many rows or an org that misbehaves. */
import { fillQuery, readQuery } from '../../src/query';
import { exportResult } from '../../src/results/export/export';
import { EXPORT_FORMATS } from '../../src/results/export/formats';
import { editingPages, openQueryOrg } from '../support/queries';
import { runText } from '../support/sql';
import { mismatchOf, openOracle } from '../support/sqlite-oracle';

/** Nearly every contact with nearly every other. */
const PAIRS = 'FROM contact a JOIN contact b ON b.statecode = a.statecode';
const inOrder = { rankOf: (_, index) => [index] };

let org, oracle;
beforeAll(async () => {
  org = await openQueryOrg({ rows: 240 });
  oracle = await openOracle(org);
});
afterEach(() => (org.between = undefined));
afterAll(() => oracle.close());

async function expectSameRows(tsql, sqlite = tsql) {
  const result = await runText(org, tsql);
  expect(result.refusals).toBeUndefined();
  expect(result.rows.length).toBeGreaterThan(0);
  expect(mismatchOf(result.rows, oracle.run(sqlite).rows, inOrder)).toBeUndefined();
  return result;
}

describe('across 5,000 rows', () => {
  const sorted = (order) =>
    `a.contactid, b.contactid ${PAIRS} WHERE a.gendercode = 1 AND b.gendercode IS NULL ${order}`;
  const byIncome = sorted('ORDER BY a.annualincome DESC, 1, 2');
  const byKey = sorted('ORDER BY 1, 2');

  test.each([
    [`TOP 5001 ${byIncome}`, `${byIncome} LIMIT 5001`],
    [`${byIncome} OFFSET 4995 ROWS FETCH NEXT 10 ROWS ONLY`, `${byIncome} LIMIT 10 OFFSET 4995`],
    [`${byIncome} OFFSET 5000 ROWS FETCH NEXT 1 ROW ONLY`, `${byIncome} LIMIT 1 OFFSET 5000`],
    [`${byKey} OFFSET 5003 ROWS`, `${byKey} LIMIT -1 OFFSET 5003`],
  ])('SELECT %s', async (tsql, sqlite) => {
    expect(oracle.run(`SELECT ${byKey}`).rows.length).toBeGreaterThan(5010);
    await expectSameRows(`SELECT ${tsql}`, `SELECT ${sqlite}`);
  });
});

describe('an aggregate that is merged from parts', () => {
  const isSplit = () => org.sent.filter((url) => url.includes('aggregate="true"')).length > 2;
  beforeEach(() => (org.sent.length = 0));

  test('has HAVING, order and top applied to the totals of more than 50,000 rows', async () => {
    const text = (average) =>
      `a.jobtitle, COUNT(*), COUNT(b.numberofchildren), ${average} AS mean, MIN(a.birthdate) ${PAIRS} ` +
      'GROUP BY a.jobtitle HAVING COUNT(*) > 2500 AND SUM(a.annualincome) > 0 ORDER BY mean DESC, 1';
    await expectSameRows(
      `SELECT TOP 4 ${text('AVG(a.annualincome)')}`,
      `SELECT ${text('ROUND(AVG(a.annualincome), 4)')} LIMIT 4`,
    );
    expect(isSplit()).toBe(true);
  });

  test('has them applied to more than 5,000 groups', async () => {
    const groups = `a.contactid, b.contactid, SUM(b.annualincome) ${PAIRS} WHERE a.gendercode = 1 AND b.gendercode IS NULL GROUP BY a.contactid, b.contactid`;
    const text = `SELECT ${groups} HAVING MAX(b.annualincome) > 100000 ORDER BY 1 DESC, 3, 2`;
    await expectSameRows(`${text} OFFSET 3 ROWS`, `${text} LIMIT -1 OFFSET 3`);
    expect(isSplit()).toBe(true);
  });
});

test('a SUM of only nulls is null, also from an org that gives 0', async () => {
  let zeros = 0;
  org.between = editingPages(({ value }) => {
    for (const row of value) if (row.children === undefined) [row.children] = [0, zeros++];
  });
  const groups =
    'SELECT parentcustomerid, gendercode, SUM(numberofchildren) AS children FROM contact GROUP BY parentcustomerid, gendercode';
  await expectSameRows(`${groups} ORDER BY children, 1, 2`);
  await expectSameRows(`${groups} HAVING SUM(numberofchildren) IS NULL ORDER BY 1, 2`);
  await expectSameRows(`${groups} HAVING SUM(numberofchildren) < 1 ORDER BY 1, 2`);
  expect(zeros).toBeGreaterThan(0);
});

describe('two records with one name', () => {
  let twins;
  beforeAll(async () => {
    twins = await openQueryOrg();
    const companies = [
      ['Contoso', [1, 2]],
      ['CONTOSO', [8, null]],
      ['Fabrikam', [5, 5, null]],
    ];
    for (const [name, children] of companies) {
      const company = {
        'parentcustomerid_account@odata.bind': `/accounts(${await twins.create('accounts', { name })})`,
      };
      for (const numberofchildren of children) await twins.create('contacts', { numberofchildren, ...company });
    }
  });
  const totals = 'COUNT(*), SUM(numberofchildren), AVG(numberofchildren), MIN(numberofchildren), MAX(numberofchildren)';

  test('are one group by name, before HAVING and TOP', async () => {
    const { rows, notes } = await runText(
      twins,
      `SELECT TOP 1 parentcustomeridname, ${totals} FROM contact GROUP BY parentcustomeridname HAVING COUNT(*) > 2 ORDER BY 2 DESC`,
    );
    expect(rows).toEqual([[expect.stringMatching(/^contoso$/i), 4, 11, 3, 1, 8]]);
    expect(notes).toContain('Groups that have the same name were merged.');
  });

  test('stay two where the id is grouped too', async () => {
    const { rows } = await runText(
      twins,
      'SELECT parentcustomeridname, SUM(numberofchildren) FROM contact GROUP BY parentcustomeridname, parentcustomerid ORDER BY 2',
    );
    expect(rows).toEqual([
      ['Contoso', 3],
      ['CONTOSO', 8],
      ['Fabrikam', 10],
    ]);
  });

  test('are one distinct row', async () => {
    expect((await runText(twins, 'SELECT DISTINCT parentcustomeridname FROM contact')).rows).toHaveLength(2);
  });

  test('give no count of distinct values, which cannot be added up', async () => {
    await expect(
      runText(twins, 'SELECT COUNT(DISTINCT numberofchildren) FROM contact GROUP BY parentcustomeridname'),
    ).rejects.toThrow(/Several groups are named contoso/i);
  });
});

describe('a file has just the columns of the SELECT', () => {
  async function exported(text, extension) {
    const { source } = await fillQuery(readQuery(text), {}, org.metadata);
    const format = EXPORT_FORMATS.find((each) => each.extension === extension);
    const { blob } = await exportResult(org, source, format, { formatted: false, locale: 'en-US' });
    return blob.text();
  }

  test.each([
    [
      'SELECT TOP 9 a.revenue AS [Sales in all], c.statecodename, c.fax FROM contact c JOIN account a ON a.accountid = c.parentcustomerid ORDER BY c.ownerid, c.contactid',
      ['Sales in all', 'statecodename', 'fax'],
    ],
    [
      'SELECT AVG(annualincome) AS mean, COUNT(*) FROM contact GROUP BY jobtitle HAVING MAX(birthdate) IS NOT NULL ORDER BY jobtitle',
      ['mean', 'COUNT(*)'],
    ],
    ['SELECT TOP 2 fax AS __proto__, fullname AS constructor FROM contact', ['__proto__', 'constructor']],
  ])('%s', async (text, names) => {
    const { rows } = await runText(org, text);
    const [heading, ...lines] = (await exported(text, 'csv')).trim().split('\r\n');
    expect(heading).toBe(names.join());
    expect(lines).toHaveLength(rows.length);
    const objects = JSON.parse(await exported(text, 'json'));
    expect(objects.map(Object.entries)).toEqual(rows.map((row) => names.map((name, index) => [name, row[index]])));
  });
});
