import { MAX_JOINS, MAX_PAGE_SIZE } from '../model/limits';
import { findNavigation, isChoice, type TableMetadata } from '../model/metadata';
import { printColumn } from '../languages/odata/print';
import {
  column,
  ROW_COUNT,
  type Column,
  type Entity,
  type Expand,
  type FetchXmlQuery,
  type ODataQuery,
  type ODataSelection,
  type SelectedColumn,
} from '../model/tree';
import { filterInFetchXml, type Joined } from './fetchxml-filter';
import { refuse, type Findings, type Part } from './findings';
import {
  having,
  LINK_IN_FILTER,
  linksAlong,
  lookupOf,
  navigationOf,
  propertyOf,
  uniqueAlias,
  type Draft,
} from './links';
import { combine, leavesOf } from './logic';
import { resourceOf, type Resource } from './odata-path';

/** A table in the query that is being built. */
interface Place extends Joined {
  readonly entity: Draft;
  /** The outer joins along its lookups. `$expand`, filters and groups share them. */
  readonly lookups: Map<string, Place>;
}

interface Build {
  readonly findings: Findings;
  readonly aliases: Set<string>;
  /** The expanded collections, each of which repeats its parent. */
  readonly collections: string[];
  sortsChoice?: boolean;
}

const partOf = (named: Column): Part => ({ part: printColumn(named), span: named.span });

export async function toFetchXml(query: ODataQuery, findings: Findings): Promise<FetchXmlQuery> {
  for (const name of Object.keys(query.parameters)) {
    const view = name.endsWith('Query') ? ' Open the view to get its FetchXML.' : '';
    findings.block({ part: name }, `FetchXML has no such parameter.${view}`);
  }
  const resource = await resourceOf(query.path, findings);
  const { table, entity } = resource;
  const root: Place = { table, entity, lookups: new Map() };
  const build: Build = { findings, aliases: new Set([table.logicalName]), collections: [] };
  const counts = resource.ending === ROW_COUNT;
  const aggregates = counts ? [countOf(query, findings)] : (query.apply?.columns ?? []);

  if (aggregates.length) await addAggregates(query, aggregates, root, build);
  else await addSelection(withEnding(query, resource), root, build);
  const join = (lookups: readonly string[], part: Part): Promise<Place> => joinAlong(root, lookups, part, build);
  const filters = await findings.each([query.apply?.filter, query.filter], (filter) =>
    filterInFetchXml(filter, { findings, table, join }),
  );
  entity.filter = combine('and', [entity.filter, ...filters]);

  if (resource.single)
    findings.differ('FetchXML answers with a list of rows, which is empty where the record does not exist.');
  if (build.collections.length) noteRepeats(query, root, build);
  if (linkCount(entity) > MAX_JOINS)
    findings.block({ part: 'The joins' }, `FetchXML takes at most ${MAX_JOINS} link-entities.`);
  checkTop(query, findings);
  return {
    language: 'fetchxml',
    entity,
    top: query.top,
    aggregate: aggregates.length > 0 || undefined,
    returnTotalRecordCount: query.count,
    useRawOrderBy: build.sortsChoice,
  };
}

function withEnding(query: ODataQuery, { ending }: Resource): ODataSelection {
  return ending ? { ...query, columns: [{ column: column(ending) }] } : query;
}

function countOf({ top, apply, orders }: ODataQuery, findings: Findings): SelectedColumn {
  if (top !== undefined || apply || orders.length)
    findings.block({ part: '/$count' }, 'A count takes no $top, $orderby or $apply.');
  findings.differ('/$count is a bare number that stops at 5,000. The aggregate is a row, and fails above 50,000 rows.');
  return { column: column(ROW_COUNT), aggregate: 'count', alias: 'count' };
}

function checkTop({ top, count }: ODataQuery, findings: Findings): void {
  if (top === undefined) return;
  const part = { part: `$top=${top}` };
  if (top < 1 || top > MAX_PAGE_SIZE) findings.block(part, "FetchXML's top takes 1 to 5,000.");
  if (count) findings.block(part, 'FetchXML cannot count the rows of a query with top. Remove $top or $count.');
}

function noteRepeats({ top, count }: ODataQuery, { table, entity }: Place, { findings, collections }: Build): void {
  const names = collections.join(' and ');
  const rows = collections.length > 1 ? 'combination of rows' : 'row';
  findings.differ(`FetchXML repeats the ${table.logicalName} for each ${rows} of ${names}, where OData nests them.`);
  const reason = `FetchXML would count the joined rows of ${names}, not ${table.logicalName} rows.`;
  if (top !== undefined) findings.block({ part: `$top=${top}` }, reason);
  if (count) findings.block({ part: '$count=true' }, reason);
  // Without this, an order inside a link would scatter the rows of one parent.
  const key = table.primaryIdAttribute;
  const sortsLinks = (above: Draft): boolean => above.links.some((each) => each.orders.length > 0 || sortsLinks(each));
  if (sortsLinks(entity) && !entity.orders.some((order) => order.column.name === key)) {
    entity.orders.push({ column: column(key), descending: false });
  }
}

function linkCount({ links, filter }: Entity): number {
  const inFilter = leavesOf(filter).flatMap((leaf) => (leaf.kind === 'link' ? [leaf.link] : []));
  return [...links, ...inFilter].reduce((count, each) => count + 1 + linkCount(each), 0);
}

async function joinAlong(from: Place, lookups: readonly string[], part: Part, build: Build): Promise<Place> {
  let place = from;
  for (const name of lookups) {
    lookupOf(place.table, name, part);
    const next = place.lookups.get(name) ?? (await addLink(place, name, part, build));
    place.lookups.set(name, next);
    place = next;
  }
  return place;
}

