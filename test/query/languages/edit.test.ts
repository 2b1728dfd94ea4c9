import fc from 'fast-check';
import { column, formatQuery, languageOf, literal, readQuery, writeQueryText } from '../../../src/query';
import { adding, changed, expectColumnToComeAndGo, selectionsOf } from '../changes';
import { QUERIES } from '../damaged';
import { fetchOf } from '../editor';
import { fetchXmlQueries, odataQueries } from '../trees';

const lines = (...each) => each.join('\n');
const IS_BIG = { kind: 'comparison', operator: 'gt', left: column('revenue'), right: literal('number', '5') };
const addColumn = (index) => (tables) => adding(tables[index], 'columns', { column: column('fax') });
const withFilter = (node, filter) => ({ node, by: { ...node, filter } });
const both = (...filters) => ({ kind: 'group', type: 'and', filters });
const addToGroup = (groupOf) => (tables) => adding(groupOf(...tables), 'filters', IS_BIG);
const addCondition = ([table], added = IS_BIG) => {
  const { filter } = table;
  if (filter?.type === 'and') return adding(filter, 'filters', added);
  return withFilter(table, filter ? both(filter, added) : added);
};
const addOrder = ([table]) => adding(table, 'orders', { column: column('name'), descending: true });
const replace = (nodeOf, differences) => (tables) => {
  const node = nodeOf(...tables);
  return { node, by: differences.kind ? differences : { ...node, ...differences } };
};
const remove = (nodeOf) => (tables) => ({ node: nodeOf(...tables) });
const reverseColumns = ([node]) => ({ node, by: { ...node, columns: [...node.columns].reverse() } });

test.each([
  ['OData', odataQueries],
  ['FetchXML', fetchXmlQueries],
])('in %s, adding a column to any table and removing it gives back the same text', (_, queries) =>
  fc.assert(
    fc.property(queries, fc.boolean(), fc.nat(), (query, isFormatted, choice) => {
      const printed = writeQueryText(languageOf(query).print(query));
      const text = isFormatted ? formatQuery(readQuery(printed)) : printed;
      expectColumnToComeAndGo(text, choice % selectionsOf(text).length);
    }),
    { seed: 2, numRuns: 150 },
  ),
);

const [UNQUALIFIED_SQL, ...OTHERS] = QUERIES;

test('without metadata, SQL is not changed where a column could belong to either of two tables', () => {
  expect(changed(UNQUALIFIED_SQL, addColumn(0))).toBeUndefined();
});

test.each([
  ...OTHERS,
  'select TOP 5 a.name AS n, c.fullname -- c\nFROM dbo.[account] a LEFT JOIN contact c ON c.contactid = a.primarycontactid /* d */ WHERE a.createdon > DATEADD(day, -7, GETDATE()) ORDER BY n DESC;',
  'accounts?$select=name ,',
  'accounts\r\n  ?$top=1',
  '<fetch>\r\n\t<entity name="a">\r\n\t</entity>\r\n</fetch>',
  '<fetch>\n<entity name="a"></entity></fetch>',
])('so it does in %j', (text) => selectionsOf(text).forEach((_, index) => expectColumnToComeAndGo(text, index)));

test.each([
  ['accounts?', 'accounts'],
  ['accounts?$expand=a()', 'accounts?$expand=a'],
])('an empty table that has a shorter spelling comes back in that: %s', (text, shorter) => {
  expectColumnToComeAndGo(text, selectionsOf(text).length - 1, shorter);
});

test.each([
  ['a?$top=1', addColumn(0), 'a?$select=fax&$top=1'],
  ['a?$expand=b($top=1),c', addColumn(2), 'a?$expand=b($top=1),c($select=fax)'],
  ['a?$select=b&$top=1', addCondition, 'a?$select=b&$filter=revenue gt 5&$top=1'],
  ['a?$filter=b eq 1', addCondition, 'a?$filter=b eq 1 and revenue gt 5'],
  ['a?$filter=b or c', addCondition, 'a?$filter=(b or c) and revenue gt 5'],
  ['a?$filter=(b or c)', addCondition, 'a?$filter=(b or c) and revenue gt 5'],
  ['a?$filter=@f&@f=b or c', addCondition, 'a?$filter=(@f) and revenue gt 5&@f=b or c'],
  ['a?$filter=b%20eq%201', addCondition, 'a?$filter=b%20eq%201%20and%20revenue%20gt%205'],
  [
    'a?$filter=(b or c) and d',
    addToGroup(({ filter }) => filter.filters[0]),
    'a?$filter=(b or c or revenue gt 5) and d',
  ],
  ['a?$orderby=b', addOrder, 'a?$orderby=b,name desc'],
  ['a?$filter=b and (c) and d', remove(({ filter }) => filter.filters[1]), 'a?$filter=b and d'],
  ['a?$filter=b or not (c eq 1)', remove(({ filter }) => filter.filters[1].filter), 'a?$filter=b'],
  ['a?$filter=b eq 1\n  // why\n  &$top=1', remove(({ filter }) => filter), 'a?\n  // why\n  $top=1'],
  ['a?$filter=(b)or(c)or d', remove(({ filter }) => filter.filters[1]), 'a?$filter=(b)or d'],
  ["a?$filter=not contains(b,'x')", replace(({ filter }) => filter.filter, IS_BIG), 'a?$filter=not (revenue gt 5)'],
  ['a?$apply=groupby((b, c))', remove(({ apply }) => apply.columns[0]), 'a?$apply=groupby((c))'],
  ['a?$expand=b', replace((_, b) => b, { top: 1, filter: IS_BIG }), 'a?$expand=b($filter=revenue gt 5;$top=1)'],
  ['a?$select=b, c', reverseColumns, 'a?$select=c,b'],
  ['a?$filter=b  and  (c or d)', remove(({ filter }) => filter.filters[1].filters[0]), 'a?$filter=b  and  d'],
  ['a?$filter=b  and  c', ([{ filter }]) => ({ node: filter, by: { ...filter, type: 'or' } }), 'a?$filter=b  or  c'],
  ['a?$orderby=b desc, c', remove(({ orders }) => orders[0]), 'a?$orderby=c'],
  ['a?$expand=b($select=c,d),e&$top=1', remove((_, b) => b), 'a?$expand=e&$top=1'],
])('%j', (text, change, expected) => expect(changed(text, change)).toBe(expected));

