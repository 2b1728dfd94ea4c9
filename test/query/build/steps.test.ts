import { readQuery, searchIn, startFromView, startQuery } from '../../../src/query';
import { fetchOf, G } from '../editor';
import { add, ask, condition, itemsIn, openBuilder, relate } from './builder';
import { newQueries, takeRandomSteps } from './random-steps';

let builder;
beforeAll(async () => (builder = await openBuilder({ rows: 20 })));
const lines = (...each) => each.join('\n');
const related = (content) => content.related[0].content;
const inFilter = (inside) => fetchOf(`<filter>${inside}</filter>`);

test('a walk through the builder: an outline offers steps, and each is a small edit of the text', async () => {
  const start = startQuery(await builder.metadata.table('contact'));
  const text = await builder.build(
    start,
    condition('statecode'),
    ask('eq', '0'),
    relate('parentcustomerid_account'),
    (content) => add('address1_city')(related(content)),
    (content) => content.sortChoices().find(({ column }) => column.logicalName === 'lastname').add,
    (_, outline) => outline.setTop(10),
  );
  expect(text).toBe(
    lines(
      '<fetch top="10">',
      '  <entity name="contact">',
      '    <attribute name="fullname" />',
      '    <order attribute="lastname" />',
      '    <filter type="and">',
      '      <condition attribute="statecode" operator="eq" value="0" />',
      '    </filter>',
      '    <link-entity name="account" from="accountid" to="parentcustomerid" link-type="outer" alias="account">',
      '      <attribute name="name" />',
      '      <attribute name="address1_city" />',
      '    </link-entity>',
      '  </entity>',
      '</fetch>',
    ),
  );
  const { content } = (await builder.outline(text)).root;
  expect(content.conditions.items).toMatchObject([
    { column: { displayName: 'Status' }, operator: 'eq', values: ['0'] },
  ]);
  expect(content.related).toMatchObject([{ lookupName: 'Company Name', needs: 'nothing' }]);
});

test.each(['<fetch>', 'accounts'])('after each random step from %s, the text has no error and runs', async (sample) => {
  const taken = await takeRandomSteps(builder, newQueries(builder, sample), { seed: 1, numRuns: 8 });
  expect(taken).toBeGreaterThan(150);
});

