import { expectedValues, fetchXmlOperator, isComparisonOperator, OPERATORS } from '../../model/operators';
import { fail, parsing, type Parsed } from '../../model/problem';
import {
  AGGREGATES,
  DATE_GROUPINGS,
  FILTER_LINK_TYPES,
  JOIN_LINK_TYPES,
  NULL,
  type Column,
  type Entity,
  type FetchXmlQuery,
  type Filter,
  type Group,
  type LinkEntity,
  type LinkType,
  type Literal,
  type Operand,
  type Order,
  type SelectedColumn,
} from '../../model/tree';
import { readXmlRoot } from '../../model/xml';
import { ElementReader } from './element-reader';

export function parseFetchXml(text: string): Parsed<FetchXmlQuery> {
  return parsing(() => {
    const root = readXmlRoot(text);
    if (root.name !== 'fetch') {
      fail('invalidFetchXml', `The root element must be <fetch>, not <${root.name}>.`, {
        from: root.start,
        to: root.end,
      });
    }
    return parseFetch(new ElementReader(root));
  });
}

function parseFetch(fetch: ElementReader): FetchXmlQuery {
  const [entity, second] = fetch.children;
  if (!entity?.text('name')) return fetch.fail('Entity Name was not specified in FetchXml String.', 'noEntity');
  second?.fail('<fetch> takes only one <entity>.');
  return {
    language: 'fetchxml',
    entity: parseEntity(entity),
    top: fetch.integer('top'),
    count: fetch.integer('count'),
    page: fetch.integer('page'),
    pagingCookie: fetch.text('paging-cookie'),
    distinct: fetch.flag('distinct'),
    aggregate: fetch.flag('aggregate'),
    aggregateLimit: fetch.integer('aggregatelimit'),
    returnTotalRecordCount: fetch.flag('returntotalrecordcount'),
    useRawOrderBy: fetch.flag('useraworderby'),
    lateMaterialize: fetch.flag('latematerialize'),
    noLock: fetch.flag('no-lock'),
    options: fetch.text('options'),
    dataSource: fetch.text('datasource'),
    span: fetch.span,
  };
}

function parseEntity(entity: ElementReader): Entity {
  const filters = entity.named('filter').map(parseGroup);
  return {
    name: entity.required('name'),
    columns: entity.named('attribute').map(parseAttribute),
    allColumns: entity.named('all-attributes').length > 0 || undefined,
    filter: filters.length > 1 ? { kind: 'group', type: 'and', filters } : filters[0],
    orders: entity.named('order').map(parseOrder),
    links: entity
      .named('link-entity')
      .map((link) => parseLink(link, link.oneOf('link-type', JOIN_LINK_TYPES) ?? 'inner')),
    span: entity.span,
  };
}

function parseLink(link: ElementReader, linkType: LinkType): LinkEntity {
  return {
    ...parseEntity(link),
    from: link.text('from'),
    to: link.text('to'),
    alias: link.text('alias'),
    linkType,
    intersect: link.flag('intersect'),
  };
}

function columnOf(element: ElementReader, name: string, entityName?: string): Column {
  return { kind: 'column', path: entityName ? [entityName] : [], name, span: element.span };
}

function parseAttribute(attribute: ElementReader): SelectedColumn {
  return {
    column: columnOf(attribute, attribute.required('name')),
    alias: attribute.text('alias'),
    aggregate: attribute.oneOf('aggregate', AGGREGATES),
    groupBy: attribute.flag('groupby'),
    distinct: attribute.flag('distinct'),
    dateGrouping: attribute.oneOf('dategrouping', DATE_GROUPINGS),
    userTimeZone: attribute.boolean('usertimezone'),
    rowAggregate: attribute.oneOf('rowaggregate', ['CountChildren'] as const),
    span: attribute.span,
  };
}

function parseOrder(order: ElementReader): Order {
  const alias = order.text('alias');
  return {
    column: columnOf(order, alias ?? order.required('attribute'), order.text('entityname')),
    descending: order.boolean('descending') ?? false,
    byAlias: alias !== undefined || undefined,
    span: order.span,
  };
}

function parseGroup(filter: ElementReader): Group {
  return {
    kind: 'group',
    type: filter.oneOf('type', ['and', 'or'] as const) ?? 'and',
    filters: filter.children.map(parseFilterItem),
    hint: filter.text('hint'),
    isQuickFindFields: filter.flag('isquickfindfields'),
    span: filter.span,
  };
}

function parseFilterItem(item: ElementReader): Filter {
  if (item.name === 'filter') return parseGroup(item);
  if (item.name === 'condition') return parseCondition(item);
  const linkType =
    item.oneOf('link-type', FILTER_LINK_TYPES) ??
    item.fail(`A <link-entity> inside a <filter> needs one of these link types: ${FILTER_LINK_TYPES.join(', ')}.`);
  return { kind: 'link', link: parseLink(item, linkType), span: item.span };
}

function parseCondition(condition: ElementReader): Filter {
  const { span } = condition;
  const column = columnOf(condition, condition.required('attribute'), condition.text('entityname'));
  const written = condition.required('operator');
  const name = written === 'neq' ? 'ne' : written;
  const values = valuesOf(condition);
  const other = condition.text('valueof');

  if (name === 'null' || name === 'not-null') {
    return { kind: 'comparison', operator: name === 'null' ? 'eq' : 'ne', left: column, right: NULL, span };
  }
  if (isComparisonOperator(name)) {
    const operands: Operand[] = other ? [otherColumn(condition, other), ...values] : values;
    const [right] = operands;
    if (!right || operands.length > 1) return condition.fail(`The operator '${written}' takes one value, or valueof.`);
    return { kind: 'comparison', operator: name, left: column, right, span };
  }
  const operator = fetchXmlOperator(name) ?? condition.fail(`Unknown Condition Operator: ${name}`, 'unknownOperator');
  if (other) condition.fail(`The operator '${name}' cannot compare two columns.`);
  const shape = OPERATORS[operator].values;
  // Query builders leave value="" on operators that take none.
  const given = shape === 'none' ? values.filter(({ text }) => text !== '') : values;
  const expected = expectedValues(shape, given.length);
  if (expected) condition.fail(`The operator '${name}' takes ${expected}.`);
  return { kind: 'condition', operator, column, values: given, span };
}

function valuesOf(condition: ElementReader): Literal[] {
  const untyped = (text: string, { span }: ElementReader): Literal => ({
    kind: 'literal',
    type: 'untyped',
    text,
    span,
  });
  const value = condition.raw('value');
  const listed = condition.children.map((child) => untyped(child.content, child));
  return value === undefined || (value === '' && listed.length) ? listed : [untyped(value, condition), ...listed];
}

function otherColumn(condition: ElementReader, name: string): Column {
  const dot = name.lastIndexOf('.');
  return columnOf(condition, name.slice(dot + 1), name.slice(0, Math.max(dot, 0)));
}
