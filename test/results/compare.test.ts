import { compareQueries } from '../../src/results/compare/compare';
import { ServiceError, StoppedError } from '../../src/web-api/errors';
import { filledOrg, id, withTools } from '../query/convert/filled-org';
import { sourceOf } from '../support/queries';
import { openOrg } from '../support/org';

let org, tamper;
beforeAll(async () => {
  org = await filledOrg({
    async intercept(request, pass) {
      const response = await pass(request);
      return tamper && request.url.includes('fetchXml')
        ? new Response(tamper(await response.text()), response)
        : response;
    },
  });
});
afterEach(() => (tamper = undefined));
afterAll(() => org.org.close());

const compare = (first, second, options = {}) =>
  compareQueries(sourceOf(first), sourceOf(second), { ...org, ...options });
const accounts = (inner = '', options = '') =>
  `<fetch${options}><entity name="account"><attribute name="name" />${inner}</entity></fetch>`;
const tasks = (type, inner = '') =>
  `<link-entity name="task" from="regardingobjectid" to="accountid" link-type="${type}"><attribute name="subject" />${inner}</link-entity>`;
const NAMES = 'accounts?$select=name';
const WITH_TASKS = `${NAMES}&$expand=Account_Tasks($select=subject)`;

test('says over how many rows two queries agree', async () => {
  const progress = [];
  expect(await compare(NAMES, accounts(), { onProgress: (rows) => progress.push(rows) })).toEqual({
    outcome: 'agree',
    rows: 10,
    complete: true,
    summary: 'Both forms return the same 10 rows.',
    details: [],
  });
  expect(progress).toEqual([10, 20]);
});

test('matches nested rows with flat ones', async () => {
  const flat = await org.run(accounts(tasks('outer')));
  expect(flat.length).toBeGreaterThan(10);
  expect(await compare(WITH_TASKS, accounts(tasks('outer')))).toMatchObject({ outcome: 'agree', rows: flat.length });
});

test.each([
  [
    'an inner join for an outer one',
    WITH_TASKS,
    accounts(tasks('inner')),
    /A row of OData has no match in FetchXML: name "aba"/,
  ],
  [
    'as many rows, but others',
    `${NAMES}&$orderby=name&$top=2`,
    accounts('<order attribute="name" descending="true" />', ' top="2"'),
    /no match/,
  ],
  [
    'a nested row less',
    WITH_TASKS,
    accounts(
      tasks('outer', `<filter><condition attribute="activityid" operator="ne" value="${id('task', 1)}" /></filter>`),
    ),
    /Account_Tasks\/subject "aba"/,
  ],
  ['a column less', `${NAMES},fax`, accounts(), /Only OData returns the column fax/],
  ['a column more', NAMES, accounts('<attribute name="ownerid" />'), /Only FetchXML returns the column _ownerid_value/],
  [
    'another aggregate under the same alias',
    'accounts?$apply=aggregate(revenue with sum as total)',
    '<fetch aggregate="true"><entity name="account"><attribute name="revenue" alias="total" aggregate="max" /></entity></fetch>',
    /total "[\d.]+"/,
  ],
])('says no to %s', async (_, first, second, expected) => {
  const { outcome, summary, details } = await compare(first, second);
  expect(outcome).toBe('differ');
  expect(summary).toMatch(/^The results differ/);
  expect(details[0]).toMatch(expected);
});

test('finds one changed value, and names its row and column', async () => {
  tamper = (body) => body.replace('"abba"', '"abbA"');
  expect(await compare(NAMES, accounts())).toMatchObject({
    outcome: 'differ',
    rows: 9,
    details: [`Where accountid is ${id('account', 2)}, name is "abba" in OData and "abbA" in FetchXML.`],
  });
});

test('finds a row that comes twice, and a count that differs', async () => {
  tamper = (body) => JSON.stringify({ value: [...JSON.parse(body).value, JSON.parse(body).value[0]] });
  expect((await compare(NAMES, accounts())).summary).toBe(
    'The results differ: 10 rows from OData, 11 rows from FetchXML, 10 rows in both.',
  );
  tamper = (body) => JSON.stringify({ ...JSON.parse(body), '@odata.count': 12 });
  expect((await compare(`${NAMES}&$count=true`, accounts())).details).toEqual([
    'The count is 10 in OData and 12 in FetchXML.',
  ]);
});

test('tells when the same rows come in another order', async () => {
  const verdict = await compare(
    accounts('<order attribute="customertypecode" />'),
    `${NAMES}&$orderby=customertypecode`,
  );
  expect(verdict).toMatchObject({ outcome: 'agree', details: [expect.stringMatching(/another order/)] });
});

test('does not make much of two empty results', async () => {
  const none = `${NAMES}&$filter=name eq 'none'`;
  expect((await compare(none, none)).details).toEqual(['With no rows to compare, this says little.']);
});

describe('past its row limit', () => {
  test('claims only the rows that it read', async () => {
    expect(await compare(NAMES, accounts(), { maxRows: 4 })).toMatchObject({
      outcome: 'agree',
      complete: false,
      summary: 'Both forms agree on 4 rows. The rest was not read.',
    });
  });

  test('does not take another order for a difference', async () => {
    const reversed = accounts('<order attribute="accountid" descending="true" />');
    expect(await compare(NAMES, reversed, { maxRows: 6 })).toMatchObject({ outcome: 'undecided', rows: 2 });
  });

  test('still finds that one result ends early', async () => {
    expect((await compare(NAMES, accounts('', ' top="4"'), { maxRows: 4 })).outcome).toBe('differ');
  });
});

test('reads every page, but only so many of the collections that a version 8 org withholds', async () => {
  const large = withTools(await openOrg({ org: 'onprem', rows: 5100 }));
  const contacts = '<fetch count="3"><entity name="contact"><attribute name="lastname" /></entity></fetch>';
  expect((await compare('contacts?$select=lastname', contacts, large)).summary).toBe(
    'Both forms return the same 5,100 rows.',
  );
  expect(await compare(WITH_TASKS, accounts(tasks('outer')), large)).toMatchObject({
    outcome: 'agree',
    complete: false,
  });
  const count = await large.convert('contacts/$count');
  expect((await compare('contacts/$count', count.text, large)).outcome).toBe('undecided');
  large.org.close();
});

test('stops', async () => {
  const controller = new AbortController();
  await expect(
    compare(NAMES, accounts(), { signal: controller.signal, onProgress: () => controller.abort() }),
  ).rejects.toBeInstanceOf(StoppedError);
});

test("passes on the org's refusal of either query", async () => {
  await expect(compare(NAMES, accounts('<attribute name="nmae" />'))).rejects.toBeInstanceOf(ServiceError);
});
