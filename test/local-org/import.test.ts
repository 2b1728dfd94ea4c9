import { importMetadata } from '../../src/local-org/schema/import/import';
import { ANNOTATED, attributes, CRM, fetchUrl, FORMATTED, openApi, where } from './api';

const label = (Label) => ({ UserLocalizedLabel: { Label } });
const column = (LogicalName, AttributeType, more = {}) => ({ LogicalName, AttributeType, ...more });
const options = (...labels) => ({
  OptionSet: { Options: labels.map(([Value, text, State]) => ({ Value, Label: label(text), State })) },
});
const table = (LogicalName, Attributes, more = {}) => ({
  LogicalName,
  EntitySetName: `${LogicalName}s`,
  PrimaryIdAttribute: `${LogicalName}id`,
  Attributes,
  ...more,
});
const toOne = (ReferencingAttribute, ReferencedEntity, navigation = ReferencingAttribute, more = {}) => ({
  ReferencingAttribute,
  ReferencedEntity,
  ReferencingEntityNavigationPropertyName: navigation,
  ...more,
});
const file = (json) => Buffer.from(JSON.stringify(json));

/** Several of these names are SQL's own words. */
const TABLES = [
  table(
    'order',
    [
      column('group', 'String', { MaxLength: 5, DisplayName: label('Group') }),
      column('index', 'Picklist', options([7, 'Seven'], [8, 'Eight'])),
      column('values', 'Picklist'),
      column('total', 'Money'),
      column('due', 'DateTime', { DateTimeBehavior: { Value: 'DateOnly' } }),
      column('statecode', 'State', options([0, 'Open'], [1, 'Shut'])),
      column('statuscode', 'Status', options([1, 'New'], [2, 'Shut'], [3, 'Paid', 1])),
      column('buyer', 'Customer'),
      column('buyername', 'String', { AttributeOf: 'buyer' }),
      column('buyertype', 'EntityName', { AttributeOf: 'buyer' }),
      column('id', 'Lookup'),
      column('idname', 'String'),
      column('shop', 'Lookup'),
      column('rules', 'CalendarRules'),
    ],
    {
      DisplayName: label('Order'),
      PrimaryNameAttribute: 'group',
      ManyToOneRelationships: [
        toOne('buyer', 'account', 'buyer_account'),
        toOne('buyer', 'contact', 'buyer_contact'),
        toOne('id', 'order', 'id', { IsHierarchical: true, CascadeConfiguration: { Delete: 'Cascade' } }),
        toOne('shop', 'new_missing'),
      ],
      ManyToManyRelationships: [
        {
          IntersectEntityName: 'order_order',
          ...Object.fromEntries(
            ['one', 'two'].flatMap((side, index) => [
              [`Entity${index + 1}LogicalName`, 'order'],
              [`Entity${index + 1}IntersectAttribute`, `orderid${side}`],
              [`Entity${index + 1}NavigationPropertyName`, `order_${side}`],
            ]),
          ),
        },
      ],
    },
  ),
  table('order_order', [column('orderidone', 'Uniqueidentifier'), column('orderidtwo', 'Uniqueidentifier')]),
  table('new_visit', [column('subject', 'String'), column('customers', 'PartyList')], {
    PrimaryIdAttribute: 'activityid',
  }),
  table(
    'account',
    [
      column('new_code', 'Integer'),
      column('name', 'Integer'),
      column('industrycode', 'Picklist', options([1, 'Other'], [99, 'Kites'])),
    ],
    {
      OneToManyRelationships: [
        {
          ReferencingEntity: 'order',
          ReferencingAttribute: 'buyer',
          ReferencedEntityNavigationPropertyName: 'account_orders',
        },
      ],
    },
  ),
  table('new_hidden', [], { EntitySetName: null }),
];

const imported = importMetadata(file({ value: TABLES }));
let api;
beforeEach(() => (api = openApi({ tables: imported.tables })));
afterEach(() => api.org.close());

test('counts what it adds, and what it skips', () => {
  expect(imported).toMatchObject({
    added: { tables: 3, columns: 23, relationships: 4 },
    skipped: { tables: 1, columns: 1, relationships: 1 },
  });
});

test('a new table starts empty, takes rows, and holds them to its columns', async () => {
  expect(await api.values('orders', 'group')).toEqual([]);
  const id = await api.create('orders', { group: 'A', index: 8, values: 123, total: 2.5, due: '2026-03-10' });
  expect(await api.get(`orders(${id})`, ANNOTATED)).toMatchObject({
    [`index${FORMATTED}`]: 'Eight',
    [`total${FORMATTED}`]: '$2.50',
    values: 123,
    due: '2026-03-10',
  });
  const sorted = `${attributes('group')}<order attribute="values"/><order attribute="shop"/>${where('index', 'eq', 8)}`;
  expect(await api.values(fetchUrl('order', sorted), 'group')).toEqual(['A']);
  for (const body of [{ group: 'Too long' }, { index: 9 }, { nothing: 1 }]) {
    expect((await api.send('POST', 'orders', body)).status).toBe(400);
  }
  const { DisplayName, ObjectTypeCode } = await api.get("EntityDefinitions(LogicalName='order')");
  expect([DisplayName.UserLocalizedLabel.Label, ObjectTypeCode]).toEqual(['Order', 10_001]);
});