describe('the rest of the text stays', () => {
  test.each([
    [
      'a moved column keeps its attributes, and a comment its place',
      fetchOf(`<attribute name='name' addedby='me'/><!-- c --><attribute name="fax" x="1"/>`),
      [({ columns }) => columns[0].moveDown],
      fetchOf(`<!-- c --><attribute name="fax" x="1"/><attribute name='name' addedby='me'/>`),
    ],
    [
      'a removed table leaves its comments, and takes along what names it',
      fetchOf(
        '<order entityname="c" attribute="fax"/><filter><condition attribute="fax" operator="null"/><condition entityname="c" attribute="fax" operator="null"/></filter>' +
          '<link-entity name="contact" from="contactid" to="primarycontactid" alias="c"><!-- why --></link-entity>',
      ),
      [({ related }) => related[0].remove],
      fetchOf('<filter><condition attribute="fax" operator="null"/></filter><!-- why -->'),
    ],
    [
      "a lookup's label goes with its value",
      inFilter(`<condition attribute="ownerid" operator="eq" uiname="Old" uitype="team" uihidden="0" value="{${G}}"/>`),
      [ask('eq', G.replace(/1$/, '2'))],
      inFilter(`<condition attribute="ownerid" operator="eq" uihidden="0" value="${G.replace(/1$/, '2')}"/>`),
    ],
    [
      'a link that moves into the filter keeps its own text, at its new depth',
      lines(
        '<fetch>',
        '  <entity name="account">',
        '    <link-entity name="task" from="regardingobjectid" to="accountid" visible="false">',
        '      <!-- why -->',
        '    </link-entity>',
        '  </entity>',
        '</fetch>',
      ),
      [({ related }) => related[0].setNeeds('none')],
      lines(
        '<fetch>',
        '  <entity name="account">',
        '    <filter type="and">',
        '      <link-entity name="task" from="regardingobjectid" to="accountid" visible="false" link-type="not any">',
        '        <!-- why -->',
        '      </link-entity>',
        '    </filter>',
        '  </entity>',
        '</fetch>',
      ),
    ],
    [
      'a parameter outlasts a change of its operator',
      "accounts?$filter=name eq '@{body('x')?['a']}' and fax eq null",
      [
        ({
          conditions: {
            items: [first],
          },
        }) => first.ask({ operator: 'contains', values: first.values }),
      ],
      "accounts?$filter=contains(name,'@{body('x')?['a']}') and fax eq null",
    ],
    [
      'so it does in code',
      'const url = `/api/data/v9.2/accounts?$filter=revenue gt ${least}`;',
      [
        ({
          conditions: {
            items: [first],
          },
        }) => first.ask({ operator: 'le', values: first.values }),
      ],
      'const url = `/api/data/v9.2/accounts?$filter=revenue le ${least}`;',
    ],
    [
      "in Xrm.WebApi's call",
      `Xrm.WebApi.retrieveMultipleRecords("account", "?$select=name");`,
      [add('fax')],
      `Xrm.WebApi.retrieveMultipleRecords("account", "?$select=name,fax");`,
    ],
    [
      'an encoded URL gets encoded text',
      'https://x.example/api/data/v9.2/accounts?$filter=fax%20eq%20null',
      [condition('name'), ask('eq', 'A&B')],
      "https://x.example/api/data/v9.2/accounts?$filter=fax%20eq%20null%20and%20name%20eq%20'A%26B'",
    ],
    [
      'so does FetchXML in one',
      `accounts?fetchXml=${encodeURIComponent(inFilter('<condition attribute="name" operator="eq" value="a"/>'))}`,
      [ask('eq', "O'B")],
      `accounts?fetchXml=${encodeURIComponent(inFilter('<condition attribute="name" operator="eq" value="O&apos;B"/>')).replace('%3B', ';')}`,
    ],
    [
      'a range of days includes the last',
      inFilter('<condition attribute="createdon" operator="null"/>'),
      [ask('between', '2026-01-01', '2026-01-31')],
      inFilter(
        '<condition attribute="createdon" operator="between"><value>2026-01-01</value><value>2026-01-31T23:59:59</value></condition>',
      ),
    ],
    [
      'in formatted OData, a new option gets its own line',
      lines('// mine', 'accounts', '  ?$select=name'),
      [condition('fax')],
      lines('// mine', 'accounts', '  ?$select=name', '  &$filter=fax ne null'),
    ],
    [
      'grouping takes the filter along as it is written',
      'accounts?$select=address1_city,revenue&$filter=fax  eq  null',
      [(_, outline) => outline.setMode('groups')],
      'accounts?$apply=filter(fax  eq  null)/groupby((address1_city),aggregate(revenue with sum as revenue_sum,$count as row_count))',
    ],
    [
      'a sort follows its column through a new summary, and a month gets its year',
      fetchOf('<attribute name="createdon"/><order attribute="createdon"/>'),
      [
        (_, outline) => outline.setMode('groups'),
        ({ columns }) => columns[1].remove,
        ({ columns }) => columns[0].summarize('month'),
      ],
      fetchOf(
        '<attribute name="createdon" alias="createdon_year" groupby="true" dategrouping="year" /><attribute name="createdon" alias="createdon_month" groupby="true" dategrouping="month"/><order alias="createdon_month"/>',
        'account',
        ' aggregate="true"',
      ),
    ],
  ])('%s', async (_, before, choices, after) => expect(await builder.build(before, ...choices)).toBe(after));
});

test.each([
  [inFilter('<condition attribute="name" operator="like" value="%1[%][_][[]%"/>'), 'contains', ['1%_['], false],
  [inFilter('<condition attribute="name" operator="not-like" value="a%"/>'), 'not-begin-with', ['a'], false],
  [inFilter('<condition attribute="name" operator="like" value="%a_b"/>'), 'ends-with', ['a_b'], true],
  [inFilter('<condition attribute="name" operator="like" value="a%b"/>'), 'like', ['a%b'], true],
  ["accounts?$filter=not contains(name,'[_]')", 'not-contains', ['_'], false],
  ['accounts?$filter=name eq @p&@p=null', 'null', [], undefined],
])('%s is shown as %s %j, and written back the same', async (text, operator, values, isPattern) => {
  const [item] = (await builder.outline(text)).root.content.conditions.items;
  expect([item.operator, item.values, item.isPattern]).toEqual([operator, values, isPattern]);
  const again = await builder.build(text, ({ conditions }) => conditions.items[0].ask(item));
  expect(await builder.rows(again)).toEqual(await builder.rows(text));
  if (!text.includes('@')) expect(again).toBe(text);
});

