import { ANNOTATED, CRM, FORMATTED, MISSING } from './api';
import { openCompany } from './company';

let api;
beforeAll(async () => (api = await openCompany()));
afterAll(() => api.org.close());

const filtered = (set, filter) => api.names(`${set}?$filter=${encodeURIComponent(filter)}`);

describe('$filter', () => {
  test.each([
    ["lastname eq 'MULLER'", 'Cy Dee'],
    ["lastname eq 'müller  '", 'Cy Dee'],
    ["lastname eq 'D''Amico'", 'Ann'],
    ["lastname ne 'Bob'", 'Ann Cy Dee Eve'],
    ["not (lastname eq 'Bob')", 'Ann Cy Dee Eve'],
    ["lastname gt 'c'", 'Ann Cy Dee'],
    ['lastname eq null', 'Eve'],
    ['annualincome ne null', 'Ann Bob Cy'],
    ['annualincome gt null', ''],
    ['annualincome le 60000.25', 'Ann Bob'],
    ['annualincome lt 60000.25001', 'Ann Bob'],
    ['annualincome ge 60000.25001', 'Cy'],
    ['annualincome eq 60000.25001', ''],
    ['annualincome lt 1e40', 'Ann Bob Cy'],
    ['55000 lt annualincome', 'Bob Cy'],
    ['not (annualincome gt 55000)', 'Ann'],
    ["firstname eq 'Eve' or firstname eq 'Ann' and annualincome gt 55000", 'Eve'],
    ["(firstname eq 'Bob' or firstname eq 'Ann')and  annualincome gt 55000", 'Bob'],
    ['donotemail', 'Ann'],
    ['donotemail eq false', 'Bob Cy Dee Eve'],
    ['birthdate eq 2000-01-01', 'Ann'],
    ['firstname eq lastname', 'Bob'],
    ['middlename eq nickname', ''],
    ["contains(jobtitle,'a_b')", 'Bob Cy'],
    ["contains(jobtitle,'a[_]b')", 'Bob'],
    ["contains(jobtitle,'sen%ger')", 'Ann'],
    ["contains(jobtitle,'*')", 'Dee'],
    ["endswith(jobtitle,'?')", 'Dee'],
    ["startswith(jobtitle,'[[]Q1] 50[%]')", 'Dee'],
    ["startswith(firstname,'[a-c]')", 'Ann Bob Cy'],
    ["startswith(firstname,'[^a-c]')", 'Dee Eve'],
    ["not contains(lastname,'ül')", 'Ann Bob'],
    ["lastname eq 'x'' OR 1=1 --'", ''],
    ['_parentcustomerid_value eq {Alpha}', 'Ann Bob'],
    ['_accountid_value eq {Beta}', 'Cy'],
    ["parentcustomerid_account/parentaccountid/name eq 'Alpha'", 'Cy'],
    ['parentcustomerid_account eq null', 'Dee Eve'],
    ['parentcustomerid_contact/contactid ne null', ''],
    [`${CRM}In(PropertyName='lastname',PropertyValues=["d'amico","bob"])`, 'Ann Bob'],
    [`${CRM}NotIn(PropertyName='lastname',PropertyValues=["muller"])`, 'Ann Bob'],
    [`${CRM}In(PropertyName='parentcustomerid',PropertyValues=["{Beta}"])`, 'Cy'],
    [`${CRM}Between(PropertyName='annualincome',PropertyValues=["50000","60000.25"])`, 'Ann Bob'],
    [`${CRM}NotBetween(PropertyName='annualincome',PropertyValues=["50000","60000.25"])`, 'Cy'],
    [`${CRM}ContainValues(PropertyName='sample_outdooractivities',PropertyValues=['2','3'])`, 'Ann'],
    [`${CRM}DoesNotContainValues(PropertyName='sample_outdooractivities',PropertyValues=['2'])`, 'Bob'],
    ["sample_outdooractivities eq '2,9'", 'Ann'],
    [`parentcustomerid_account/${CRM}In(PropertyName='name',PropertyValues=["beta"])`, 'Cy'],
  ])('contacts where %s', async (filter, expected) => expect(await filtered('contacts', filter)).toBe(expected));

  test.each([
    ['Account_Tasks/any()', 'Alpha Beta'],
    ['Account_Tasks/any(t:t/statecode eq 0)', 'Alpha'],
    ['Account_Tasks/all(t:t/statecode eq 1)', 'Beta Gamma Delta'],
    ['not Account_Tasks/any()', 'Gamma Delta'],
    ["contact_customer_accounts/any(c:c/Contact_Tasks/any(t:t/subject eq 'C1' and c/donotemail))", 'Alpha'],
    ["Account_Tasks/any(t:t/statecode eq 1 and primarycontactid/firstname eq 'Cy')", 'Beta'],
    ['Account_ActivityPointers/any(a:a/statecode eq 0)', 'Alpha'],
    ['numberofemployees gt 5.5', 'Alpha'],
    [`${CRM}Under(PropertyName='accountid',PropertyValue='{Alpha}')`, 'Beta Gamma'],
    [`${CRM}UnderOrEqual(PropertyName='accountid',PropertyValue='{Beta}')`, 'Beta Gamma'],
    [`${CRM}NotUnder(PropertyName='accountid',PropertyValue='{Alpha}')`, 'Alpha Delta'],
    [`${CRM}Above(PropertyName='accountid',PropertyValue='{Gamma}')`, 'Alpha Beta'],
    [`${CRM}AboveOrEqual(PropertyName='accountid',PropertyValue='{Beta}')`, 'Alpha Beta'],
  ])('accounts where %s', async (filter, expected) => expect(await filtered('accounts', filter)).toBe(expected));

  test('takes aliases for properties, values and arguments, and an undefined one as null', async () => {
    expect(await api.names('contacts?$filter=@a eq @b&@a=_parentcustomerid_value&@b={Beta}')).toBe('Cy');
    expect(await api.names('contacts?$filter=lastname eq @nothing')).toBe('Eve');
    expect(await api.names("contacts?$filter=jobtitle eq 'Senior+Manager'")).toBe('Ann');
  });
});

