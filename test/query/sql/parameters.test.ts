import { describeParameters, fillQuery, readQuery, writeCode } from '../../../src/query';
import { savePersonalView } from '../../../src/web-api/save-view';
import { readLayout } from '../../../src/web-api/view-layout';
import { openQueryOrg } from '../../support/queries';
import { runText } from '../../support/sql';

const ACCOUNTS = 'SELECT name FROM account';
const AWKWARD = ["O'Brien & <Co>", "' OR 1=1 --", '{0} @a', '100%'];
let org;
beforeAll(async () => {
  org = await openQueryOrg();
  for (const [index, name] of AWKWARD.entries())
    await org.create('accounts', { name, revenue: 10 * index, industrycode: index + 1 });
});

const names = async (text, values) => (await runText(org, text, values)).rows.flat();
const filled = (text, values = {}) => fillQuery(readQuery(text), values, org.metadata);

test('each parameter is asked for once, as its column or its place needs', async () => {
  const text = `SELECT TOP (@top) name FROM account WHERE name LIKE '%' + @text + '@no' AND revenue > @Low AND revenue < @low * 2 -- @none
    AND statecode IN (@states) AND ownerid = @owner AND createdon > DATEADD(day, -@days, GETDATE())`;
  expect(
    (await describeParameters(readQuery(text), org.metadata)).map(({ name, kind, isList }) => [name, kind, isList]),
  ).toEqual([
    ['@top', 'wholeNumber', false],
    ['@text', 'pattern', false],
    ['@Low', 'number', false],
    ['@states', 'choice', true],
    ['@owner', 'reference', false],
    ['@days', 'wholeNumber', false],
  ]);
});

test.each(AWKWARD)('the value %s stays a value', async (name) => {
  expect(await names(`${ACCOUNTS} WHERE name = @name`, { '@name': name })).toEqual([name]);
});

test.each([
  ['WHERE revenue = @a + @b', { '@a': '10', '@b': '20' }, ['100%']],
  ["WHERE name = @a + @b + '%'", { '@a': '10', '@b': '0' }, ['100%']],
  ['WHERE industrycode IN (@list)', { '@list': 'Accounting, 4' }, [AWKWARD[0], '100%']],
  ['WHERE industrycodename = @label', { '@label': 'brokers' }, ['100%']],
  ['ORDER BY revenue OFFSET @n ROWS', { '@n': '3' }, ['100%']],
  ['WHERE quickfind(name LIKE {0} OR industrycode LIKE {0} OR revenue = {2})', { '{0}': 'Brok' }, ['100%']],
])('%s is worked out with %j', async (rest, values, expected) => {
  expect(await names(`${ACCOUNTS} ${rest}`, values)).toEqual(expected);
});

test('a value that is missing or does not suit is named, and nothing is sent', async () => {
  const text = `${ACCOUNTS} WHERE revenue > @least`;
  expect(await runText(org, text)).toEqual({ refusals: ['@least needs a value.'] });
  expect(await runText(org, `${ACCOUNTS} WHERE statecode = @s`)).toEqual({ refusals: ['@s needs a value.'] });
  expect((await runText(org, text, { '@least': 'much' })).refusals).toEqual([expect.stringContaining("not 'much'")]);
});

describe('Copy as', () => {
  async function code(form, text, values) {
    const { template, variables } = await filled(text, values);
    return writeCode(form, template, { ...org, serviceRoot: org.client.serviceRoot, variables });
  }

  test('gives code that gets the rows, with a variable for each value that is sent as it was given', async () => {
    const { text, notes } = await code(
      'fetch',
      `${ACCOUNTS} WHERE name = @name AND revenue >= @n AND revenue < @n * 2`,
      { '@name': AWKWARD[1], '@n': '6' },
    );
    expect(text.match(/^const \w+Value/gm)).toEqual(['const nameValue']);
    expect(notes).toContainEqual(expect.stringContaining('The value of @n is written into'));
    const run = new Function('fetch', `${text.slice(0, text.lastIndexOf('}') + 1)}; return runQuery();`);
    expect(await run(org.fetch)).toMatchObject([{ name: AWKWARD[1] }]);
  });

  test('says why where only the page can finish the query', async () => {
    expect(await code('url', 'SELECT fax FROM account GROUP BY fax HAVING COUNT(*) > 1')).toEqual({
      ok: false,
      reason: expect.stringContaining('HAVING'),
    });
  });
});

describe('Save as view', () => {
  const save = async (text) => savePersonalView(org, { ...(await filled(text)).source, name: 'From SQL' });

  test("stores the statement's FetchXML, with its columns in the statement's order", async () => {
    const { opened, changes } = await save(
      "SELECT c.fullname, a.owneridname, a.name FROM account a LEFT JOIN contact c ON c.contactid = a.primarycontactid WHERE a.name <> '100%'",
    );
    expect(readLayout(opened.layoutXml).map(({ name }) => name)).toEqual(['c.fullname', 'ownerid', 'name']);
    expect((await org.rows(`accounts?userQuery=${opened.id}`)).map(({ name }) => name)).toEqual(AWKWARD.slice(0, 3));
    expect(changes[0]).toContain('ownerid stands in for owneridname');
  });

  test('refuses what a view would answer with other rows', async () => {
    await expect(save(`${ACCOUNTS} ORDER BY name OFFSET 3 ROWS FETCH NEXT 2 ROWS ONLY`)).rejects.toThrow('OFFSET');
  });
});
