import { findColumn, propertyName } from '../model/metadata';
import {
  column,
  type Expand,
  type FetchXmlQuery,
  type ODataQuery,
  type ODataSelection,
  type Order,
} from '../model/tree';
import { refuse, type Findings } from './findings';
import { descendantsOf, isCollection, isJoin, returnsColumns, rootOf, type Join, type Source } from './joins';
import { applyOf, attributePart } from './odata-apply';
import { conditionsOf, scopeOf } from './odata-filter';
import { ordersInOData } from './odata-order';
import { columnIn } from './odata-condition';

type Orders = ReadonlyMap<Source, readonly Order[]>;

export async function toOData(query: FetchXmlQuery, findings: Findings): Promise<ODataQuery> {
  checkOptions(query, findings);
  const root = await rootOf(query.entity, findings);
  // Distinct rows that hold their key are just rows.
  const grouped = query.aggregate === true || (query.distinct === true && !returnsKey(root));
  const orders = await ordersInOData(query, root, grouped, findings);
  const selection = grouped
    ? { apply: await applyOf(query, root, findings), columns: [], expands: [], orders: orders.get(root) ?? [] }
    : { ...(await selectionOf(root, orders, findings)), filter: await conditionsOf(scopeOf(root, findings)) };
  checkJoins(query, root, findings);
  checkExpands(descendantsOf(root).filter(returnsColumns), orders, grouped, findings);
  return {
    language: 'odata',
    path: [{ name: root.table.entitySetName }],
    parameters: {},
    ...selection,
    top: query.top,
    count: query.returnTotalRecordCount,
  };
}

function returnsKey(source: Source): boolean {
  const { entity, table } = source;
  return takesAll(source) || entity.columns.some((selected) => selected.column.name === table.primaryIdAttribute);
}

function takesAll(source: Source): boolean {
  return source.entity.allColumns ?? (!isJoin(source) && !source.entity.columns.length);
}

function checkOptions(query: FetchXmlQuery, findings: Findings): void {
  const { page = 1, count, pagingCookie, aggregateLimit, dataSource } = query;
  if (page > 1 || pagingCookie) {
    findings.block(
      { part: `page="${page}"` },
      'OData has no $skip: a later page is reached only by the link in the page before. Convert page 1.',
    );
  } else if (count !== undefined) {
    findings.differ(
      `OData's page size is not part of the query. For pages of ${count}, send the header Prefer: odata.maxpagesize=${count}.`,
    );
  }
  if (aggregateLimit !== undefined)
    findings.block({ part: 'aggregatelimit' }, 'OData cannot limit the rows that an aggregate reads.');
  if (dataSource) findings.block({ part: 'datasource' }, 'OData cannot read retained data.');
  const hints = { 'no-lock': query.noLock, latematerialize: query.lateMaterialize, options: query.options };
  for (const [name, value] of Object.entries(hints)) {
    if (value) findings.differ(`${name} is left out. It is a hint for the database, and OData takes none.`);
  }
}

/** A joined collection repeats its parent, which OData never does. */
function checkJoins(
  { top, returnTotalRecordCount, aggregate, distinct }: FetchXmlQuery,
  root: Source,
  findings: Findings,
): void {
  const table = root.table.logicalName;
  for (const join of descendantsOf(root)) {
    const { name, part, entity } = join;
    const returns = returnsColumns(join);
    if (!join.joined && (entity.columns.length || entity.allColumns))
      findings.differ(`The link to ${name} only filters, so its attributes are left out.`);
    if (!join.joined || !isCollection(join) || join.needs === 'none' || (distinct && !aggregate && !returns)) continue;
    findings.differ(
      `FetchXML repeats the ${table} for each row of ${name}. OData returns it once${returns ? ', with those rows nested' : ''}.`,
    );
    const counter = aggregate ? 'The aggregate' : top !== undefined ? 'top' : returnTotalRecordCount ? 'The count' : '';
    if (counter) findings.block(part, `${counter} reads a ${table} once for each joined row, and OData only once.`);
    if (distinct && !returnsKey(join))
      findings.block(part, 'OData cannot make the rows of an expanded collection distinct.');
  }
}

function checkExpands(expanded: readonly Join[], orders: Orders, grouped: boolean, findings: Findings): void {
  const nested = expanded.find(({ above }) => isJoin(above));
  if (grouped) return;
  if (nested) findings.needsRecentOrg(nested.part, 'a nested $expand');
  for (const join of expanded) {
    if (nested && orders.has(join))
      findings.block(join.part, 'OData cannot sort an expanded collection in a query with a nested $expand.');
    const mixed = nested !== undefined || expanded.some(({ navigation }) => navigation.kind !== 'manyToMany');
    if (join.navigation.kind === 'manyToMany' && mixed)
      findings.block(join.part, 'OData cannot nest an N:N relationship, or expand it beside another kind.');
    if (isCollection(join) && findings.apiVersion < 9)
      findings.differ('A version 8 org sends each expanded collection as a link to follow.');
  }
}

async function selectionOf(source: Source, orders: Orders, findings: Findings): Promise<ODataSelection> {
  const { entity, table } = source;
  const names = await findings.each(entity.columns, (selected) => {
    const {
      column: { name },
      alias,
      rowAggregate,
      aggregate,
      groupBy,
    } = selected;
    const part = attributePart(selected);
    if (rowAggregate) refuse(part, 'OData cannot count the children in a hierarchy.');
    if (aggregate ?? groupBy) refuse(part, 'This needs aggregate="true" on <fetch>.');
    const base = findColumn(table, name)?.attributeOf;
    const property = propertyName(columnIn(source, base ?? name, part));
    if (base) findings.differ(`OData has no ${name}. The formatted value of ${property} stands in for it.`);
    else if (alias && alias !== property)
      findings.differ(`OData has no column aliases: ${alias} is named ${property}.`);
    return property;
  });
  // With no $select, OData would return every column.
  const selected = takesAll(source) ? [] : names.length ? [...new Set(names)] : [table.primaryIdAttribute];
  return {
    columns: selected.map((name) => ({ column: column(name) })),
    orders: orders.get(source) ?? [],
    expands: await findings.each(source.joins.filter(returnsColumns), (join) => expandOf(join, orders, findings)),
  };
}

async function expandOf(join: Join, orders: Orders, findings: Findings): Promise<Expand> {
  const { navigation, above, part } = join;
  if (above.joins.some((other) => other !== join && other.navigation === navigation && returnsColumns(other))) {
    refuse(part, `OData expands ${navigation.name} only once.`);
  }
  findings.differ('OData nests a related row in an object, where FetchXML has flat columns named alias.column.');
  // An inner lookup's filter is already among its parent's conditions.
  const filter = isCollection(join) || join.needs !== 'some' ? await conditionsOf(scopeOf(join, findings)) : undefined;
  return { navigation: navigation.name, ...(await selectionOf(join, orders, findings)), filter };
}
