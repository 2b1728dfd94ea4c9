/** A table's sorts, with the steps that change them. */
import { findColumn, ownColumns, type ColumnMetadata, type TableMetadata } from '../model/metadata';
import { summaryOf, type Summary } from '../model/summaries';
import { column, type Order, type SelectedColumn } from '../model/tree';
import { kindOf } from '../model/values';
import { columnFor, metadataOf } from './columns';
import type { Piece, Showing } from './pieces';
import type { RelatedSeat, Seat } from './seat';
import { sortedAs } from './sorting';
import { changing, refuse, removing, swapped, type Step } from './step';
import { columnNamed, type NamedColumn } from './tests';

/** Something to sort by. */
export interface Sortable extends Omit<NamedColumn, 'path'> {
  readonly summary?: Summary;
}

export interface SortItem extends Sortable {
  readonly kind: 'sort';
  readonly descending: boolean;
  readonly flip: Step;
  readonly moveDown?: Step;
  readonly remove: Step;
}

export interface SortChoice extends Sortable {
  readonly add: Step;
}

function canBeSorted(metadata: ColumnMetadata): boolean {
  const kind = kindOf(metadata);
  return kind
    ? kind !== 'multiSelect' && metadata.type !== 'Memo' && metadata.type !== 'ManagedProperty'
    : metadata.type === 'EntityName';
}

/** The columns that the query returns, from all its tables, as they are seen from one of them. */
function returned(
  showing: Showing,
  seen: Seat,
  seat = showing.shape.root,
  name?: string,
): (Sortable & { readonly selected: SelectedColumn })[] {
  const { table, columns, related } = seat;
  if (!table) return [];
  const via = seat === seen ? undefined : (name ?? table.displayName);
  const own = columns.flatMap((selected) => {
    const metadata = metadataOf(showing, table, selected);
    const summary = showing.shape.mode === 'groups' ? summaryOf(selected) : undefined;
    return metadata ? { table, column: metadata, via, summary, selected } : [];
  });
  const nameOf = ({ kind, lookup = '' }: RelatedSeat): string | undefined =>
    kind === 'manyToOne' ? findColumn(table, lookup)?.displayName : undefined;
  return [...own, ...related.flatMap((each) => returned(showing, seen, each, nameOf(each)))];
}

export function sortsOf(showing: Showing, seat: Seat): (SortItem | Piece)[] {
  const { language, piece } = showing;
  return seat.orders.map((order, index) => {
    const { column: sorted, byAlias, descending } = order;
    const named = { ...sorted, path: [...seat.filterPath, ...sorted.path] };
    const sortable = byAlias
      ? returned(showing, seat).find(({ selected }) => selected.alias === sorted.name)
      : columnNamed(seat, named, language.hasProperties);
    if (!sortable) return piece({ span: order.span, remove: removing(order) });
    // The name of a lookup, or the label of a choice, is shown as that column.
    const base = findColumn(sortable.table, sortable.column.attributeOf ?? '');
    return {
      ...sortable,
      column: base ?? sortable.column,
      kind: 'sort',
      descending,
      flip: changing(order, (old) => ({ ...old, descending: !descending })),
      moveDown: seat.orders[index + 1] && seat.updateOrders((all) => swapped(all, index)),
      remove: removing(order),
    };
  });
}

/** Distinct and grouped rows can be sorted only by what they hold. */
export function sortChoices(showing: Showing, seat: Seat, table: TableMetadata): SortChoice[] {
  const { language, shape } = showing;
  const adding = (order: Omit<Order, 'descending'>): Step => {
    const isThere = (each: Order): boolean => each.column.name === order.column.name && !each.column.path.length;
    return seat.updateOrders((all) => (all.some(isThere) ? all : [...all, { ...order, descending: false }]));
  };
  const byColumn = (metadata: ColumnMetadata): Step =>
    adding({
      column:
        shape.mode === 'rows'
          ? sortedAs(language, columnFor(showing, metadata), metadata)
          : columnFor(showing, metadata),
    });
  if (!seat.canSort) return [];
  if (shape.mode === 'rows' || seat.takesAllColumns) {
    const sortable = ownColumns(table).filter(canBeSorted);
    return sortable.map((metadata) => ({ table, column: metadata, add: byColumn(metadata) }));
  }
  return returned(showing, seat).flatMap(({ selected, ...sortable }) => {
    if (shape.mode === 'distinct')
      return sortable.via !== undefined || !canBeSorted(sortable.column)
        ? []
        : { ...sortable, add: byColumn(sortable.column) };
    if (seat !== shape.root) return [];
    if (!language.hasProperties)
      return selected.alias ? { ...sortable, add: adding({ column: column(selected.alias), byAlias: true }) } : [];
    const reason = selected.aggregate ? 'sortByAggregate' : sortable.via !== undefined && 'sortByRelated';
    return { ...sortable, add: reason ? () => refuse(reason) : byColumn(sortable.column) };
  });
}
