import { OPERATORS } from '../../model/operators';
import type {
  Column,
  Comparison,
  Entity,
  FetchXmlQuery,
  Filter,
  LinkEntity,
  Order,
  SelectedColumn,
} from '../../model/tree';
import { printXml, type ElementToPrint } from '../../model/xml';

export function printFetchXml(query: FetchXmlQuery, compact = false): string {
  const attributes = {
    top: query.top,
    count: query.count,
    page: query.page,
    'paging-cookie': query.pagingCookie,
    distinct: query.distinct,
    aggregate: query.aggregate,
    aggregatelimit: query.aggregateLimit,
    returntotalrecordcount: query.returnTotalRecordCount,
    useraworderby: query.useRawOrderBy,
    latematerialize: query.lateMaterialize,
    'no-lock': query.noLock,
    options: query.options,
    datasource: query.dataSource,
  };
  const entity = { name: 'entity', attributes: { name: query.entity.name }, children: childrenOf(query.entity) };
  return printXml({ name: 'fetch', attributes, children: [entity] }, compact);
}

function childrenOf({ columns, allColumns, orders, filter, links }: Entity): ElementToPrint[] {
  const group: Filter | undefined =
    filter && filter.kind !== 'group' ? { kind: 'group', type: 'and', filters: [filter] } : filter;
  return [
    ...(allColumns ? [{ name: 'all-attributes' }] : []),
    ...columns.map(attributeElement),
    ...orders.map(orderElement),
    ...(group ? [filterElement(group)] : []),
    ...links.map(linkElement),
  ];
}

function attributeElement(selected: SelectedColumn): ElementToPrint {
  const attributes = {
    name: selected.column.name,
    alias: selected.alias,
    aggregate: selected.aggregate,
    groupby: selected.groupBy,
    distinct: selected.distinct,
    dategrouping: selected.dateGrouping,
    usertimezone: selected.userTimeZone,
    rowaggregate: selected.rowAggregate,
  };
  return { name: 'attribute', attributes };
}

function orderElement({ column, descending, byAlias }: Order): ElementToPrint {
  const attributes = {
    entityname: column.path[0],
    [byAlias ? 'alias' : 'attribute']: column.name,
    descending: descending || undefined,
  };
  return { name: 'order', attributes };
}

function linkElement(link: LinkEntity): ElementToPrint {
  const { name, from, to, alias, linkType, intersect } = link;
  return {
    name: 'link-entity',
    attributes: { name, from, to, 'link-type': linkType, alias, intersect },
    children: childrenOf(link),
  };
}

function filterElement(filter: Filter): ElementToPrint {
  switch (filter.kind) {
    case 'group': {
      const attributes = { type: filter.type, hint: filter.hint, isquickfindfields: filter.isQuickFindFields };
      return { name: 'filter', attributes, children: filter.filters.map(filterElement) };
    }
    case 'comparison':
      return comparisonElement(filter);
    case 'condition': {
      const { operator, column, values } = filter;
      if (OPERATORS[operator].odataOnly) return unspellable(`the operator ${operator}`);
      if (values.length < 2 && OPERATORS[operator].values !== 'list') {
        return conditionElement(column, { operator, value: values[0]?.text });
      }
      return {
        ...conditionElement(column, { operator }),
        children: values.map(({ text }) => ({ name: 'value', text })),
      };
    }
    case 'link':
      return linkElement(filter.link);
    case 'not':
    case 'lambda':
    case 'operand':
      return unspellable(`a '${filter.kind}' filter`);
  }
}

function comparisonElement({ operator, left, right }: Comparison): ElementToPrint {
  if (left.kind !== 'column') return unspellable('a comparison that starts with a value');
  if (right.kind === 'column')
    return conditionElement(left, { operator, valueof: [...right.path, right.name].join('.') });
  if (right.type !== 'null') return conditionElement(left, { operator, value: right.text });
  if (operator !== 'eq' && operator !== 'ne') return unspellable(`'${operator} null'`);
  return conditionElement(left, { operator: operator === 'eq' ? 'null' : 'not-null' });
}

function conditionElement(column: Column, attributes: ElementToPrint['attributes']): ElementToPrint {
  return { name: 'condition', attributes: { entityname: column.path[0], attribute: column.name, ...attributes } };
}

function unspellable(what: string): never {
  throw new TypeError(`FetchXML cannot spell ${what}. Convert the query first.`);
}
