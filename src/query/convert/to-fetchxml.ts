import { messages } from '../../messages';
import { linksAlong, type Draft } from '../model/links';
import { printColumn } from '../languages/odata/print';
import { combine, entitiesOf } from '../model/filters';
import { MAX_JOINS, MAX_PAGE_SIZE } from '../model/limits';
import { findNavigation, findProperty, isChoice, type TableMetadata } from '../model/metadata';
import { uniqueAlias } from '../model/spelling';
import { column, ROW_COUNT } from '../model/tree';
import type { Column, Expand, FetchXmlQuery, ODataQuery, ODataSelection, SelectedColumn } from '../model/tree';
import { refuse, type ConversionContext, type Part } from './context';
import { filterInFetchXml } from './fetchxml-filter';
import { having, lookupOf, navigationOf, propertyOf } from './links';
import { resourceOf } from './odata-path';
import { repeatsParent } from './sources';

/** The query that is being built. */
interface Build {
  readonly context: ConversionContext;
  readonly aliases: Set<string>;
  /** The expanded collections, each of which repeats its parent. */
  readonly collections: string[];
  sortsChoice?: boolean;
}

/** A table in that query. */
interface Place {
  readonly build: Build;
  readonly table: TableMetadata;
  readonly entity: Draft;
  readonly alias?: string;
  /** The outer joins along the table's lookups. `$expand`, filters and groups share these joins. */
  readonly lookups: Map<string, Place>;
}

const partOf = (named: Column): Part => ({ part: printColumn(named), span: named.span });

export async function toFetchXml(query: ODataQuery, context: ConversionContext): Promise<FetchXmlQuery> {
  const { top, count } = query;
  for (const part of Object.keys(query.parameters))
    context.block({ part }, part.endsWith('Query') ? messages.convert.viewParameter : messages.convert.noParameter);
  const { table, entity, ending, single } = await resourceOf(query.path, context);
  const build: Build = { context, aliases: new Set([table.logicalName]), collections: [] };
  const root: Place = { build, table, entity, lookups: new Map() };
  const aggregates = ending === ROW_COUNT ? [countOf(query, context)] : (query.apply?.columns ?? []);

  if (aggregates.length) await addAggregates(query, aggregates, root);
  else await addSelection(ending ? { ...query, columns: [{ column: column(ending) }] } : query, root);
  const filters = await context.each([query.apply?.filter, query.filter], (filter) =>
    filterInFetchXml(filter, { context, table, join: (lookups, part) => joinAlong(root, lookups, part) }),
  );
  entity.filter = combine('and', [entity.filter, ...filters]);

  if (single) context.differ(messages.convert.listForRecord);
  if (build.collections.length) noteRepeats(query, root);
  if (entitiesOf(entity).length - 1 > MAX_JOINS)
    context.block({ part: messages.convert.theJoins }, messages.convert.tooManyJoins(MAX_JOINS));
  if (top !== undefined) {
    if (top < 1 || top > MAX_PAGE_SIZE) context.block({ part: `$top=${top}` }, messages.convert.topRange);
    if (count) context.block({ part: `$top=${top}` }, messages.convert.topWithCount);
  }
  const aggregate = aggregates.length > 0 || undefined;
  return {
    language: 'fetchxml',
    entity,
    top,
    aggregate,
    returnTotalRecordCount: count,
    useRawOrderBy: build.sortsChoice,
  };
}

function countOf({ top, apply, orders }: ODataQuery, context: ConversionContext): SelectedColumn {
  if (top !== undefined || apply || orders.length)
    context.block({ part: '/$count' }, messages.convert.countWithOptions);
  context.differ(messages.convert.rowForCount);
  return { column: column(ROW_COUNT), aggregate: 'count', alias: 'count' };
}

function noteRepeats({ top, count }: ODataQuery, { build, table, entity }: Place): void {
  const { context, collections } = build;
  context.differ(messages.convert.repeatsParent(table.logicalName, collections));
  const reason = messages.convert.countsJoinedRows(table.logicalName, collections);
  if (top !== undefined) context.block({ part: `$top=${top}` }, reason);
  if (count) context.block({ part: '$count=true' }, reason);
  // Unless the root sorts by its key first, an order inside a link scatters the rows of one parent.
  const key = table.primaryIdAttribute;
  const sortsLinks = (above: Draft): boolean => above.links.some((each) => each.orders.length > 0 || sortsLinks(each));
  if (sortsLinks(entity) && !entity.orders.some((order) => order.column.name === key))
    entity.orders.push({ column: column(key), descending: false });
}

async function joinAlong(from: Place, [name, ...rest]: readonly string[], part: Part): Promise<Place> {
  if (name === undefined) return from;
  lookupOf(from.table, name, part);
  const next = from.lookups.get(name) ?? (await addLink(from, name, part));
  from.lookups.set(name, next);
  return joinAlong(next, rest, part);
}

