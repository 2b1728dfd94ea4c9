import { OPERATORS } from '../../model/operators';
import type {
  Column,
  Comparison,
  Entity,
  FetchXmlQuery,
  Filter,
  LinkEntity,
  Order,
  QueryNode,
  SelectedColumn,
} from '../../model/tree';
import { element, type ElementToPrint } from '../../model/xml';

/** A changed tree shares most nodes with the old one. So they share elements too, and an edit can pass those by. */
const elements = new WeakMap<QueryNode, ElementToPrint>();

export function elementOf(node: QueryNode): ElementToPrint {
  const { span } = 'link' in node ? node.link : node;
  const made = elements.get(node) ?? { ...bareElement(node), from: span?.from };
  elements.set(node, made);
  return made;
}

function bareElement(node: QueryNode): ElementToPrint {
  if ('kind' in node) return filterElement(node);
  if ('entity' in node) return fetchElement(node);
  if ('column' in node) return 'descending' in node ? orderElement(node) : attributeElement(node);
  return 'links' in node ? linkElement(node) : unspellable('an OData selection');
}

function fetchElement(query: FetchXmlQuery): ElementToPrint {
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
  return element('fetch', attributes, [elementOf(query.entity)]);
}

function childrenOf({ columns, allColumns, noColumns, orders, filter, links }: Entity): ElementToPrint[] {
  const group: Filter | undefined =
    filter && filter.kind !== 'group' ? { kind: 'group', type: 'and', filters: [filter] } : filter;
  return [
    ...(allColumns ? [{ name: 'all-attributes' }] : []),
    ...(noColumns ? [{ name: 'no-attrs' }] : []),
    ...columns.map(elementOf),
    ...orders.map(elementOf),
    ...(group ? [elementOf(group)] : []),
    ...links.map(elementOf),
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
  const sorted = { entityname: column.path[0], [byAlias ? 'alias' : 'attribute']: column.name };
  return element('order', { ...sorted, descending: descending || undefined });
}

function linkElement(link: Entity & Partial<LinkEntity>): ElementToPrint {
  const { name, from, to, alias, linkType, intersect } = link;
  const attributes = { name, from, to, 'link-type': linkType, alias, intersect };
  return element(linkType ? 'link-entity' : 'entity', attributes, childrenOf(link));
}

function filterElement(filter: Filter): ElementToPrint {
  switch (filter.kind) {
    case 'group': {
      const attributes = { type: filter.type, hint: filter.hint, isquickfindfields: filter.isQuickFindFields };
      return { name: 'filter', attributes, children: filter.filters.map(elementOf) };
    }
    case 'comparison':
      return comparisonElement(filter);
    case 'condition': {
      const { operator, column, values } = filter;
      const value = values[0]?.text;
      if (operator === 'contains') return conditionElement(column, { operator: 'like', value: `%${value ?? ''}%` });
      if (OPERATORS[operator].odataOnly) return unspellable(`the operator ${operator}`);
      if (values.length < 2 && OPERATORS[operator].values !== 'list')
        return conditionElement(column, { operator, value });
      const children = values.map(({ text }) => ({ name: 'value', text }));
      return { ...conditionElement(column, { operator }), children };
    }
    case 'link':
      return linkElement(filter.link);
    default:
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
