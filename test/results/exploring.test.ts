import fc from 'fast-check';
import { applyEdits, outlineOf, readQuery, sortingBy, takeStep } from '../../src/query';
import { cellOf, cellText } from '../../src/results/cell';
import { valueColumn } from '../../src/results/column';
import { DecimalSum } from '../../src/results/decimal';
import { headingsOf } from '../../src/results/display-names';
import { sortedRows } from '../../src/results/sort';
import { totalsOf } from '../../src/results/totals';
import { ExactNumber } from '../../src/web-api/json';
import { openQueryOrg, withoutMetadata } from '../support/queries';

const typed = (type) => ({ ...valueColumn({ path: [] }, 'x', ['x'], 'x'), type });
const FORMATTED = 'x@OData.Community.Display.V1.FormattedValue';

test('a sum keeps every digit', () => {
  const decimal = (units) =>
    `${units < 0n ? '-' : ''}${String(units < 0n ? -units : units)
      .padStart(5, '0')
      .replace(/.{4}$/, '.$&')}`;
  const amounts = fc.array(fc.oneof(fc.bigInt(-(10n ** 22n), 10n ** 22n), fc.bigInt(-20000n, 20000n)), {
    minLength: 1,
  });
  const property = fc.property(amounts, (all) => {
    const sum = all.reduce((total, units) => total.add(new ExactNumber(decimal(units))), new DecimalSum());
    expect(sum.toString()).toBe(decimal(all.reduce((a, b) => a + b)));
  });
  fc.assert(property, { seed: 14, numRuns: 300 });
  expect([0.1, 0.2, 1e-7, 1e21].reduce((sum, each) => sum.add(each), new DecimalSum()).toString()).toBe(
    '1000000000000000000000.3000001',
  );
});

test('amounts in two currencies have no sum', async () => {
  const rows = ['$1.00', '($2.00)', '3,00 €'].map((shown, index) => ({ x: index, [FORMATTED]: shown }));
  expect(await totalsOf(rows.slice(0, 2), [typed('Money')])).toEqual({ count: 2, sum: '1', average: '0.5' });
  expect(await totalsOf(rows, [typed('Money')])).toEqual({ count: 3, mixesCurrencies: true });
});

test('numbers that a double cannot tell apart are sorted by their digits', () => {
  const digits = ['-9223372036854775807', '5', '9223372036854775806', '9223372036854775807'];
  const rows = [3, 0, 2, 1].map((at) => ({ x: at === 1 ? 5 : new ExactNumber(digits[at]) }));
  expect(sortedRows(rows, typed('BigInt'), false, true).map(({ x }) => String(x))).toEqual(digits);
});

describe.each([
  ['with metadata', undefined],
  ['without metadata', withoutMetadata],
])('%s', (_, between) => {
  test.each(['annualincome', 'numberofchildren', 'birthdate', 'createdon'])(
    '%s sorts as the org sorts it',
    async (name) => {
      const org = Object.assign(await openQueryOrg({ org: 'onprem', rows: 300 }), { between });
      const { rows, columns } = await org.table(`contacts?$select=${name}`);
      const expected = await org.rows(`contacts?$select=${name}&$filter=${name} ne null&$orderby=${name} desc`);
      const values = (all) => all.map((row) => row[name]);
      expect(new Set(values(expected)).size).toBeGreaterThan(3);
      expect(values(sortedRows(rows, columns[0], true, true)).slice(0, expected.length)).toEqual(values(expected));
    },
  );

  test('a choice sorts by its label, or raw by its value', async () => {
    const org = Object.assign(await openQueryOrg({ rows: 30 }), { between });
    const { rows, columns } = await org.table('contacts?$select=gendercode&$filter=gendercode ne null');
    const order = (formatted) => [
      ...new Set(sortedRows(rows, columns[0], false, formatted).map((row) => cellText(cellOf(row, columns[0]), true))),
    ];
    expect([order(true), order(false)]).toEqual([
      ['Female', 'Male'],
      ['Male', 'Female'],
    ]);
  });
});

describe('a sort that is written into the query', () => {
  const COMPANY =
    '<link-entity name="account" from="accountid" to="parentcustomerid"><attribute name="revenue" /></link-entity>';
  const GROUPS =
    '<attribute name="jobtitle" alias="job" groupby="true" /><attribute name="annualincome" alias="total" aggregate="sum" />';
  const contacts = (content, more = '') => `<fetch${more}><entity name="contact">${content}</entity></fetch>`;

  async function sorted(text, name) {
    const org = await openQueryOrg({ rows: 60 });
    const [tables, { columns }] = [await org.metadata.tables(), await org.table(text)];
    const loaded = await Promise.all(['contact', 'account'].map((each) => org.metadata.table(each)));
    const table = (wanted) => loaded.find(({ logicalName }) => logicalName === wanted);
    const column = columns.find((each) => each.name === name);
    const outcome = takeStep(outlineOf(readQuery(text), { apiVersion: 9.2, tables, table }), sortingBy(column, true));
    const rows = outcome.edits && (await org.rows(applyEdits(text, outcome.edits)));
    return outcome.reason ?? rows.map((row) => cellOf(row, column).value ?? -1);
  }

  test.each([
    ['contacts?$select=annualincome&$orderby=lastname', 'annualincome'],
    ['contacts?$apply=groupby((numberofchildren),aggregate($count as n))', 'numberofchildren'],
    [contacts('<attribute name="annualincome" alias="pay" /><order attribute="lastname" />'), 'pay'],
    [contacts(`<attribute name="lastname" /><order attribute="lastname" />${COMPANY}`), 'account1.revenue'],
    [contacts(`${GROUPS}<order alias="job" />`, ' aggregate="true"'), 'total'],
  ])('is its only one: %s', async (text, name) => {
    const values = await sorted(text, name);
    expect(new Set(values).size).toBeGreaterThan(2);
    expect(values).toEqual([...values].sort((a, b) => b - a));
  });

  test.each([
    [
      'contacts?$select=lastname&$expand=parentcustomerid_account($select=name)',
      'parentcustomerid_account/name',
      'sortByRelated',
    ],
    ['contacts?$apply=groupby((jobtitle),aggregate($count as n))', 'n', 'sortByAggregate'],
  ])('is refused where OData cannot say it: %s', async (text, name, reason) => {
    expect(await sorted(text, name)).toBe(reason);
  });
});

test.each([
  [
    'contacts?$select=address1_city&$expand=parentcustomerid_account($select=name;$expand=primarycontactid($select=fullname)),Contact_Tasks($select=subject)',
    ['Address 1: City', 'Company Name: Account Name', 'Company Name: Primary Contact: Full Name', 'Task'],
  ],
  [
    `<fetch><entity name="contact"><attribute name="lastname" alias="a" /><attribute name="lastname" alias="b" />
      <link-entity name="account" from="accountid" to="parentcustomerid" alias="c"><attribute name="address1_city" /></link-entity></entity></fetch>`,
    ['Last Name (a)', 'Last Name (b)', 'Company Name: City'],
  ],
  [
    'contacts?$apply=groupby((parentcustomerid_account/name),aggregate(annualincome with sum as s,$count as n))',
    ['Company Name: Account Name', 'Annual Income (Sum)', 'Count'],
  ],
])('the display names of %s are distinct, and name the way to each column', async (text, headings) => {
  const org = await openQueryOrg({ rows: 20 });
  expect(headingsOf((await org.table(text)).columns, true)).toEqual(headings);
});
