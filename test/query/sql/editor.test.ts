import fc from 'fast-check';
import { completeQuery, describeColumn, formatQuery, readQuery } from '../../../src/query';
import { damagedFrom, QUERIES } from '../damaged';
import { openEditor } from '../editor';

const ACCOUNTS = 'SELECT name FROM account';
const JOINED = 'FROM account a JOIN contact c ON c.contactid = a.primarycontactid';
let editor;
beforeAll(async () => (editor = await openEditor()));

describe('completion', () => {
  /** A bar marks the cursor. */
  const offered = async (marked, explicit) =>
    (await completeQuery(marked.replace('|', ''), marked.indexOf('|'), editor.metadata, explicit))?.options.map(
      ({ insert }) => insert,
    ) ?? [];

  test.each([
    ['SELECT name FROM acc|', 'account'],
    ['SELECT na| FROM account', 'name'],
    ['SELECT name, , rev| FROM account', 'revenue'],
    ['SELECT [na|] FROM account', 'name'],
    ['SELECT cou| FROM systemuser', 'COUNT()'],
    [`SELECT c.| ${JOINED}`, 'fullname'],
    [`SELECT full| ${JOINED}`, 'c.fullname'],
    ['SELECT name fr|', 'FROM'],
    ['select name from account wh|', 'where'],
    [`${ACCOUNTS} WHERE Annual R|`, 'revenue'],
    [`${ACCOUNTS} WHERE statec|`, 'statecode', 'statecodename'],
    [`${ACCOUNTS} WHERE industrycode = Consul|`, '7'],
    [`${ACCOUNTS} WHERE createdon = lastxd|`, 'lastxdays()'],
    [`${ACCOUNTS} WHERE createdon > DATEADD(m|)`, 'month', 'minute'],
    [`${ACCOUNTS} WHERE name IS NOT n|`, 'NULL'],
    [`${ACCOUNTS} a WHERE EXISTS (SELECT 1 FROM task t WHERE t.reg|`, 'regardingobjectid'],
    ['SELECT name AS company FROM account ORDER BY comp|', 'company'],
  ])('%s', async (marked, ...first) => expect((await offered(marked, false)).slice(0, first.length)).toEqual(first));

  test.each([
    [
      `${ACCOUNTS} a JOIN con|`,
      'contact c ON c.contactid = a.primarycontactid',
      'contact c ON c.parentcustomerid = a.accountid',
      'contact',
    ],
    [`${ACCOUNTS} a JOIN con| c ON 1 = 1`, 'contact'],
    [`${ACCOUNTS} a JOIN contact p ON |`, 'p.contactid = a.primarycontactid', 'p.parentcustomerid = a.accountid'],
    [`${ACCOUNTS} a JOIN account b ON |`, 'b.accountid = a.parentaccountid', 'b.parentaccountid = a.accountid'],
    ['SELECT 1 FROM teammembership m JOIN team t ON |', 't.teamid = m.teamid'],
  ])('joins come from relationships: %s', async (marked, ...first) => {
    expect((await offered(marked, false)).slice(0, first.length)).toEqual(first);
  });

  test.each([
    `${ACCOUNTS} a|`,
    'SELECT name FROM lead l|',
    `${ACCOUNTS} |`,
    'SELECT name, |',
    `${ACCOUNTS} WHERE revenue > 1|`,
    `${ACCOUNTS} WHERE name = 'na|'`,
    `${ACCOUNTS} -- na|`,
    'select name from|',
    `${ACCOUNTS} GROUP BY statecode|`,
    `${ACCOUNTS} WHERE statecode =|`,
    `${ACCOUNTS} WHERE fax IS NULL OR|`,
    `${ACCOUNTS} WHERE fax IS NULL OR (|`,
    `${ACCOUNTS} a JOIN contact|`,
    `SELECT jobtitle| ${JOINED}`,
  ])('nothing is in the way of Enter in %s', async (marked) => expect(await offered(marked, false)).toEqual([]));
});

test.each([
  ['SELECT Rev|enue FROM account', 'Annual Revenue'],
  [`SELECT job|title ${JOINED}`, 'Job Title'],
  [`SELECT c.tele|phone1 ${JOINED}`, 'Business Phone'],
  [`SELECT a.tele|phone1 ${JOINED}`, 'Main Phone'],
])('the column under the pointer in %s is %s', async (marked, displayName) => {
  expect(await describeColumn(readQuery(marked.replace('|', '')), marked.indexOf('|'), editor.metadata)).toMatchObject({
    displayName,
  });
});

test('each kind of word has its colour', () => {
  const text = "select COUNT(*) from account a where a.from = 'b' + @c or fax = 1 -- d";
  const coloured = readQuery(text).highlights.flatMap(({ from, to, style }) =>
    style === 'punctuation' ? [] : `${style} ${text.slice(from, to)}`,
  );
  expect(coloured).toEqual([
    'keyword select',
    'function COUNT',
    'keyword from',
    'table account',
    'keyword where',
    "string 'b'",
    'alias @c',
    'keyword or',
    'number 1',
    'comment -- d',
  ]);
});

describe('Format', () => {
  const format = (text) => formatQuery(readQuery(text));

  test('gives each clause a line, and keeps names, values and comments as they are', () => {
    const text = `-- top\nselect top(5) a.Name,count(*) n from dbo.account a inner join contact c on c.parentcustomerid=a.accountid -- why
      where (a.revenue>-1 or a.fax like 'a  b') and a.createdon=LastXDays(@Days) /* in */ and not exists(select 1 from task t where t.regardingobjectid=a.accountid and t.statecode in(0,1))
      group by a.Name having count(*)>1 order by 2 desc;`;
    expect(format(text)).toBe(`-- top
SELECT TOP (5) a.Name, COUNT(*) n
FROM dbo.account a
INNER JOIN contact c ON c.parentcustomerid = a.accountid -- why
WHERE (a.revenue > -1 OR a.fax LIKE 'a  b')
  AND a.createdon = lastxdays(@Days) /* in */
  AND NOT EXISTS (
    SELECT 1
    FROM task t
    WHERE t.regardingobjectid = a.accountid
      AND t.statecode IN (0, 1))
GROUP BY a.Name
HAVING COUNT(*) > 1
ORDER BY 2 DESC;`);
  });

  test('breaks a long list, and leaves a broken text alone', () => {
    const columns = ['name', 'accountnumber', 'address1_city', 'address1_country', 'numberofemployees', 'revenue'];
    expect(format(`select ${columns} from account`)).toBe(`SELECT\n  ${columns.join(',\n  ')}\nFROM account`);
    expect(format('select name from account; go')).toBe('SELECT name\nFROM account;\nGO');
    expect(format('select name, from account')).toBe('select name, from account');
  });

  test('changes no token of any text, and nothing the second time', () => {
    const tokensOf = (text) =>
      readQuery(text).reading.tokens.flatMap((token) => (token.kind === 'space' ? [] : token.text.toLowerCase()));
    fc.assert(
      fc.property(damagedFrom([QUERIES[0], 'SELECT 1 - -1, 2 .a, a.1 FROM b -- c']), (text) => {
        fc.pre(readQuery(text).language.translator !== undefined && !readQuery(text).comments.length);
        const formatted = format(text);
        expect(tokensOf(formatted)).toEqual(tokensOf(text));
        expect(format(formatted)).toBe(formatted);
      }),
      { seed: 8, numRuns: 250 },
    );
  });
});
