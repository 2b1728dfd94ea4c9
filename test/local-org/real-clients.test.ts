import { BATCH, CRM, MISSING, multipart, openApi } from './api';

const api = openApi({ rows: 10 });
afterAll(() => api.org.close());

test('answers what Dataverse REST Builder asks as it starts, and as it opens a table', async () => {
  const tables = await api.get('EntityDefinitions?$select=LogicalName,SchemaName,ExternalName,ExternalCollectionName');
  expect(tables.value[0]).toMatchObject({ LogicalName: 'account', ExternalName: null, ExternalCollectionName: null });
  const users = await api.values(
    'systemusers?$select=fullname,azureactivedirectoryobjectid&$filter=azureactivedirectoryobjectid ne null',
    'azureactivedirectoryobjectid',
  );
  expect(new Set(users).size).toBe(4);

  const account = "EntityDefinitions(LogicalName='account')";
  const gets = [
    `${account}?$select=LogicalName&$expand=Attributes,OneToManyRelationships($select=SchemaName,IsHierarchical),Keys($select=LogicalName,KeyAttributes)`,
    ...['Picklist', 'MultiSelectPicklist', 'Boolean', 'State', 'Status'].map(
      (type) => `${account}/Attributes/${CRM}${type}AttributeMetadata?$select=EntityLogicalName&$expand=OptionSet`,
    ),
    "savedqueries?$select=name,layoutxml&$filter=returnedtypecode eq 'account'",
  ].map((url) => `GET ${api.root}${url} HTTP/1.1\r\nContent-Type: application/json\r\n`);
  const { text } = await api.succeed('POST', '$batch', multipart(gets).trimEnd(), BATCH);
  expect(text.match(/^HTTP\/1\.1 200/gm)).toHaveLength(gets.length);
});

test('takes a doubled slash after the service root in a reference', async () => {
  const [account, first, second] = await Promise.all(
    ['accounts', 'contacts', 'contacts'].map((set) => api.create(set, {})),
  );
  const contacts = `accounts(${account})/contact_customer_accounts`;
  await api.succeed('POST', `${contacts}/$ref`, { '@odata.id': `${api.root}/contacts(${first})` });
  await api.succeed('PATCH', `contacts(${second})`, {
    'parentcustomerid_account@odata.bind': `${api.root}/accounts(${account})`,
  });
  expect(await api.values(contacts, 'contactid')).toEqual([first, second]);
});

test.each([
  ['GET', 'NoSuchFunction()', 501],
  ['GET', 'new_thing()', 501],
  ['GET', "new_lookup(Code='a')", 501],
  ['GET', 'GlobalSearch', 501],
  ['GET', 'Recalculate(Target=@t)?@t={"@odata.id":"accounts(1)"}', 501],
  ['POST', 'WinOpportunity', 501],
  ['POST', 'new_Approve', 501],
  ['GET', `accounts(${MISSING})/${CRM}RetrievePrincipalAccess(Target=@t)?@t={"@odata.id":"accounts(1)"}`, 501],
  ['GET', 'acounts', 404],
  ['GET', 'Account', 404],
  ['GET', 'SystemUsers', 404],
  ['GET', 'AccountSet', 404],
  ['GET', `acounts(${MISSING})`, 404],
  ['GET', "acounts(accountnumber='1')", 404],
])('tells a function from a misspelt entity set: %s %s gets %i', async (method, url, status) => {
  expect(await api.send(method, url, method === 'POST' ? {} : undefined)).toMatchObject({
    status,
    message: expect.stringMatching(status === 501 ? /does not implement the function/ : /Resource not found/),
  });
});