test('a range that ends at midnight is not shown as a range of whole days', async () => {
  const text = `accounts?$filter=Microsoft.Dynamics.CRM.Between(PropertyName='createdon',PropertyValues=["2026-01-01","2026-01-31"])`;
  expect((await builder.outline(text)).root.content.conditions.items[0].values).toEqual([
    '2026-01-01',
    '2026-01-31T00:00:00',
  ]);
});

test.each([
  "accounts?$filter=createdby/fullname eq 'a' or modifiedby/fullname eq 'b'",
  fetchOf(
    ['createdby', 'modifiedby']
      .map(
        (to) =>
          `<link-entity name="systemuser" from="systemuserid" to="${to}" alias="${to}"/><filter><condition entityname="${to}" attribute="fullname" operator="null"/></filter>`,
      )
      .join(''),
  ),
])("a condition on another table's column names the lookup: %s", async (text) => {
  const items = itemsIn((await builder.outline(text)).root.content.conditions);
  expect(items.flatMap(({ via }) => via ?? [])).toEqual(['Created By', 'Modified By']);
});

test.each([
  ['<attribute name="name"/>', '', 'inner', true],
  ['<attribute name="name"/>', '', 'exists', false],
  ['<attribute name="revenue" alias="a" aggregate="sum"/>', ' aggregate="true"', 'outer', true],
  ['<attribute name="revenue" alias="a" aggregate="max"/>', ' aggregate="true"', 'outer', false],
])(
  'beside %s%s, whether an %s join of child rows is said to repeat the parent',
  async (column, mode, type, repeats) => {
    const link = `<link-entity name="contact" from="parentcustomerid" to="accountid" link-type="${type}"/>`;
    expect((await builder.outline(fetchOf(column + link, 'account', mode))).root.content.related[0].repeatsParent).toBe(
      repeats,
    );
  },
);

test('only the operators that suit a column are offered', async () => {
  const operatorsOf = async (name) =>
    (await builder.outline(await builder.build('contacts', condition(name)))).root.content.conditions.items[0]
      .operators;
  expect(await operatorsOf('donotemail')).toEqual(['eq', 'ne', 'not-null', 'null']);
  expect(await operatorsOf('sample_outdooractivities')).toEqual([
    'contain-values',
    'not-contain-values',
    'not-null',
    'null',
  ]);
  expect(await operatorsOf('ownerid')).toContain('eq-userid');
  expect(await operatorsOf('parentcustomerid')).not.toContain('eq-userid');
  expect(await operatorsOf('createdon')).toEqual(expect.arrayContaining(['this-year', 'last-x-hours']));
  expect(await operatorsOf('birthdate')).not.toContain('last-x-hours');
  expect(await operatorsOf('annualincome')).not.toContain('contains');
});

test.each([
  [
    inFilter('<condition attribute="createdon" operator="lt" valueof="modifiedon"/>'),
    '<condition attribute="createdon" operator="lt" valueof="modifiedon"/>',
    '<fetch><entity name="account" /></fetch>',
  ],
  [
    fetchOf('<attribute name="nope"/><attribute name="fax"/>'),
    '<attribute name="nope"/>',
    fetchOf('<attribute name="fax"/>'),
  ],
  [fetchOf('', 'account', " count='50'"), "count='50'", fetchOf('')],
  [
    'accounts?$filter=fax eq null and Account_Tasks/all(t:t/statecode eq 1)',
    'Account_Tasks/all(t:t/statecode eq 1)',
    'accounts?$filter=fax eq null',
  ],
  ['// c\naccounts?$top=1&$count=true', '$count=true', '// c\naccounts?$top=1'],
  ['accounts?$count=true', '$count=true', 'accounts'],
  ['accounts?$expand=primarycontactid/$ref,Account_Tasks', 'primarycontactid/$ref', 'accounts?$expand=Account_Tasks'],
  ['accounts?$expand=Account_Tasks($top=2)', '$top=2', 'accounts?$expand=Account_Tasks'],
  [`accounts(${G})/Account_Tasks?$top=1`, `accounts(${G})/Account_Tasks`, undefined],
])('what the builder cannot show in %s is a piece of text', async (text, shown, without) => {
  const piecesOf = (content) => [
    ...[...content.columns, ...itemsIn(content.conditions), ...content.pieces].filter(({ kind }) => kind === 'piece'),
    ...content.related.flatMap((each) => piecesOf(each.content)),
  ];
  const [piece, ...others] = piecesOf((await builder.outline(text)).root.content);
  expect([piece.text, text.slice(piece.span.from, piece.span.to), others]).toEqual([shown, shown, []]);
  expect(piece.remove && (await builder.build(text, (content) => piecesOf(content)[0].remove))).toBe(without);
});

