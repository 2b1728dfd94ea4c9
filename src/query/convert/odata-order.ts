import { isChoice, propertyName, type ColumnMetadata } from '../model/metadata';
import { column, type FetchXmlQuery, type Order } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import {
  isCollection,
  isJoin,
  joinedSources,
  navigationsOf,
  returnsColumns,
  sourceNamed,
  type Join,
  type Source,
} from './joins';
import { columnIn } from './odata-condition';

type Sorted = readonly [owner: Source, column: ColumnMetadata];

/** The `$orderby` of the root and of each expanded collection. The root's orders outrank those inside links. */
export async function ordersInOData(
  query: FetchXmlQuery,
  root: Source,
  grouped: boolean,
  findings: Findings,
): Promise<Map<Source, Order[]>> {
  const result = new Map<Source, Order[]>();
  const written = joinedSources(root).flatMap((source) => source.entity.orders.map((order) => ({ source, order })));
  await findings.each(written, ({ source, order }) => {
    const part = { part: `<order ${order.byAlias ? 'alias' : 'attribute'}="${order.column.name}">`, span: order.span };
    let [owner, sorted] = sortedBy(order, source, root, part);
    if (grouped && (isJoin(owner) || !owner.entity.columns.some((each) => each.column.name === sorted.logicalName))) {
      refuse(part, "OData sorts groups only by the table's own grouped columns.");
    }
    if (isJoin(owner) && !isCollection(owner)) [owner, sorted] = byLookup(owner, sorted, part);
    if (isJoin(owner)) {
      if (!returnsColumns(owner)) refuse(part, 'OData cannot sort rows by a column of their related rows.');
      findings.differ(`OData sorts the rows of ${owner.navigation.name} only within their parent.`);
    }
    if (isChoice(sorted) && !query.useRawOrderBy) {
      const difference = `FetchXML sorts ${sorted.logicalName} by its labels, and OData by its values`;
      if (query.top !== undefined)
        refuse(part, `${difference}, so top would take other rows. Set useraworderby="true" to sort by value.`);
      findings.differ(`${difference}.`);
    }
    const name = propertyName(sorted);
    const orders = result.get(owner) ?? [];
    if (!orders.some((each) => each.column.name === name))
      result.set(owner, [...orders, { column: column(name), descending: order.descending }]);
  });
  return result;
}

function sortedBy({ column: { path, name }, byAlias }: Order, source: Source, root: Source, part: Part): Sorted {
  for (const owner of byAlias ? joinedSources(root) : []) {
    const aliased = owner.entity.columns.find(({ alias }) => alias === name);
    if (aliased?.aggregate) refuse(part, 'OData cannot sort by an aggregate.');
    if (aliased) return [owner, columnIn(owner, aliased.column.name, part)];
  }
  const owner = path[0] ? sourceNamed(root, path[0]) : source;
  return owner && !byAlias ? [owner, columnIn(owner, name, part)] : refuse(part, 'The query has no such alias.');
}

/** OData sorts a lookup by the name of its row. That is the link's name column, unless the link leaves some rows empty. */
function byLookup({ navigation, above, table, needs, filter }: Join, sorted: ColumnMetadata, part: Part): Sorted {
  const lookup = navigation.kind === 'manyToOne' ? navigation.lookup : '';
  const whole = needs === 'some' || (navigationsOf(above.table, lookup).length === 1 && !filter);
  if (!whole || sorted.logicalName !== table.primaryNameAttribute || (isJoin(above) && !isCollection(above))) {
    refuse(part, "OData cannot sort by a related row's column, other than its name.");
  }
  return [above, columnIn(above, lookup, part)];
}
