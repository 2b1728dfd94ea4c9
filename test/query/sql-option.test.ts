import { decodePasted, fillQuery, formatQuery, readQuery } from '../../src/query';
import { openQueryOrg } from '../support/queries';
import { runText } from '../support/sql';
import { problemsOf } from './editor';

const ROOT = 'https://org.crm.dynamics.com/api/data/v9.2/';
const NAME = "O'Neil & b+c #20%";
const WHERE = 'SELECT name FROM account WHERE';

let org;
beforeAll(async () => {
  org = await openQueryOrg();
  await org.create('accounts', { name: NAME, contact_customer_accounts: [{ lastname: 'Ray' }] });
});
const sent = async (text, values = {}) => {
  const { source, problems } = await fillQuery(readQuery(text), values, org.metadata);
  return problems ?? source.url.parameters.map(({ name, value }) => `${name}=${value}`).join('|');
};

describe.each([
  `${WHERE} name LIKE '%l & b+c%'`,
  `${WHERE} name LIKE '%20%' OR name LIKE '%ab' OR name LIKE '%25' OR name LIKE '%40'`,
  `${WHERE} name = 'O''Neil & b+c #20%' OR name = '&$top=1' OR name LIKE'a // b'`,
  `SELECT name, -- it's 20%25 &more=1 (\n\tstatecode\r\nFROM account /* "a" &b=%20\n*/\nWHERE name\n  LIKE N'%neil%';`,
  `--a+b: 50% off, {soon}\nSELECT [name] FROM account WHERE statecode IN (\n  0,\n  1\n) -- the end`,
])('%s', (statement) => {
  const texts = [
    `accounts?sql=${statement}`,
    `// mine\naccounts\n  ?sql=\n${statement}\n`,
    `GET ${ROOT}accounts?sql=${statement}\nAccept: application/json`,
    `${ROOT}accounts?sql=${encodeURIComponent(statement)}`,
    `GET ${ROOT}accounts?${new URLSearchParams({ sql: statement })} HTTP/1.1`,
  ];

  test.each(texts.map((text, index) => [index, text]))('is sent as written, in form %i', async (_, text) => {
    for (const each of [text, decodePasted(text) ?? text, formatQuery(readQuery(text))]) {
      expect(await sent(each)).toBe(`sql=${statement}`);
      expect(await problemsOf(each, org.metadata)).toEqual([]);
    }
    expect((await runText(org, text)).rows.map(([name]) => name)).toEqual([NAME]);
  });
});

test('a statement ends at the next option, and loses only the lines that the editor commented out', async () => {
  expect(await sent(`accounts?sql=${WHERE} statecode & 1 = 1&$top=1`)).toBe(`sql=${WHERE} statecode & 1 = 1|$top=1`);
  expect(await sent('accounts?sql=SELECT name -- a\n// , b\nFROM account')).toBe('sql=SELECT name -- a\nFROM account');
});

test('parameters are filled in, and escaped', async () => {
  expect(await sent(`accounts?sql=${WHERE} name = '{who}'`, { '{who}': "O'N" })).toBe(`sql=${WHERE} name = 'O''N'`);
  expect(await sent(`accounts?sql=${WHERE} statecode = {n}`, { '{n}': '1' })).toBe(`sql=${WHERE} statecode = 1`);
});

test('the columns are those of the select list, even where no row has a value', async () => {
  const { names, shown, columns } = await runText(
    org,
    `accounts?sql=SELECT c.lastname, revenue AS takings, name, fullname, a.ownerid, c.jobtitle
      FROM account a JOIN contact c ON c.parentcustomerid = a.accountid`,
  );
  expect(names).toEqual(['c.lastname', 'takings', 'name', 'fullname', 'ownerid', 'c.jobtitle']);
  expect(shown).toEqual([['Ray', '', NAME, 'Ray', expect.stringMatching(/^[A-Z]\w+ /), '']]);
  expect(columns[1].type).toBe('Money');
  const groups = await runText(org, 'accounts?sql=SELECT COUNT(*) n, statecode FROM account GROUP BY statecode');
  expect([groups.names, groups.shown]).toEqual([['n', 'statecode'], [['1', 'Active']]]);
});

test('pages to the end', async () => {
  const large = await openQueryOrg({ rows: 10_500 });
  const { rows, incomplete } = await runText(large, 'contacts?sql=SELECT contactid FROM contact -- all');
  expect([rows.length, new Set(rows.flat()).size, incomplete]).toEqual([10_500, 10_500, undefined]);
}, 60_000);

test.each([
  "accounts?sql=SELECT+name+FROM+account+WHERE+name+BETWEEN+'A'+AND+'B'",
  `fetch("accounts?sql=SELECT name FROM account WHERE name BETWEEN 'A' AND 'B'")`,
])('the statement is found in %s', (text) => {
  const value = "SELECT name FROM account WHERE name BETWEEN 'A' AND 'B'";
  expect(readQuery(text).source.url.parameters).toEqual([{ name: 'sql', value }]);
});