test.each([
  ['contacts?$orderby=lastname', 'Eve Bob Ann Cy Dee'],
  ['contacts?$orderby=lastname desc,firstname desc', 'Dee Cy Ann Bob Eve'],
  ['contacts?$orderby=_parentcustomerid_value desc', 'Cy Ann Bob Dee Eve'],
  ['accounts?$orderby=customertypecode', 'Delta Gamma Alpha Beta'],
  ['accounts?$orderby=revenue desc&$top=2', 'Beta Alpha'],
  ['accounts?$top=0', ''],
  ['accounts({Alpha})/contact_customer_accounts?$orderby=annualincome desc', 'Bob Ann'],
  ['accounts({Alpha})/primarycontactid/Contact_Tasks', 'C1'],
  ["activitypointers?$filter=activitytypecode eq 'task' and statecode eq 1", 'A2 B1'],
  ['accounts?$apply=filter(numberofemployees eq 5)', 'Beta Gamma'],
])('%s', async (url, expected) => expect(await api.names(url)).toBe(expected));

describe('a row', () => {
  test('has the selected properties with their nulls, then the currency, then the key', async () => {
    const { text } = await api.succeed('GET', `contacts(${api.ids.Ann})?$select=annualincome,fax`);
    expect(Object.keys(JSON.parse(text)).slice(2)).toEqual([
      'annualincome',
      'fax',
      '_transactioncurrencyid_value',
      'contactid',
    ]);
    expect(text).toContain('"annualincome":50000.0000,"fax":null');
  });

  test('has annotations before their property, and only those asked for', async () => {
    const url = `contacts(${api.ids.Ann})?$select=_parentcustomerid_value`;
    expect(Object.entries(await api.get(url, ANNOTATED)).slice(2, 6)).toEqual([
      [`_parentcustomerid_value${FORMATTED}`, 'Alpha'],
      [`_parentcustomerid_value@${CRM}associatednavigationproperty`, 'parentcustomerid_account'],
      [`_parentcustomerid_value@${CRM}lookuplogicalname`, 'account'],
      ['_parentcustomerid_value', api.ids.Alpha],
    ]);
    const Prefer = `odata.include-annotations="${CRM}*,-${CRM}lookuplogicalname"`;
    expect(Object.keys(await api.get(url, { Prefer })).filter((name) => /.@/.test(name))).toEqual([
      `_parentcustomerid_value@${CRM}associatednavigationproperty`,
    ]);
  });

  test('has formatted values for all but text and keys', async () => {
    const row = await api.get(`contacts(${api.ids.Ann})`, ANNOTATED);
    const expected = {
      annualincome: '$50,000.00',
      birthdate: '1/1/2000',
      createdon: '3/11/2026 3:30 PM',
      donotemail: 'Do Not Allow',
      statuscode: 'Active',
      sample_outdooractivities: 'Hiking; Camping',
      _ownerid_value: 'System Administrator',
      fullname: undefined,
      contactid: undefined,
    };
    expect(Object.fromEntries(Object.keys(expected).map((name) => [name, row[name + FORMATTED]]))).toEqual(expected);
  });

  test('is not modified only where the request has neither $expand nor annotations', async () => {
    const url = `accounts(${api.ids.Alpha})`;
    const cached = { 'If-None-Match': (await api.get(url))['@odata.etag'] };
    const status = async (more, headers) => (await api.send('GET', url + more, undefined, headers)).status;
    expect(await status('', cached)).toBe(304);
    expect(await status('?$expand=Account_Tasks', cached)).toBe(200);
    expect(await status('', { ...cached, ...ANNOTATED })).toBe(200);
    expect(await status('', { 'If-None-Match': 'null' })).toBe(200);
  });

  test('gives single properties, related rows and references', async () => {
    const { Alpha, Delta, Ann, Bob } = api.ids;
    expect((await api.get(`accounts(${Alpha})/name`)).value).toBe('Alpha');
    expect((await api.send('GET', `accounts(${Alpha})/revenue/$value`)).text).toBe('100.5000');
    expect((await api.get(`accounts(${Alpha})/primarycontactid?$select=firstname`)).firstname).toBe('Ann');
    expect((await api.get(`accounts(${Alpha})/primarycontactid/$ref`))['@odata.id']).toBe(
      `${api.root}contacts(${Ann})`,
    );
    expect(await api.values(`accounts(${Alpha})/contact_customer_accounts/$ref`, '@odata.id')).toEqual(
      [Ann, Bob].map((id) => `${api.root}contacts(${id})`),
    );
    expect((await api.send('GET', `accounts(${Delta})/primarycontactid`)).status).toBe(204);
    expect((await api.send('GET', `accounts(${Delta})/contact_customer_accounts(${Ann})`)).status).toBe(404);
    expect((await api.send('GET', `accounts(${Alpha})/contact_customer_accounts/$count`)).text).toBe('2');
  });
});