/** An outer join, since neither a path nor `$expand` ever removes a row. */
async function addLink(above: Place, name: string, part: Part, only?: Expand['filter']): Promise<Place> {
  const { context, aliases } = above.build;
  const navigation = navigationOf(above.table, name, part);
  const table = await context.table(navigation.target, part);
  const { target, intersect } = linksAlong(above.table, navigation, table, 'outer');
  const filter = await filterInFetchXml(only, { context, table });
  if (!intersect) {
    target.filter = filter;
  } else {
    // On the target alone, the filter would leave an empty row for each related row that it rejects.
    intersect.filter = filter && having({ ...target, columns: [], orders: [], links: [] }, filter);
    if (filter) context.needsRecentOrg(part, 'linkInFilter');
    intersect.links.push(target);
  }
  target.alias = uniqueAlias(aliases, name);
  above.entity.links.push(intersect ?? target);
  return { build: above.build, table, alias: target.alias, entity: target, lookups: new Map() };
}

async function addSelection({ columns, allColumns, orders, expands }: ODataSelection, place: Place): Promise<void> {
  const { build, table, entity } = place;
  entity.allColumns = allColumns || !columns.length || undefined;
  await build.context.each(allColumns ? [] : columns, ({ column: selected }) => {
    if (selected.path.length) refuse(partOf(selected), messages.convert.pathInSelect);
    const isNavigation = findNavigation(table, selected.name) !== undefined && !findProperty(table, selected.name);
    if (isNavigation) build.context.differ(messages.convert.navigationInSelect(selected.name));
    select(
      entity,
      isNavigation ? table.primaryIdAttribute : propertyOf(table, selected.name, partOf(selected)).logicalName,
    );
  });
  await build.context.each(expands, (expand) => addExpand(expand, place));
  await build.context.each(orders, async ({ column: sorted, descending }) => {
    if (place.alias && sorted.path.length) refuse(partOf(sorted), messages.convert.pathInLinkOrder);
    const owner = await joinAlong(place, sorted.path, partOf(sorted));
    const path = owner !== place && owner.alias ? [owner.alias] : [];
    entity.orders.push({ column: column(sortedName(sorted, owner), path), descending });
  });
}

function select(entity: Draft, name: string): void {
  if (!entity.allColumns && !entity.columns.some((each) => each.column.name === name))
    entity.columns.push({ column: column(name) });
}

function sortedName(sorted: Column, { build, table }: Place): string {
  const property = propertyOf(table, sorted.name, partOf(sorted));
  if (isChoice(property)) build.sortsChoice = true;
  return property.logicalName;
}

async function addExpand(expand: Expand, above: Place): Promise<void> {
  const { navigation: name, span, filter } = expand;
  const { context, collections } = above.build;
  const part = { part: `$expand=${name}`, span };
  const navigation = navigationOf(above.table, name, part);
  if (expand.top !== undefined) refuse(part, messages.convert.topInExpand);
  if (expand.ref) {
    if (navigation.kind !== 'manyToOne') refuse(part, messages.convert.refOnCollection);
    context.differ(messages.convert.idForRef(name, navigation.lookup));
    select(above.entity, navigation.lookup);
    return;
  }
  const shared = navigation.kind === 'manyToOne' && !filter;
  const place = await (shared ? joinAlong(above, [name], part) : addLink(above, name, part, filter));
  context.differ(messages.convert.flatRows);
  await addSelection(expand, place);
  if (navigation.kind === 'manyToOne') return;
  if (repeatsParent(navigation, place.table)) collections.push(name);
  // OData adds the key. Without the key, a related row with empty columns would look like no row.
  select(place.entity, place.table.primaryIdAttribute);
}

async function addAggregates(query: ODataQuery, aggregates: readonly SelectedColumn[], root: Place): Promise<void> {
  const { context, aliases } = root.build;
  if (query.columns.length || query.expands.length)
    context.block({ part: '$select, $expand' }, messages.convert.selectInAggregate);
  for (const { alias } of aggregates) if (alias) aliases.add(alias.toLowerCase());
  const groups = new Map<string, Place & { readonly name: string }>();
  await context.each(aggregates, async ({ column: source, alias, aggregate, groupBy, distinct }) => {
    const part = partOf(source);
    const place = await joinAlong(root, source.path, part);
    const { table } = place;
    const name =
      source.name === ROW_COUNT ? table.primaryIdAttribute : propertyOf(table, source.name, part).logicalName;
    const wanted = place === root ? source.name.replace(/^_/, '') : `${table.logicalName}_${name}`;
    const key = alias ?? uniqueAlias(aliases, wanted);
    if (!alias && key !== source.name && place === root)
      context.differ(messages.convert.groupRenamed(source.name, key));
    if (groupBy) groups.set(printColumn(source), { ...place, name: key });
    place.entity.columns.push({ column: column(name), alias: key, aggregate, groupBy, distinct });
  });
  await context.each(query.orders, ({ column: sorted, descending }) => {
    const group = groups.get(printColumn(sorted));
    if (group) sortedName(sorted, group);
    const name = group?.name ?? aggregates.find(({ alias }) => alias === printColumn(sorted))?.alias;
    if (name === undefined) refuse(partOf(sorted), messages.convert.orderInAggregate);
    root.entity.orders.push({ column: column(name), descending, byAlias: true });
  });
}