test.each([
  ['', 'empty'],
  ['<fetch><entity name="account">', 'broken'],
  ['accounts?$filter=name eq', 'broken'],
  ['WhoAmI', 'noTable'],
  [`accounts?savedQuery=${G}`, 'noTable'],
  [fetchOf('', 'nothing'), 'noTable'],
])('%j has no outline: it is %s', async (text, kind) => expect((await builder.outline(text)).kind).toBe(kind));

test.each([
  ['accounts?$select=createdon', [(_, outline) => outline.setMode('groups')], 'groupByDate'],
  ['accounts?$apply=aggregate($count as n)', [(content) => content.sortChoices()[0].add], 'sortByAggregate'],
  ['contacts?$expand=parentcustomerid_account', [(content) => related(content).sortChoices()[0].add], 'sortByRelated'],
  [
    'contacts?$filter=parentcustomerid_account/accountid ne null',
    [(content) => relate('Account_Tasks')(related(content))],
    'childRowsBehindLookup',
  ],
  ['systemusers?$expand=teammembership_association', [relate('businessunitid')], 'mixedManyToMany'],
  [`accounts(${G})`, [condition('fax')], 'oneRow'],
  [fetchOf('', 'account', ' count="5"'), [(_, outline) => outline.setTop(1)], 'topWithPaging'],
  [fetchOf(''), Array(16).fill(relate('createdby')), 'tooManyJoins'],
  [fetchOf(''), [condition('name'), ask('eq', 'a\u0001')], 'notEditable'],
])('a step on %s is refused', async (text, choices, reason) =>
  expect(await builder.build(text, ...choices)).toBe(reason),
);

test("a query from a view has the layout's columns in their order, and none of what chooses its rows", async () => {
  const xml = fetchOf(
    '<attribute name="accountid"/><attribute name="name"/><attribute name="fax"/><filter><condition attribute="fax" operator="null"/></filter>' +
      '<link-entity name="contact" from="contactid" to="primarycontactid" alias="c"><attribute name="fullname"/></link-entity><link-entity name="task" from="regardingobjectid" to="accountid"/>',
  );
  const text = startFromView(await builder.metadata.table('account'), { xml, cells: ['fax', 'c.fullname', 'name'] });
  const { entity } = readQuery(text).reading.query;
  expect(entity.columns.map(({ column }) => column.name)).toEqual(['fax', 'name']);
  expect([entity.filter, entity.links.map(({ name, linkType }) => [name, linkType])]).toEqual([
    undefined,
    [['contact', 'outer']],
  ]);
  expect(await builder.rows(text)).toHaveLength((await builder.rows('accounts')).length);
});

test.each([
  ['status', ['Status', 'Status Reason', 'Marital Status']],
  ['city', ['Address 1: City', 'Capacity']],
  ['statecode', ['Status']],
  ['reason stat', ['Status Reason']],
  ['attivita', ['Attività']],
  ['?', []],
])('a search for %j finds %j', (typed, found) => {
  const items = [
    ['Attività'],
    ['Capacity'],
    ['Address 1: City'],
    ['Marital Status'],
    ['Status Reason'],
    ['Status', 'statecode'],
  ];
  expect(searchIn(items, (names) => names)(typed).map(([label]) => label)).toEqual(found);
});
