import { ANNOTATED, attributes, CRM, fetchUrl, FORMATTED, openApi, where } from './api';

describe.each(['online', 'onprem'])('on %s', (org) => {
  const api = openApi({ org });
  afterAll(() => api.org.close());

  test('a managed property is an object, filtered through its Value in OData and plainly in FetchXML', async () => {
    const view = { returnedtypecode: 'account', querytype: 0, fetchxml: '<fetch><entity name="account"/></fetch>' };
    const id = await api.create('savedqueries', { ...view, name: 'Shut', iscustomizable: { Value: false } });
    expect((await api.get(`savedqueries(${id})?$select=iscustomizable`, ANNOTATED)).iscustomizable).toEqual({
      Value: false,
      CanBeChanged: true,
      ManagedPropertyLogicalName: 'iscustomizableanddeletable',
    });
    const fetched = (value) =>
      fetchUrl('savedquery', where('iscustomizable', 'eq', value)).replace('querys', 'queries');
    for (const url of ['savedqueries?$filter=iscustomizable/Value eq false', fetched(0)]) {
      expect(await api.values(url, 'name')).toEqual(['Shut']);
    }
    for (const url of ['savedqueries?$filter=iscustomizable/Value', fetched(1)]) {
      expect(await api.values(url, 'name')).toHaveLength(11);
    }
    expect(await api.send('GET', 'savedqueries?$filter=iscustomizable eq true')).toMatchObject({
      status: 400,
      message: expect.stringContaining(`'${CRM}BooleanManagedProperty' and 'Edm.Boolean'`),
    });
    expect((await api.send('GET', 'savedqueries?$filter=iscustomizable/value eq true')).status).toBe(400);
  });

  test('an image has an id, a time and a URL, and is left out of all attributes', async () => {
    const id = await api.create('accounts', { entityimage: 'R0lGODlh' });
    const url = `accounts(${id})?$select=entityimage,entityimageid,entityimage_url,entityimage_timestamp`;
    const row = await api.get(url);
    expect(row.entityimage).toBe('R0lGODlh');
    expect(row.entityimage_url).toMatch(
      `/Image/download.aspx?Entity=account&Attribute=entityimage&Id=${row.entityimageid}&Timestamp=639`,
    );
    expect(await api.values(fetchUrl('account', attributes('entityimage')), 'entityimage')).toEqual(['R0lGODlh']);
    const [all] = (await api.get(fetchUrl('account', '<all-attributes/>'))).value;
    expect([all.entityimage, all.entityimage_url]).toEqual([undefined, row.entityimage_url]);

    expect((await api.send('PATCH', `accounts(${id})`, { entityimage: 'not base 64' })).status).toBe(400);
    await api.succeed('PATCH', `accounts(${id})`, { entityimage: null });
    expect(await api.get(url)).toMatchObject({
      entityimageid: null,
      entityimage_url: null,
      entityimage_timestamp: null,
    });
  });

  test('party lists come as one array in FetchXML, are no properties in OData, and go with their activity', async () => {
    const contact = await api.create('contacts', { lastname: 'Ash' });
    const email = await api.create('emails', {
      subject: 'Hello',
      email_activity_parties: [
        { participationtypemask: 1, 'partyid_contact@odata.bind': `/contacts(${contact})` },
        { participationtypemask: 2, addressused: 'someone@example.com' },
      ],
    });
    const [row] = (await api.get(fetchUrl('email', attributes('subject', 'from', 'to')), ANNOTATED)).value;
    expect(Object.keys(row)).toEqual(['@odata.etag', 'subject', 'activityid', 'email_activity_parties']);
    expect(row.email_activity_parties).toMatchObject([
      { participationtypemask: 1, _partyid_value: contact, [`_partyid_value${FORMATTED}`]: 'Ash' },
      { participationtypemask: 2, _partyid_value: null, addressused: 'someone@example.com' },
    ]);
    expect((await api.get(fetchUrl('email', attributes('subject')))).value[0]).not.toHaveProperty(
      'email_activity_parties',
    );
    expect(await api.send('GET', 'emails?$select=to')).toMatchObject({
      status: 400,
      message: expect.stringContaining("'to'"),
    });
    expect((await api.send('GET', fetchUrl('email', where('to', 'null')))).status).toBe(501);

    expect(await api.values('activitypointers', 'activitytypecode')).toEqual(['email']);
    expect(
      await api.values(`activitypointers(${email})/activitypointer_activity_parties`, 'participationtypemask'),
    ).toEqual([1, 2]);
    await api.succeed('DELETE', `emails(${email})`);
    expect(await api.values('activityparties', 'activitypartyid')).toEqual([]);
  });
});

test('image and file columns have AttributeOf, and can be selected all the same. A file cannot be uploaded', async () => {
  const api = openApi();
  const { value } = await api.get("EntityDefinitions(LogicalName='contact')/Attributes");
  const described = (name) => value.find(({ LogicalName }) => LogicalName === name);
  expect(['entityimage', 'entityimage_url', 'sample_resume', 'sample_resume_name'].map(described)).toMatchObject([
    { AttributeType: 'Virtual', AttributeTypeName: { Value: 'ImageType' }, AttributeOf: 'entityimageid' },
    { AttributeType: 'String', AttributeOf: 'entityimageid' },
    { AttributeType: 'Virtual', AttributeTypeName: { Value: 'FileType' }, AttributeOf: null },
    { AttributeType: 'String', AttributeOf: 'sample_resume' },
  ]);
  const contact = `contacts(${await api.create('contacts', {})})`;
  expect(await api.get(`${contact}?$select=sample_resume,sample_resume_name`)).toMatchObject({
    sample_resume: null,
    sample_resume_name: null,
  });
  expect((await api.send('PATCH', `${contact}/sample_resume`, 'bytes')).status).toBe(501);
});
