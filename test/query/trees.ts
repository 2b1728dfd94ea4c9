/** Arbitrary query trees, as each parser would give them. */
import fc from 'fast-check';
import {
  AGGREGATES,
  COMPARISON_OPERATORS,
  CONDITION_OPERATORS,
  DATE_GROUPINGS,
  FILTER_LINK_TYPES,
  JOIN_LINK_TYPES,
  NULL,
  odataFunctionName,
  OPERATORS,
} from '../../src/query';

const maybe = (arbitrary) => fc.option(arbitrary, { nil: undefined });
const flag = fc.constantFrom(true, undefined);
const few = (arbitrary, minLength = 0) => fc.array(arbitrary, { minLength, maxLength: 3 });
const node = (kind, fields) => fc.record({ kind: fc.constant(kind), ...fields }, { noNullPrototype: true });
const record = (fields) => fc.record(fields, { noNullPrototype: true });

const name = fc.constantFrom('name', 'revenue', '_ownerid_value', 'Account_Tasks', 'notes', 'order1', 'andy', 'e5');
const text = fc.string({
  unit: fc.constantFrom(...`ab '"&#+%=?;,()[]<>\\/@$\n\r\té漢😀`, '%20', '&amp;'),
  maxLength: 8,
});
const filledText = text.filter((value) => value !== '');
const literalOf = (type, value) => node('literal', { type: fc.constant(type), text: value });
const columnWith = (maxLength) => node('column', { path: fc.array(name, { maxLength }), name });

function conditions(operators, column, value) {
  return fc.constantFrom(...operators).chain((operator) => {
    const { values } = OPERATORS[operator];
    const [minLength, maxLength] = { none: [0, 0], list: [1, 3], range: [2, 2], periodAndYear: [2, 2] }[values] ?? [
      1, 1,
    ];
    return node('condition', {
      operator: fc.constant(operator),
      column,
      values: fc.array(value, { minLength, maxLength }),
    });
  });
}

const odataColumn = columnWith(2);
const odataLiteral = fc.oneof(
  literalOf('string', text),
  literalOf('number', fc.constantFrom('0', '-7', '1250.75', '922337203685476.1234', '1e3')),
  literalOf('guid', fc.uuid()),
  literalOf('boolean', fc.constantFrom('true', 'false')),
  literalOf('date', fc.constant('2026-03-10')),
  literalOf('dateTime', fc.constantFrom('2026-03-10T10:30:00Z', '2026-03-10T10:30:00.5+02:00')),
  fc.constant(NULL),
);
const operand = fc.oneof(odataColumn, odataLiteral);

const odata = fc.letrec((tie) => {
  const selection = {
    columns: few(record({ column: odataColumn })),
    allColumns: flag,
    filter: maybe(tie('filter')),
    orders: few(record({ column: odataColumn, descending: fc.boolean() })),
    top: maybe(fc.nat(5000)),
    expands: fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie('expand'))),
  };
  const groups = few(record({ column: odataColumn, groupBy: fc.constant(true) }));
  const aggregates = few(
    record({ column: odataColumn, alias: name, aggregate: fc.constantFrom('sum', 'avg', 'min', 'max') }),
  );
  return {
    filter: fc.oneof(
      { maxDepth: 3 },
      node('comparison', { operator: fc.constantFrom(...COMPARISON_OPERATORS), left: operand, right: operand }),
      conditions(CONDITION_OPERATORS.filter(odataFunctionName), odataColumn, odataLiteral),
      node('operand', { operand: odataColumn }),
      node('group', { type: fc.constantFrom('and', 'or'), filters: few(tie('filter'), 2) }),
      node('not', { filter: tie('filter') }),
      node('lambda', { quantifier: fc.constant('any'), collection: odataColumn }),
      node('lambda', {
        quantifier: fc.constantFrom('any', 'all'),
        collection: odataColumn,
        variable: name,
        filter: tie('filter'),
      }),
    ),
    expand: record({ navigation: name, ref: flag, ...selection }),
    query: record({
      language: fc.constant('odata'),
      path: few(record({ name, parameters: maybe(few(record({ name: maybe(name), value: odataLiteral }))) }), 1),
      count: flag,
      apply: maybe(
        record({
          filter: maybe(tie('filter')),
          columns: fc.tuple(groups, aggregates).map((both) => both.flat()),
        }).filter((apply) => apply.filter || apply.columns.length),
      ),
      parameters: fc.oneof(fc.constant({}), record({ $skiptoken: text })),
      ...selection,
    }),
  };
});

const fetchColumn = columnWith(1);
const untyped = literalOf('untyped', text);

const fetchXml = fc.letrec((tie) => {
  const entity = {
    name,
    columns: few(
      record({
        column: columnWith(0),
        alias: maybe(name),
        aggregate: maybe(fc.constantFrom(...AGGREGATES)),
        groupBy: flag,
        distinct: flag,
        dateGrouping: maybe(fc.constantFrom(...DATE_GROUPINGS)),
        userTimeZone: maybe(fc.boolean()),
      }),
    ),
    allColumns: flag,
    filter: fc.oneof({ maxDepth: 2 }, fc.constant(undefined), tie('group')),
    orders: few(record({ column: fetchColumn, descending: fc.boolean(), byAlias: flag })),
    links: fc.oneof({ maxDepth: 2 }, fc.constant([]), few(tie('join'))),
  };
  const link = (types) =>
    record({
      ...entity,
      from: maybe(name),
      to: maybe(name),
      alias: maybe(name),
      linkType: fc.constantFrom(...types),
      intersect: flag,
    });
  return {
    group: node('group', { type: fc.constantFrom('and', 'or'), filters: few(tie('filter')), hint: maybe(name) }),
    filter: fc.oneof(
      { maxDepth: 2 },
      node('comparison', {
        operator: fc.constantFrom(...COMPARISON_OPERATORS),
        left: fetchColumn,
        right: fc.oneof(untyped, fetchColumn),
      }),
      node('comparison', { operator: fc.constantFrom('eq', 'ne'), left: fetchColumn, right: fc.constant(NULL) }),
      conditions(
        CONDITION_OPERATORS.filter((operator) => !OPERATORS[operator].odataOnly),
        fetchColumn,
        untyped,
      ),
      tie('group'),
      node('link', { link: link(FILTER_LINK_TYPES) }),
    ),
    join: link(JOIN_LINK_TYPES),
    query: record({
      language: fc.constant('fetchxml'),
      entity: record(entity),
      top: maybe(fc.nat(5000)),
      count: maybe(fc.nat(5000)),
      page: maybe(fc.nat(50)),
      pagingCookie: maybe(filledText),
      distinct: flag,
      aggregate: flag,
      returnTotalRecordCount: flag,
      useRawOrderBy: flag,
      noLock: flag,
    }),
  };
});

export const odataQueries = odata.query;
export const fetchXmlQueries = fetchXml.query;

export function withoutSpans(tree) {
  return JSON.parse(
    JSON.stringify(tree, (key, value) => (['span', 'spans', 'words'].includes(key) ? undefined : value)),
  );
}