describe('FetchXML keeps its comments, layout and unknown attributes', () => {
  const around = (...inside) =>
    lines(
      '<fetch version="1.0">',
      '  <entity name="account">',
      ...inside.map((line) => `    ${line}`),
      '  </entity>',
      '</fetch>',
    );
  const NAME = "<attribute name='name' addedby='me' />";
  const BIG = '<condition attribute="revenue" operator="gt" value="5" />';
  const NO_FAX = '<condition attribute="fax" operator="null" />';
  const filter = (type, ...inside) => [`<filter type="${type}">`, ...inside.map((line) => `  ${line}`), '</filter>'];

  test.each([
    [[NAME, '<!-- why -->'], addColumn(0), [NAME, '<attribute name="fax" />', '<!-- why -->']],
    [[NAME], addOrder, [NAME, '<order attribute="name" descending="true" />']],
    [[NAME], addCondition, [NAME, ...filter('and', BIG)]],
    [filter('and', NO_FAX), addCondition, filter('and', NO_FAX, BIG)],
    [filter('or', NO_FAX), addCondition, [...filter('or', NO_FAX), ...filter('and', BIG)]],
    [filter('or', NO_FAX), addToGroup(({ filter }) => filter), filter('or', NO_FAX, BIG)],
    [[NAME, ...filter('and', BIG)], remove((root) => root.filter.filters[0]), [NAME]],
    [filter('and', '<!-- why -->', BIG), remove((root) => root.filter.filters[0]), ['<!-- why -->']],
    [[NAME, '<attribute name="b" />'], reverseColumns, ['<attribute name="b" />', NAME]],
    [
      filter(
        'and',
        '<condition attribute="b" operator="in"><value uiname="A">1</value><!-- c --><value>2</value></condition>',
      ),
      replace((root) => root.filter.filters[0], { values: ['1', '3', '4'].map((text) => literal('untyped', text)) }),
      filter(
        'and',
        '<condition attribute="b" operator="in"><value uiname="A">1</value><value>3</value><value>4</value><!-- c --></condition>',
      ),
    ],
    [
      filter('and', '<condition attribute="b" operator="eq"><value>1</value></condition>'),
      replace((root) => root.filter.filters[0], IS_BIG),
      filter('and', '<condition attribute="revenue" operator="gt" value="5" />'),
    ],
    [['<order attribute="a" />', NAME], remove(({ orders }) => orders[0]), [NAME]],
  ])('%j', (before, change, after) => expect(changed(around(...before), change)).toBe(around(...after)));
});

test('a value cannot break out of its place', () => {
  const value = `'"&<$top=1 %27\\`;
  const filter = { ...IS_BIG, left: column('name'), right: literal('string', value) };
  for (const text of [
    'accounts',
    'accounts?$select=a%2Cb',
    'x = "accounts?$top=1";',
    fetchOf(''),
    `x = ${JSON.stringify(fetchOf(''))};`,
  ]) {
    const [root] = selectionsOf(changed(text, (tables) => addCondition(tables, filter)));
    expect([text, (root.filter.filters?.[0] ?? root.filter).right.text]).toEqual([text, value]);
  }
});

test.each([
  ['a?$select=b&$filter=(', addColumn(0)],
  ['a?$filter=@f&@f=b or c', remove(({ filter }) => filter.filters[0])],
  ['a?$filter=@f&@f=not b', replace(({ filter }) => filter.filter, IS_BIG)],
])('%j is not changed, where an edit could not be trusted', (text, change) => {
  expect(changed(text, change)).toBeUndefined();
});