describe('$expand', () => {
  test('on a collection holds every child whatever the page size, with a link to the same rows', async () => {
    const url =
      'accounts?$select=name&$expand=Account_Tasks($select=subject;$orderby=subject desc),primarycontactid($select=firstname)';
    const [alpha] = (await api.get(url, { Prefer: 'odata.maxpagesize=1' })).value;
    expect(alpha.primarycontactid).toEqual({ firstname: 'Ann', contactid: api.ids.Ann });
    expect(alpha.Account_Tasks.map(({ subject }) => subject)).toEqual(['A2', 'A1']);
    expect(Object.keys(alpha.Account_Tasks[0])).toEqual([
      '@odata.etag',
      'subject',
      '_regardingobjectid_value',
      'activityid',
    ]);
    expect(await api.names(alpha['Account_Tasks@odata.nextLink'])).toBe('A2 A1');
    expect((await api.get(url)).value[3]).toMatchObject({ Account_Tasks: [], primarycontactid: null });
  });

  test('filters and cuts each collection on its own', async () => {
    const url = "accounts?$expand=contact_customer_accounts($filter=firstname ne 'Ann';$top=1)";
    const children = await api.values(url, 'contact_customer_accounts');
    expect(children.map((rows) => rows.map(({ firstname }) => firstname))).toEqual([['Bob'], ['Cy'], [], []]);
  });

  test('with nesting pages every collection, and its link continues', async () => {
    const url =
      'accounts?$select=name&$expand=contact_customer_accounts($select=firstname;$expand=owninguser($select=fullname))';
    const [alpha] = (await api.get(url, { Prefer: 'odata.maxpagesize=1' })).value;
    const { userId } = api.org.profile;
    expect(alpha.contact_customer_accounts).toEqual([
      {
        firstname: 'Ann',
        contactid: api.ids.Ann,
        owninguser: { fullname: 'System Administrator', systemuserid: userId, ownerid: userId },
      },
    ]);
    expect(await api.names(alpha['contact_customer_accounts@odata.nextLink'])).toBe('Bob');
  });

  test('follows only the table that a customer lookup points to', async () => {
    const row = await api.get(
      `contacts(${api.ids.Cy})?$expand=parentcustomerid_account,parentcustomerid_contact,ownerid`,
    );
    expect(row).toMatchObject({
      parentcustomerid_account: { name: 'Beta' },
      parentcustomerid_contact: null,
      ownerid: { ownerid: api.org.profile.userId },
    });
  });

  test('follows a many-to-many relationship', async () => {
    const members = await api.values(
      'teams?$expand=teammembership_association($select=lastname)',
      'teammembership_association',
    );
    expect(members.map(({ length }) => length)).toEqual([4, 3]);
    expect(await filtered('teams', "teammembership_association/any(u:u/lastname eq 'Agent')")).toBe('LocalOrg');
  });
});

