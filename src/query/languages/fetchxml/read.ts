/** The reader of FetchXML. */
import type { Fault, FaultReason, Reading } from '../../language';
import { groupOf } from '../../model/filters';
import { MAX_DEPTH, MAX_FAULTS } from '../../model/limits';
import { error, type Problem } from '../../model/problem';
import { word } from '../../model/syntax';
import { AGGREGATES, columnAt, DATE_GROUPINGS, FILTER_LINK_TYPES, JOIN_LINK_TYPES } from '../../model/tree';
import type {
  Column,
  Entity,
  FetchXmlQuery,
  Filter,
  LinkEntity,
  Located,
  Order,
  SelectedColumn,
} from '../../model/tree';
import { integerOf, isTrue } from '../../model/values';
import { attributeOf, childrenOf, nameOf, outlineXml, valueOf, type Element, type Outline } from './elements';
import { conditionFaults, conditionOf, isSearch } from './read-condition';
import { oneOf } from './schema';
import { schemaFaults } from './schema-faults';
import { xmlFaults } from './xml-faults';

export interface FetchXmlReading extends Reading<FetchXmlQuery>, Pick<Outline, 'tokens' | 'elements'> {
  readonly syntax: Outline['syntax'];
  /** Whether the text is XML at all, whatever its elements are. */
  readonly isWellFormed: boolean;
  /** The outermost element, if it is a `fetch`, and the first `entity`. */
  readonly fetch?: Element;
  readonly entity?: Element;
}

export function readFetchXml(text: string): FetchXmlReading {
  const outline = outlineXml(text);
  const { elements, tooDeep } = outline;
  const faults: Fault[] = [];
  const report = (problems: Iterable<Problem>, reason?: FaultReason): void => {
    for (const problem of faults.length < MAX_FAULTS && !tooDeep ? problems : []) {
      if (faults.push({ ...problem, reason: reason ?? reasonOf(problem) }) >= MAX_FAULTS) break;
    }
  };
  if (tooDeep) faults.push({ ...error(tooDeep.name, ['tooDeep', MAX_DEPTH]), reason: 'tooComplex' });
  report(xmlFaults(text, outline), 'malformedXml');
  const isWellFormed = !faults.length;
  for (const element of elements) {
    report(schemaFaults(element));
    if (element.name === 'condition') report(conditionFaults(text, element));
  }
  const fetch = elements[0]?.name === 'fetch' ? elements[0] : undefined;
  const entity = elements.find(({ name }) => name === 'entity');
  return { ...outline, text, faults, isWellFormed, fetch, entity, query: queryOf(fetch, entity) };
}

function reasonOf({ code, args }: Problem): FaultReason {
  if (code === 'noEntity' || (code === 'missingAttribute' && args[0] === 'entity')) return 'noEntity';
  return code === 'unknownOperator' ? code : 'invalidFetchXml';
}

function queryOf(fetch: Element | undefined, entity: Element | undefined): FetchXmlQuery {
  const integer = (name: string): number | undefined => integerOf(valueOf(fetch, name));
  return {
    language: 'fetchxml',
    entity: entity ? entityOf(entity) : { name: '', columns: [], orders: [], links: [] },
    top: integer('top'),
    count: integer('count'),
    page: integer('page'),
    pagingCookie: valueOf(fetch, 'paging-cookie'),
    distinct: flag(fetch, 'distinct'),
    aggregate: flag(fetch, 'aggregate'),
    aggregateLimit: integer('aggregatelimit'),
    returnTotalRecordCount: flag(fetch, 'returntotalrecordcount'),
    useRawOrderBy: flag(fetch, 'useraworderby'),
    lateMaterialize: flag(fetch, 'latematerialize'),
    noLock: flag(fetch, 'no-lock'),
    options: valueOf(fetch, 'options'),
    dataSource: valueOf(fetch, 'datasource'),
    span: fetch && placeOf(fetch).span,
    spans: { top: attributeOf(fetch, 'top')?.name, count: attributeOf(fetch, 'count')?.name },
  };
}