test.each([
  [{}, [0, 1]],
  [{ statecode: 1 }, [1, 2]],
  [{ statuscode: 3 }, [1, 3]],
  [{ statecode: 1, statuscode: 1 }, [1, 1]],
])('a status goes with its state, where that is given or has its label: %j', async (body, expected) => {
  const { statecode, statuscode } = await api.get(`orders(${await api.create('orders', body)})`);
  expect([statecode, statuscode]).toEqual(expected);
});

test('a built-in table gains columns, options and relationships, and keeps its own', async () => {
  const id = await api.create('accounts', {
    name: 'Kiter',
    new_code: 4,
    industrycode: 99,
    account_orders: [{ group: 'A' }],
  });
  expect(await api.get(`accounts(${id})?$expand=account_orders($select=group)`, ANNOTATED)).toMatchObject({
    new_code: 4,
    [`industrycode${FORMATTED}`]: 'Kites',
    account_orders: [{ group: 'A' }],
  });
  expect((await api.get(fetchUrl('order', attributes('buyername', 'buyertype')))).value).toMatchObject([
    { buyername: 'Kiter', buyertype: 'account' },
  ]);
  await api.succeed('DELETE', `accounts(${id})`);
  expect(await api.values('orders', '_buyer_value')).toEqual([null]);
  expect((await openApi().send('GET', 'accounts?$select=new_code')).status).toBe(400);
});

test('a hierarchy is walked and cascades, and a real column outranks a shadow of its name', async () => {
  const top = await api.create('orders', { group: 'Top' });
  await api.create('orders', { group: 'Low', idname: 'Own', 'id@odata.bind': `/orders(${top})` });
  const under = `orders?$filter=${CRM}Under(PropertyName='orderid',PropertyValue='${top}')`;
  expect((await api.get(under, ANNOTATED)).value).toMatchObject([{ idname: 'Own', [`_id_value${FORMATTED}`]: 'Top' }]);
  await api.succeed('DELETE', `orders(${top})`);
  expect(await api.values('orders', 'group')).toEqual([]);
});

test('a table is related to itself, many to many', async () => {
  const [a, b] = [await api.create('orders', { group: 'A' }), await api.create('orders', { group: 'B' })];
  await api.succeed('POST', `orders(${a})/order_one/$ref`, { '@odata.id': `/orders(${b})` });
  const related = (id, side) => api.values(`orders(${id})/order_${side}`, 'group');
  expect(await Promise.all([related(a, 'one'), related(a, 'two'), related(b, 'two')])).toEqual([['B'], [], ['A']]);
  await api.succeed('DELETE', `orders(${b})`);
  expect(api.org.snapshot().order_order).toEqual([]);
});

test('a new activity is among all activities, and has parties', async () => {
  await api.create('new_visits', { subject: 'Visit', new_visit_activity_parties: [{ participationtypemask: 11 }] });
  expect((await api.get('activitypointers')).value).toMatchObject([
    { subject: 'Visit', activitytypecode: 'new_visit', description: null },
  ]);
  expect(await api.values(fetchUrl('new_visit', attributes('customers')), 'new_visit_activity_parties')).toMatchObject([
    [{ participationtypemask: 11 }],
  ]);
});

test("the org's own response, with every property, adds nothing to it", async () => {
  const { text } = await openApi().succeed(
    'GET',
    'EntityDefinitions?$expand=Attributes,ManyToOneRelationships,OneToManyRelationships,ManyToManyRelationships',
  );
  const none = { tables: 0, columns: 0, relationships: 0 };
  expect(importMetadata(Buffer.from(text))).toMatchObject({ added: none, skipped: none });
});

test.each([
  ['one table alone', file(TABLES[1])],
  ['a byte-order mark', Buffer.from(`\ufeff${JSON.stringify({ value: [TABLES[1]] })}`)],
  ['UTF-16, as PowerShell saves it', Buffer.from(`\ufeff${JSON.stringify({ value: [TABLES[1]] })}`, 'utf16le')],
  ['no attributes', file({ value: [{ ...TABLES[1], Attributes: undefined }] })],
])('reads a response with %s', (_, bytes) => expect(importMetadata(bytes).added.tables).toBe(1));

test.each([
  [Buffer.from(' '), 'It is empty.'],
  [Buffer.from([0x50, 0x4b, 3, 4]), 'It is not text'],
  [Buffer.from('<edmx:Edmx />'), 'It is not JSON'],
  [file([1]), 'it has no "value" that lists tables'],
  [file({ value: [] }), 'value is empty'],
  [file({ error: { message: 'No privilege.' } }), 'an error from the org, not its tables: No privilege.'],
  [file({ value: [{ name: 'Litware' }] }), 'value[0].LogicalName is missing'],
  [file({ value: [{ LogicalName: 'a' }] }), 'value[0].EntitySetName is missing'],
  [file({ value: [table('a', 5)] }), 'value[0].Attributes is of the wrong type'],
  [
    file({ value: [table('a', [column('b]; DROP TABLE account', 'String')])] }),
    'Attributes[0].LogicalName is not a logical name',
  ],
])('says why a file is no such response: %#', (bytes, reason) => expect(() => importMetadata(bytes)).toThrow(reason));