test.each([
  [
    'accounts?$apply=aggregate(revenue with sum as s,revenue with average as a,name with max as z,$count as n)',
    [{ s: 300.5, a: 150.25, z: 'Gamma', n: 4 }],
  ],
  [
    'accounts?$apply=groupby((address1_city),aggregate(numberofemployees with average as a))',
    [{}, { address1_city: 'Oslo', a: 5 }, { address1_city: 'Zürich', a: 7 }],
  ],
  [
    'accounts?$apply=filter(revenue gt 0)/groupby((primarycontactid/firstname))&$orderby=primarycontactid/firstname desc',
    [{ contact_firstname: 'Cy' }, { contact_firstname: 'Ann' }],
  ],
  ['accounts?$apply=groupby((statecode))&$top=1', [{ statecode: 0 }]],
  ['accounts({Delta})/contact_customer_accounts?$apply=aggregate($count as n,annualincome with min as m)', [{ n: 0 }]],
])('%s', async (url, expected) => expect((await api.get(api.withIds(url))).value).toEqual(expected));

const conditions = (count) => Array(count).fill('statecode eq 0').join(' or ');
const parents = (count) => 'parentaccountid($expand='.repeat(count - 1) + 'parentaccountid' + ')'.repeat(count - 1);

test('allows 500 conditions and 15 expands', async () => {
  expect(await filtered('accounts', conditions(500))).toBe('Alpha Beta Gamma');
  expect(await api.names(`accounts?$expand=${parents(15)}&$top=1`)).toBe('Alpha');
});

