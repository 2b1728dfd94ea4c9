import { countRows } from '../../src/results/count';
import { createMetadataSource } from '../../src/web-api/metadata';
import { isRange, openMixedOrg, textOf, withProvider } from '../support/mixed-org';
import { editingPages, refusal, sourceOf, withoutMetadata } from '../support/queries';

const fetchXml = (attributes, children, table = 'contact') =>
  `<fetch ${attributes}><entity name="${table}">${children}</entity></fetch>`;
const attributes = (...names) => names.map((name) => `<attribute name="${name}"/>`).join('');
const tasks = (children = '', type = 'outer') =>
  `<link-entity name="task" from="regardingobjectid" to="contactid" alias="t" link-type="${type}">${children}</link-entity>`;
const DISTINCT = 'distinct="true"';

/** An org whose counts stop at 5 rows, and its aggregates at 12. */
const small = (request, pass) =>
  editingPages((body) => {
    const exceeded = '@Microsoft.Dynamics.CRM.totalrecordcountlimitexceeded';
    if (body['@odata.count'] > 5) Object.assign(body, { '@odata.count': 5, [exceeded]: true });
  })(request, () =>
    pass(new Request(request.url.replace('aggregate%3D%22true%22', '$&%20aggregatelimit%3D%2212%22'), request)),
  );

let org;
const count = (text, on = org) => countRows(on, sourceOf(text));
beforeAll(async () => (org = await openMixedOrg()));
beforeEach(() => (org.between = undefined));

describe.each([
  ['within its limits', undefined],
  ['past its limits', small],
])('the org counts as many rows as the query gives, %s', (_, between) => {
  test.each([
    'contacts',
    'contacts?$select=lastname&$filter=gendercode eq 1 or jobtitle ne null&$orderby=lastname&$expand=Contact_Tasks&$count=true',
    'contacts?$filter=Contact_Tasks/any()&$top=17',
    'contacts?$apply=filter(gendercode eq @g)&@g=2&$top=500',
    'accounts({id})/contact_customer_accounts',
    "contacts?$filter=lastname eq 'Nobody'",
    fetchXml('', '<all-attributes/><order attribute="lastname"/>'),
    fetchXml('top="33"', tasks(attributes('subject'))),
    fetchXml('count="7" page="3"', attributes('lastname') + tasks()),
    fetchXml(DISTINCT, attributes('contactid', 'lastname') + tasks('', 'inner')),
    fetchXml(
      DISTINCT,
      attributes('accountid') + '<link-entity name="contact" from="parentcustomerid" to="accountid"/>',
      'account',
    ),
    fetchXml(DISTINCT, attributes('jobtitle', 'gendercode') + tasks(attributes('subject'))),
  ])('%s', async (template) => {
    const text = template.replace('{id}', org.accounts[0].accountid);
    const { length } = await org.rows(text);
    org.between = between;
    org.sent.length = 0;
    expect(await count(text)).toEqual({ rows: length, notes: [] });
    const loading = org.sent.filter(
      (url) => !/\$count=true|count="1"|aggregate="true"|operator="in"|Definitions/.test(url),
    );
    expect(loading).toEqual([]);
    expect(org.sent.length === 1 || between !== undefined).toBe(true);
  });
});

test.each([
  'accounts({id})',
  'WhoAmI()',
  'contacts?$apply=groupby((gendercode),aggregate($count as n))',
  fetchXml('aggregate="true"', '<attribute name="numberofchildren" alias="c" groupby="true"/>'),
  fetchXml(DISTINCT, attributes('lastonholdtime', 'annualincome')),
  fetchXml(DISTINCT, attributes('lastonholdtime')),
  fetchXml(DISTINCT, tasks(attributes('subject'))),
])('what no aggregate can count is counted as it comes: %s', async (template) => {
  const text = template.replace('{id}', org.accounts[0].accountid);
  const { length } = await org.rows(text);
  org.between = small;
  expect((await count(text)).rows).toBe(length);
});

test('/$count and a view give the number of their rows', async () => {
  const view = await org.createView(fetchXml('', attributes('lastname')));
  org.between = small;
  expect((await count('contacts/$count')).rows).toBe(60);
  expect((await count(`contacts?userQuery=${view}`)).rows).toBe(60);
});

test.each([
  [
    'an org that refuses ranges',
    async (request, pass) => (isRange(await textOf(request)) ? refusal(400) : small(request, pass)),
  ],
  ['an elastic or virtual table', withProvider('contact', small)],
  ['a user who may not read metadata', (request, pass) => withoutMetadata(request, () => small(request, pass))],
])('for %s, the rows are paged', async (_, between) => {
  org.between = between;
  const fresh = { ...org, metadata: createMetadataSource(org, org.clock) };
  expect(await count('contacts?$select=lastname', fresh)).toEqual({
    rows: 60,
    notes: [expect.stringContaining('page by page')],
  });
});

test.each([
  ['contacts?$filter=nosuch eq 1', 'nosuch'],
  ['contacts?$select=nosuch', 'nosuch'],
  [fetchXml('top="5" page="2"', ''), 'top attribute'],
])("a wrong query gets the org's own error: %s", (text, words) => expect(count(text)).rejects.toThrow(words));
