import { ANNOTATED, attributes, CRM, fetchUrl, FORMATTED, MISSING, where } from './api';
import { openCompany } from './company';

let api;
beforeAll(async () => (api = await openCompany()));
afterAll(() => api.org.close());

const rows = async (...query) => (await api.get(api.withIds(fetchUrl(...query)))).value;
const link = (name, from, to, more = '', inner = '') =>
  `<link-entity name="${name}" from="${from}" to="${to}" ${more}>${inner}</link-entity>`;
const staff = (more, inner) => link('contact', 'parentcustomerid', 'accountid', more, inner);
const tasks = (type, inner) => link('task', 'regardingobjectid', 'accountid', `link-type="${type}"`, inner);

test.each([
  [['lastname', 'eq', 'MULLER'], 'Cy Dee'],
  [['lastname', 'ne', 'Bob'], 'Ann Cy Dee Eve'],
  [['lastname', 'null'], 'Eve'],
  [['annualincome', 'not-null'], 'Ann Bob Cy'],
  [['annualincome', 'gt', '60000.2'], 'Bob Cy'],
  [['donotemail', 'eq', '1'], 'Ann'],
  [['jobtitle', 'like', 'a_b'], 'Bob Cy'],
  [['jobtitle', 'like', '%an%'], 'Ann'],
  [['jobtitle', 'not-like', 'a%'], 'Ann Dee'],
  [['lastname', 'begins-with', 'mu'], 'Cy Dee'],
  [['lastname', 'not-begin-with', 'mu'], 'Ann Bob'],
  [['lastname', 'ends-with', 'o'], 'Ann'],
  [['lastname', 'not-end-with', 'r'], 'Ann Bob'],
  [['firstname', 'in', 'eve', 'ANN'], 'Ann Eve'],
  [['annualincome', 'not-in', '50000'], 'Bob Cy'],
  [['firstname', 'between', 'b', 'dee'], 'Bob Cy Dee'],
  [['parentcustomerid', 'eq', '{{Beta}}'], 'Cy'],
  [['parentcustomerid', 'under', '{Alpha}'], 'Cy'],
  [['parentcustomeridname', 'like', 'al%'], 'Ann Bob'],
  [['parentcustomeridtype', 'eq', '1'], 'Ann Bob Cy'],
  [['sample_outdooractivitiesname', 'like', '%camping'], 'Ann'],
  [['sample_outdooractivities', 'contain-values', '1', '9'], 'Ann Bob'],
  [['sample_outdooractivities', 'in', '9', '2'], 'Ann'],
])('contacts where %j', async (condition, expected) => {
  expect(await api.names(fetchUrl('contact', where(...condition)))).toBe(expected);
});

test.each([
  ['an inner link repeats its parent', staff(), 'Alpha Alpha Beta'],
  ['an outer link keeps it', staff('link-type="outer"'), 'Alpha Alpha Beta Gamma Delta'],
  [
    "a link's filter is part of the join",
    staff('link-type="outer"', where('firstname', 'eq', 'Cy')),
    'Alpha Beta Gamma Delta',
  ],
  [
    'a condition with entityname applies after it',
    `${staff('link-type="outer" alias="c"')}<filter><condition entityname="c" attribute="contactid" operator="null"/></filter>`,
    'Gamma Delta',
  ],
  ['exists does not repeat it', tasks('exists'), 'Alpha Beta'],
  ['in', tasks('in', where('statecode', 'eq', 0)), 'Alpha'],
  ['any', `<filter>${tasks('any', where('statecode', 'eq', 0))}</filter>`, 'Alpha'],
  ['not any', `<filter>${tasks('not any', where('statecode', 'eq', 0))}</filter>`, 'Beta Gamma Delta'],
  ['all: some exist and none passes', `<filter>${tasks('all', where('statecode', 'eq', 0))}</filter>`, 'Beta'],
  ['not all: the same as any', `<filter>${tasks('not all', where('statecode', 'eq', 0))}</filter>`, 'Alpha'],
  [
    'or, with an empty filter',
    `<filter type="or"><filter/>${where('name', 'eq', 'Beta')}${where('statecode', 'eq', 1)}</filter>`,
    'Beta Delta',
  ],
  ['a link inside a link', staff('', link('task', 'regardingobjectid', 'contactid')), 'Alpha'],
  ['from and to left out', '<link-entity name="contact" to="primarycontactid"/>', 'Alpha Beta'],
  [
    'valueof across tables',
    `${link('account', 'accountid', 'parentaccountid', 'alias="p"')}<filter><condition attribute="address1_city" operator="eq" valueof="p.address1_city"/></filter>`,
    'Beta',
  ],
  ['a choice sorts by label', '<order attribute="customertypecode"/>', 'Delta Gamma Beta Alpha'],
  [
    'root orders outrank link orders',
    `${staff('', '<order attribute="firstname"/>')}<order attribute="name" descending="true"/>`,
    'Beta Alpha Alpha',
  ],
  [
    'an order with entityname',
    `${staff('alias="c"')}<order entityname="c" attribute="lastname" descending="true"/>`,
    'Beta Alpha Alpha',
  ],
])('%s', async (_, inner, expected) => expect(await api.names(fetchUrl('account', inner))).toBe(expected));