test.each(
  [
    ['Accounts', 404, '0x8006088a', "Resource not found for the segment 'Accounts'."],
    [`accounts(${MISSING})`, 404, '0x80040217', `account With Id = ${MISSING} Does Not Exist`],
    [`accounts(${MISSING})/Account_Tasks`, 404, '0x80040217', 'Does Not Exist'],
    ["accounts('x')", 400, '0x80060888', 'Error in query syntax'],
    [`accounts(${'0'.repeat(260)})`, 400, '0x80060888', 'Invalid URL'],
    ['accounts?$select=Name', 400, '0x0', `Could not find a property named 'Name' on type '${CRM}account'.`],
    ['accounts?$select=owneridname', 400, '0x0', 'Could not find a property'],
    ['contacts?$expand=parentcustomerid', 400, '0x0', "named 'parentcustomerid'"],
    ["accounts/$count?$filter=contains(name,'a')", 400, '0x0', "named 'name' on type 'Edm.Int32'."],
    ['accounts?$filter=name eq 1', 400, '0x0', "types 'Edm.String' and 'Edm.Int32' for operator kind 'Equal'."],
    [`accounts?$filter=primarycontactid eq ${MISSING}`, 400, '0x0', `'${CRM}contact' and 'Edm.Guid'`],
    ["accounts?$filter=revenue gt '2020'", 400, '0x0', 'incompatible types'],
    ['accounts?$filter=createdon gt 2020-02-30', 400, '0x80040203', '2020-02-30'],
    ['accounts?$filter=name eq revenue', 400, '0x0', 'incompatible types'],
    ['accounts?$filter=name eq primarycontactid/fullname', 400, '0x80060888', 'same row'],
    ["accounts?$filter=contains(revenue,'1')", 400, '0x0', 'No function signature'],
    ["accounts?$filter=startswith(name,'%25a')", 400, '0x80060888', 'wildcard'],
    [`accounts?$filter=${CRM}In(PropertyName='statecode',PropertyValues=[1])`, 400, '0x0', 'array of strings'],
    [`accounts?$filter=${CRM}Today(PropertyName='name')`, 400, '0x80040203', 'not valid'],
    ['accounts?$filter=primarycontactid/Contact_Tasks/any()', 400, '0x80060888', 'through a lookup'],
    ["accounts?$filter=name in ('a')", 501, '0x80040219', 'not implemented'],
    [`accounts?$filter=${conditions(501)}`, 400, '0x8004430C', 'Number of conditions'],
    [`accounts?$expand=${parents(16)}`, 400, '0x8004430D', 'Number of link entities'],
    ['accounts?$orderby=primarycontactid/fullname', 400, '0x80060888', 'related table'],
    ['accounts?$skip=1', 400, '0x80060888', 'Skip Clause is not supported in CRM'],
    ['accounts?_=123', 400, '0x0', 'The query parameter _ is not supported'],
    ['accounts({Alpha})?$top=1', 400, '0x80060888', '$top is not supported'],
    ['accounts?$skiptoken=x', 400, '0x80060888', '$skiptoken'],
    ['accounts?$expand=Account_Tasks/$ref', 400, '0x80060888', 'only supported on lookup'],
    [
      'accounts?$expand=Account_Tasks($top=1),primarycontactid($expand=createdby)',
      400,
      '0x80060888',
      'Only $select and $filter',
    ],
    ["accounts?$expand=Account_Tasks($filter=subject eq @a)&@a='x'", 400, '0x80060888', 'aliases'],
    ['teams?$expand=teammembership_association,businessunitid', 400, '0x80060888', 'many-to-many'],
    ['accounts?$apply=aggregate($count as n)&$orderby=n', 400, '0x80060888', 'SingleValueOpenPropertyAccess'],
    ['accounts?$apply=groupby((createdon))', 400, '0x80060888', 'date'],
    ['accounts?$apply=aggregate(name with countdistinct as n)', 400, '0x80060888', 'countdistinct'],
    ['RetrieveCurrentOrganization()', 501, '0x80040219', 'RetrieveCurrentOrganization'],
    [`accounts?$filter=name eq '${'x'.repeat(33_000)}'`, 414, '0x80060888', '32768'],
  ].map(([url, ...rest]) => [url.slice(0, 90), url, ...rest]),
)('refuses %s', async (_, url, status, code, message) => {
  expect(await api.send('GET', api.withIds(url))).toMatchObject({
    status,
    code,
    message: expect.stringContaining(message),
  });
});
