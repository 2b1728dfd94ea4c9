/** SQL statements of more than 50,000 rows, which is as far as page numbers reach. */
import { openQueryOrg } from '../support/queries';
import { runText } from '../support/sql';
import { mismatchOf, openOracle } from '../support/sqlite-oracle';

/** Nearly every contact with nearly every other. */
const PAIRS = 'FROM contact a LEFT JOIN contact b ON b.statecode = a.statecode';

describe.each([
  [
    'online',
    [
      'a.annualincome',
      'a.annualincome DESC',
      'b.jobtitle DESC, a.birthdate',
      'b.owneridname',
      'a.contactid DESC, b.jobtitle',
    ],
  ],
  ['onprem', ['a.jobtitle DESC, a.createdon']],
])('on %s', (kind, orders) => {
  let org, oracle;
  beforeAll(async () => {
    org = await openQueryOrg({ org: kind, rows: 240 });
    oracle = await openOracle(org);
  });
  afterAll(() => oracle.close());

  test.each(orders)('a join that is sorted by %s arrives whole and in order', async (order) => {
    const keys = order.replace(/ DESC/g, '');
    const { rows, incomplete } = await runText(org, `SELECT a.contactid, b.contactid ${PAIRS} ORDER BY ${order}`);
    // The keys break ties as the org does, which only makes the rows quick to find.
    const expected = oracle.run(`SELECT a.contactid, b.contactid, ${keys} ${PAIRS} ORDER BY ${order}, 1, 2`).rows;
    expect(expected.length).toBeGreaterThan(50_000);
    expect(incomplete).toBeUndefined();
    expect(mismatchOf(rows, expected, { rankOf: (row) => row.slice(2) })).toBeUndefined();
  });

  test.each([
    ['TOP 50010 $', 0, 50_010],
    ['$ OFFSET 50005 ROWS FETCH NEXT 5 ROWS ONLY', 50_005, 5],
  ])('a join in the order of its keys is cut by %s', async (form, skip, top) => {
    const text = `a.contactid, b.contactid ${PAIRS} ORDER BY 1, 2`;
    const { rows, incomplete } = await runText(org, `SELECT ${form.replace('$', text)}`);
    expect(incomplete).toBeUndefined();
    expect(mismatchOf(rows, oracle.run(`SELECT ${text}`).rows, { rankOf: (row) => row, skip, top })).toBeUndefined();
  });

  test('the page refuses to sort so many itself', async () => {
    await expect(runText(org, `SELECT TOP 3 a.contactid ${PAIRS} ORDER BY a.ownerid`)).rejects.toThrow(
      /the page does it for at most 50,000 rows/,
    );
  });
});