test('useraworderby sorts a choice by number', async () => {
  expect(await api.names(fetchUrl('account', '<order attribute="customertypecode"/>', 'useraworderby="true"'))).toBe(
    'Delta Gamma Alpha Beta',
  );
});

test('names columns by alias or by link, leaves nulls out and adds the key', async () => {
  const inner = `<attribute name="fax"/><attribute name="primarycontactid"/><attribute name="name" alias="n"/>
    ${staff('', `${attributes('firstname', 'parentcustomerid')}<attribute name="lastname" alias="l"/>`)}`;
  const { Beta, Cy } = api.ids;
  expect((await rows('account', inner))[2]).toEqual({
    '@odata.etag': expect.any(String),
    _primarycontactid_value: Cy,
    accountid: Beta,
    n: 'Beta',
    'contact1.firstname': 'Cy',
    'contact1.parentcustomerid': Beta,
    l: 'Müller',
  });
});

test('matchfirstrowusingcrossapply joins one row', async () => {
  const inner = staff(
    'alias="c" link-type="matchfirstrowusingcrossapply"',
    `${attributes('firstname')}<order attribute="firstname" descending="true"/>`,
  );
  expect((await rows('account', inner)).map((row) => row['c.firstname'])).toEqual(['Bob', 'Cy']);
});

test('distinct ignores case and accents, and adds no key', async () => {
  const found = await rows(
    'account',
    `${attributes('address1_city')}<order attribute="address1_city"/>`,
    'distinct="true"',
  );
  expect(found).toEqual([{}, { address1_city: 'Oslo' }, { address1_city: expect.stringMatching(/^z.rich$/i) }]);
});

test('CountChildren counts direct children', async () => {
  const found = await rows('account', '<attribute name="accountid" alias="n" rowaggregate="CountChildren"/>');
  expect(found.map(({ n }) => n)).toEqual([1, 1, 0, 0]);
});

describe('aggregates', () => {
  const of = (name, aggregate, more = '') =>
    `<attribute name="${name}" alias="${aggregate}" aggregate="${aggregate}" ${more}/>`;

  test('skip nulls, and an average of integers is an integer', async () => {
    const inner = ['count', 'countcolumn', 'sum', 'avg', 'min', 'max']
      .map((each) => of('numberofemployees', each))
      .join('');
    expect(await rows('account', inner, 'aggregate="true"')).toEqual([
      { count: 4, countcolumn: 3, sum: 20, avg: 6, min: 5, max: 10 },
    ]);
    expect(await rows('account', of('address1_city', 'countcolumn', 'distinct="true"'), 'aggregate="true"')).toEqual([
      { countcolumn: 2 },
    ]);
  });

  test('group across a link, in the order of an alias', async () => {
    const inner = `<attribute name="name" alias="company" groupby="true"/>${staff('', of('annualincome', 'sum'))}<order alias="sum"/>`;
    const { value } = await api.get(fetchUrl('account', inner, 'aggregate="true"'), ANNOTATED);
    expect(value.map((row) => [row.company, row.sum, row[`sum${FORMATTED}`]])).toEqual([
      ['Beta', 70000, '$70,000.00'],
      ['Alpha', 110000.25, '$110,000.25'],
    ]);
  });
});

describe('paging', () => {
  const firstNames = (pages, name = 'firstname') => pages.map((page) => page.map((row) => row[name]).join(' '));

  test('by number, with nothing past the end', async () => {
    expect(await api.names(fetchUrl('contact', '', 'count="2" page="2"'))).toBe('Cy Dee');
    expect(await api.names(fetchUrl('contact', '', 'count="2" page="9"'))).toBe('');
  });

  test('says that there is more only when asked, and never on the last page or with top', async () => {
    const signals = async (paging, headers) =>
      Object.keys(await api.get(fetchUrl('contact', '', paging), headers)).filter((name) =>
        /cookie|more|nextLink/.test(name),
      );
    expect(await signals('count="4"', ANNOTATED)).toEqual([`@${CRM}fetchxmlpagingcookie`, `@${CRM}morerecords`]);
    expect(await signals('count="4"', { Prefer: 'odata.maxpagesize=1' })).toEqual([]);
    expect(await signals('count="5"', ANNOTATED)).toEqual([]);
    expect(await signals('top="1"', ANNOTATED)).toEqual([]);
  });

  test('by cookie loses the rest of a parent whose children straddle two pages', async () => {
    const pages = await api.fetchPages('account', staff('alias="c"', attributes('firstname')), 1);
    expect(firstNames(pages, 'c.firstname')).toEqual(['Ann', 'Cy']);
  });

  test('has an empty cookie for an order on a link, and then loses nothing', async () => {
    const pages = await api.fetchPages(
      'account',
      staff('alias="c"', `${attributes('firstname')}<order attribute="firstname"/>`),
      1,
    );
    expect(firstNames(pages, 'c.firstname')).toEqual(['Ann', 'Bob', 'Cy']);
  });

  test('counts every match', async () => {
    const body = await api.get(fetchUrl('contact', '', 'count="1" returntotalrecordcount="true"'), ANNOTATED);
    expect(body).toMatchObject({ '@odata.count': 5, [`@${CRM}totalrecordcount`]: 5 });
  });
});