/** False is the default, so the tree leaves it out. */
function flag(element: Element | undefined, name: string): true | undefined {
  return isTrue(valueOf(element, name)) || undefined;
}

function placeOf({ from, to, tag }: Element): Required<Located> {
  const values = Object.fromEntries(tag.attributes.map(({ name, value }) => [name.text, value]));
  return { span: { from, to }, spans: { ...values, linkType: values['link-type'], keyword: tag.name } };
}

function entityOf(entity: Element): Entity {
  const { span, spans } = placeOf(entity);
  return {
    name: nameOf(entity),
    columns: childrenOf(entity, 'attribute').map(selectedOf),
    allColumns: childrenOf(entity, 'all-attributes').length > 0 || undefined,
    noColumns: childrenOf(entity, 'no-attrs').length > 0 || undefined,
    filter: groupOf('and', childrenOf(entity, 'filter').map(filterOf)),
    orders: childrenOf(entity, 'order').map(orderOf),
    links: childrenOf(entity, 'link-entity').map((link) => linkOf(link, JOIN_LINK_TYPES)),
    span,
    spans: { ...spans, columns: entity.children.find(({ name }) => name.includes('attr')) },
  };
}

function linkOf(link: Element, types: typeof JOIN_LINK_TYPES | typeof FILTER_LINK_TYPES): LinkEntity {
  const [from, to, alias, type] = ['from', 'to', 'alias', 'link-type'].map((name) => valueOf(link, name));
  const linkType = oneOf(type, types) ?? types[0];
  return { ...entityOf(link), from, to, alias, linkType, intersect: flag(link, 'intersect') };
}

function columnIn(element: Element, attribute: string): Column {
  const names = ['entityname', attribute].map((name) => attributeOf(element, name)?.value);
  const [entity, name = word('', element.tag.name.to)] = names;
  return { ...columnAt(entity?.text ? [entity, name] : [name]), span: name, spans: { keyword: element.tag.name } };
}

function selectedOf(attribute: Element): SelectedColumn {
  const zone = valueOf(attribute, 'usertimezone');
  return {
    column: columnIn(attribute, 'name'),
    alias: valueOf(attribute, 'alias'),
    aggregate: oneOf(valueOf(attribute, 'aggregate'), AGGREGATES),
    groupBy: flag(attribute, 'groupby'),
    distinct: flag(attribute, 'distinct'),
    dateGrouping: oneOf(valueOf(attribute, 'dategrouping'), DATE_GROUPINGS),
    userTimeZone: zone === undefined ? undefined : isTrue(zone),
    rowAggregate: oneOf(valueOf(attribute, 'rowaggregate'), ['CountChildren'] as const),
    ...placeOf(attribute),
  };
}

function orderOf(order: Element): Order {
  const byAlias = valueOf(order, 'alias') !== undefined || undefined;
  const column = columnIn(order, byAlias ? 'alias' : 'attribute');
  return { column, descending: isTrue(order.attributes.descending), byAlias, ...placeOf(order) };
}

function filterOf(filter: Element): Filter {
  const filters = filter.children.flatMap((item): Filter | [] => {
    if (item.name === 'link-entity') return { kind: 'link', link: linkOf(item, FILTER_LINK_TYPES), ...placeOf(item) };
    if (item.name === 'condition')
      return {
        ...conditionOf(item, columnIn(item, 'attribute')),
        ...placeOf(item),
        isSearch: isSearch(item) || undefined,
      };
    return item.name === 'filter' ? filterOf(item) : [];
  });
  const type = oneOf(valueOf(filter, 'type'), ['and', 'or'] as const) ?? 'and';
  const isQuickFindFields = flag(filter, 'isquickfindfields');
  return { kind: 'group', type, filters, hint: valueOf(filter, 'hint'), isQuickFindFields, ...placeOf(filter) };
}
