import { parseXmlRoot } from '../../src/query';
import { attributes, CRM, fetchUrl, openApi } from './api';

const api = openApi({ rows: 10 });
afterAll(() => api.org.close());

const CONTACT = "EntityDefinitions(LogicalName='contact')";
const ofType = (type) => `${CONTACT}/Attributes/${CRM}${type}AttributeMetadata`;
const label = ({ UserLocalizedLabel }) => UserLocalizedLabel.Label;

test('everything that the metadata names can be queried', async () => {
  const { value: tables } = await api.get(
    'EntityDefinitions?$expand=Attributes,ManyToOneRelationships,OneToManyRelationships',
  );
  expect((await api.values('', 'name')).sort()).toEqual(tables.map(({ EntitySetName }) => EntitySetName).sort());
  for (const { LogicalName, EntitySetName, Attributes, ManyToOneRelationships, OneToManyRelationships } of tables) {
    const properties = Attributes.filter((column) => column.IsValidODataAttribute).map((column) =>
      column['@odata.type']?.includes('Lookup') ? `_${column.LogicalName}_value` : column.LogicalName,
    );
    const navigations = [
      ...ManyToOneRelationships.map((each) => each.ReferencingEntityNavigationPropertyName),
      ...OneToManyRelationships.map((each) => each.ReferencedEntityNavigationPropertyName),
    ];
    for (const name of navigations) {
      for (const row of (await api.get(`${EntitySetName}?$top=1&$expand=${name}`)).value) {
        expect(Object.keys(row).filter((key) => !key.includes('@'))).toEqual([...properties, name]);
      }
    }
    await api.get(
      fetchUrl(LogicalName, attributes(...Attributes.map((column) => column.LogicalName))).replace(
        /^\w+/,
        EntitySetName,
      ),
    );
  }
});

test('finds a table and a column by name or by MetadataId, which is always returned', async () => {
  const table = await api.get(`${CONTACT}?$select=EntitySetName`);
  expect(Object.keys(table)).toEqual(['@odata.context', 'EntitySetName', 'MetadataId']);
  const column = await api.get(`EntityDefinitions(${table.MetadataId})/Attributes(LogicalName='jobtitle')`);
  expect(column).toMatchObject({
    '@odata.type': `#${CRM}StringAttributeMetadata`,
    MaxLength: 100,
    AttributeType: 'String',
  });
  expect(label((await api.get(`${CONTACT}/Attributes(${column.MetadataId})`)).DisplayName)).toBe('Job Title');
  expect((await api.get(`${CONTACT}/PrimaryNameAttribute`)).value).toBe('fullname');
});

test('a cast narrows the columns, and opens their own properties', async () => {
  const one = (name) => `$filter=LogicalName eq '${name}'`;
  const options = async (type, name) =>
    (await api.values(`${ofType(type)}?${one(name)}&$expand=OptionSet`, 'OptionSet'))[0];
  expect(await api.values(`${ofType('Lookup')}?$select=Targets&${one('parentcustomerid')}`, 'Targets')).toEqual([
    ['account', 'contact'],
  ]);
  expect(await api.values(`${ofType('DateTime')}?${one('birthdate')}`, 'DateTimeBehavior')).toEqual([
    { Value: 'DateOnly' },
  ]);
  expect((await options('Picklist', 'gendercode')).Options.map((each) => [each.Value, label(each.Label)])).toEqual([
    [1, 'Male'],
    [2, 'Female'],
  ]);
  expect((await options('State', 'statecode')).Options).toMatchObject([{ DefaultStatus: 1 }, { DefaultStatus: 2 }]);
  expect((await options('Status', 'statuscode')).Options).toMatchObject([{ State: 0 }, { State: 1 }]);
  expect(label((await options('Boolean', 'donotemail')).TrueOption.Label)).toBe('Do Not Allow');
  const { Name } = await options('MultiSelectPicklist', 'sample_outdooractivities');
  expect((await api.get(`GlobalOptionSetDefinitions(Name='${Name}')`)).Options).toHaveLength(9);
  expect(
    (
      await api.get(
        `${CONTACT}/Attributes(LogicalName='gendercode')/${CRM}PicklistAttributeMetadata/OptionSet?$select=Options`,
      )
    ).Options,
  ).toHaveLength(2);
});

test('filters on primitive, enumerated and managed properties', async () => {
  const names = (url) => api.values(url, 'LogicalName');
  expect(await names('EntityDefinitions?$filter=ObjectTypeCode le 2 or IsIntersect eq true')).toEqual([
    'account',
    'contact',
    'teammembership',
  ]);
  expect(await names(`${CONTACT}/Attributes?$filter=AttributeType eq ${CRM}AttributeTypeCode'Customer'`)).toEqual([
    'parentcustomerid',
  ]);
  expect(
    await names(`${CONTACT}/Attributes?$filter=RequiredLevel/Value eq ${CRM}AttributeRequiredLevel'SystemRequired'`),
  ).toEqual(['contactid']);
});

test('describes relationships, and trims labels to the languages asked for', async () => {
  expect(await api.get("RelationshipDefinitions(SchemaName='contact_customer_accounts')")).toMatchObject({
    ReferencingEntityNavigationPropertyName: 'parentcustomerid_account',
    CascadeConfiguration: { Delete: 'Cascade' },
  });
  expect(
    await api.values("EntityDefinitions(LogicalName='team')/ManyToManyRelationships", 'IntersectEntityName'),
  ).toEqual(['teammembership']);
  expect((await api.get(`${CONTACT}?$select=DisplayName&LabelLanguages=1040`)).DisplayName.LocalizedLabels).toEqual([]);
});

test('$metadata is XML that declares the types', async () => {
  const { text } = await api.succeed('GET', '$metadata');
  expect(parseXmlRoot(text).ok).toBe(true);
  expect(text).toContain('<Property Name="birthdate" Type="Edm.Date" />');
});

test.each([
  ["EntityDefinitions(LogicalName='nothing')", 404, 'does not exist'],
  ['EntityDefinitions?$orderby=LogicalName', 400, 'The query parameter $orderby is not supported'],
  ['EntityDefinitions?$top=1', 400, 'The query parameter $top is not supported'],
  ["EntityDefinitions?$filter=DisplayName/UserLocalizedLabel/Label eq 'x'", 400, 'Labels'],
  ["EntityDefinitions?$filter=contains(LogicalName,'x')", 501, 'does not implement'],
  [`${CONTACT}/Attributes?$select=MaxLength`, 400, `'MaxLength' on type '${CRM}AttributeMetadata'`],
  [`${CONTACT}/Attributes?$expand=OptionSet`, 400, "'OptionSet'"],
  [`${CONTACT}/Attributes?$filter=LogicalName eq 'none'&$expand=OptionSet`, 400, "'OptionSet'"],
  [ofType('Enum'), 400, 'cast'],
  ["GlobalOptionSetDefinitions?$filter=Name eq 'x'", 400, '$filter'],
])('refuses %s', async (url, status, message) => {
  expect(await api.send('GET', url)).toMatchObject({ status, message: expect.stringContaining(message) });
});