describe('views', () => {
  test('every system view runs, and its layout names its columns', async () => {
    const { value } = await api.get('savedqueries?$orderby=returnedtypecode');
    const counts = [];
    for (const view of value)
      counts.push((await api.get(`${view.returnedtypecode}s?savedQuery=${view.savedqueryid}`)).value.length);
    expect(counts).toEqual([3, 3, 1, 0, 5, 5, 0, 5, 2, 4, 2]);
    expect(value[1].layoutxml).toContain('<cell name="primarycontactid"');
  });

  test('the quick-find view searches for the text that is put in place of {0}', async () => {
    const [xml] = await api.values('savedqueries?$filter=isquickfindquery eq true', 'fetchxml');
    expect(xml).toContain('<filter type="or" isquickfindfields="1">');
    expect(await api.values(`accounts?fetchXml=${encodeURIComponent(xml.replaceAll('{0}', 'be%'))}`, 'name')).toEqual([
      'Beta',
    ]);
  });

  test('a personal view runs on its set, and on a related collection', async () => {
    const fetchxml = '<fetch><entity name="contact"><order attribute="firstname" descending="true"/></entity></fetch>';
    const id = await api.create('userqueries', { name: 'Mine', querytype: 0, returnedtypecode: 'contact', fetchxml });
    expect(await api.names(`contacts?userQuery=${id}`)).toBe('Eve Dee Cy Bob Ann');
    expect(await api.names(`accounts({Alpha})/contact_customer_accounts?userQuery=${id}`)).toBe('Bob Ann');
    expect((await api.send('GET', `accounts?userQuery=${id}`)).message).toMatch(/^No Query View exists/);
    expect((await api.send('GET', `contacts?userQuery=${id}&$top=1`)).status).toBe(501);
  });
});

const cookie = (page, name) =>
  `page="2" paging-cookie='&lt;cookie page="${page}"&gt;&lt;${name} last="a"/&gt;&lt;/cookie&gt;'`;

test.each([
  ['malformed XML', 'accounts?fetchXml=<fetch>', '0x80040201'],
  ['no entity', 'accounts?fetchXml=<fetch/>', '0x80041102'],
  ['an unknown table', fetchUrl('account', link('nothing', 'a', 'b')), '0x80041102'],
  ['another set', fetchUrl('contact').replace('contacts', 'accounts'), '0x80060888'],
  ['an unknown column', fetchUrl('account', attributes('_ownerid_value')), '0x80041103'],
  ['an unknown operator', fetchUrl('account', where('name', 'contains', 'a')), '0x80041120'],
  ['a decimal comma', fetchUrl('account', where('revenue', 'gt', '1250,75')), '0x80040203'],
  ['top with page', fetchUrl('account', '', 'top="1" page="1"'), '0x80040203'],
  ['top with $count', `${fetchUrl('account', '', 'top="1"')}&$count=true`, '0x80040203'],
  ['a count over 5000', fetchUrl('account', '', 'count="5001"'), '0x80040203'],
  ['a repeated link alias', fetchUrl('account', staff('alias="c"').repeat(2)), '0x80041130'],
  ['a repeated column alias', fetchUrl('account', '<attribute name="name" alias="a"/>'.repeat(2)), '0x80041130'],
  ['16 links', fetchUrl('account', staff().repeat(16)), '0x8004430D'],
  ['a cookie from another order', fetchUrl('account', '', cookie(1, 'name')), '0x80041129'],
  ['a cookie with a bad page', fetchUrl('account', '', cookie('x', 'accountid')), '0x8004112a'],
  ['a page past 50,000 rows', fetchUrl('account', '', 'count="5000" page="11"'), '0x8004430a'],
  ['a plain column in an aggregate', fetchUrl('account', attributes('name'), 'aggregate="true"'), '0x80040203'],
  [
    'more rows than aggregatelimit',
    fetchUrl('account', '<attribute name="name" alias="n" aggregate="count"/>', 'aggregate="true" aggregatelimit="3"'),
    '0x8004E023',
  ],
  ['a view that does not exist', `accounts?savedQuery=${MISSING}`, '0x80040217'],
])('refuses %s', async (_, url, code) => {
  expect(await api.send('GET', url)).toMatchObject({ status: code === '0x80040217' ? 404 : 400, code });
});