/** An outer join, since neither a path nor `$expand` ever removes a row. */
async function addLink(
  above: Place,
  name: string,
  part: Part,
  { findings, aliases }: Build,
  only?: Expand['filter'],
): Promise<Place> {
  const navigation = navigationOf(above.table, name, part);
  const table = await findings.table(navigation.target, part);
  const { target, intersect } = linksAlong(above.table, navigation, table, 'outer');
  const filter = await filterInFetchXml(only, { findings, table });
  if (!intersect) {
    target.filter = filter;
  } else {
    // On the target alone, the filter would leave an empty row for each one that it rejects.
    intersect.filter = filter && having({ ...target, columns: [], orders: [], links: [] }, filter);
    if (filter) findings.needsRecentOrg(part, LINK_IN_FILTER);
    intersect.links.push(target);
  }
  target.alias = uniqueAlias(aliases, name);
  above.entity.links.push(intersect ?? target);
  return { table, alias: target.alias, entity: target, lookups: new Map() };
}

async function addSelection(
  { columns, allColumns, orders, expands }: ODataSelection,
  place: Place,
  build: Build,
): Promise<void> {
  const { table, entity } = place;
  const { findings } = build;
  entity.allColumns = allColumns || !columns.length || undefined;
  await findings.each(allColumns ? [] : columns, ({ column: selected }) => {
    if (selected.path.length) refuse(partOf(selected), '$select takes no path. Use $expand.');
    // A navigation property in `$select` adds nothing to a row.
    const isColumn = !findNavigation(table, selected.name);
    select(
      entity,
      isColumn ? propertyOf(table, selected.name, partOf(selected)).logicalName : table.primaryIdAttribute,
    );
  });
  await findings.each(expands, (expand) => addExpand(expand, place, build));
  await findings.each(orders, async ({ column: sorted, descending }) => {
    if (place.alias && sorted.path.length)
      refuse(partOf(sorted), "An order inside a link-entity takes only that table's columns.");
    const owner = await joinAlong(place, sorted.path, partOf(sorted), build);
    const name = sortedName(owner.table, sorted, build);
    entity.orders.push({ column: column(name, owner !== place && owner.alias ? [owner.alias] : []), descending });
  });
}

function select(entity: Draft, name: string): void {
  if (!entity.allColumns && !entity.columns.some((each) => each.column.name === name))
    entity.columns.push({ column: column(name) });
}

function sortedName(table: TableMetadata, sorted: Column, build: Build): string {
  const property = propertyOf(table, sorted.name, partOf(sorted));
  if (isChoice(property)) build.sortsChoice = true;
  return property.logicalName;
}

async function addExpand(expand: Expand, above: Place, build: Build): Promise<void> {
  const { navigation: name, span, filter } = expand;
  const { findings } = build;
  const part = { part: `$expand=${name}`, span };
  const navigation = navigationOf(above.table, name, part);
  if (expand.top !== undefined) refuse(part, 'FetchXML cannot limit the rows of a link-entity, as $top does here.');
  if (expand.ref) {
    if (navigation.kind !== 'manyToOne') refuse(part, 'The org takes /$ref only on a lookup.');
    findings.differ(`${name}/$ref becomes the column ${navigation.lookup}: an id in place of a URL.`);
    select(above.entity, navigation.lookup);
    return;
  }
  const shared = navigation.kind === 'manyToOne' && !filter;
  const place = await (shared ? joinAlong(above, [name], part, build) : addLink(above, name, part, build, filter));
  findings.differ('FetchXML rows are flat: a related column is named alias.column, where OData nests it in an object.');
  await addSelection(expand, place, build);
  if (navigation.kind === 'manyToOne') return;
  build.collections.push(name);
  // OData adds the key. Without it, a related row with empty columns would look like no row.
  select(place.entity, place.table.primaryIdAttribute);
}

async function addAggregates(
  query: ODataQuery,
  aggregates: readonly SelectedColumn[],
  root: Place,
  build: Build,
): Promise<void> {
  const { findings, aliases } = build;
  if (query.columns.length || query.expands.length)
    findings.block({ part: '$select, $expand' }, 'An aggregate query returns only its groups and aggregates.');
  for (const { alias } of aggregates) if (alias) aliases.add(alias.toLowerCase());
  const groups = new Map<string, Place & { readonly name: string }>();
  await findings.each(aggregates, async ({ column: source, alias, aggregate, groupBy, distinct }) => {
    const place = await joinAlong(root, source.path, partOf(source), build);
    const { table } = place;
    const name =
      source.name === ROW_COUNT ? table.primaryIdAttribute : propertyOf(table, source.name, partOf(source)).logicalName;
    const key =
      alias ?? uniqueAlias(aliases, place === root ? source.name.replace(/^_/, '') : `${table.logicalName}_${name}`);
    if (!alias && key !== source.name && place === root) findings.differ(`The group ${source.name} is named ${key}.`);
    if (groupBy) groups.set(printColumn(source), { ...place, name: key });
    place.entity.columns.push({ column: column(name), alias: key, aggregate, groupBy, distinct });
  });
  await findings.each(query.orders, ({ column: sorted, descending }) => {
    const group = groups.get(printColumn(sorted));
    if (group) sortedName(group.table, sorted, build);
    const name = group?.name ?? aggregates.find(({ alias }) => alias === printColumn(sorted))?.alias;
    root.entity.orders.push({
      column: column(name ?? refuse(partOf(sorted), 'An aggregate query sorts only by its groups and aggregates.')),
      descending,
      byAlias: true,
    });
  });
}
