/** A table's columns, with the steps that change them. */
import { findColumn, findProperty, propertyName, type ColumnMetadata, type TableMetadata } from '../model/metadata';
import { summaryOf, type Summary } from '../model/summaries';
import { column, ROW_COUNT, type Column, type SelectedColumn } from '../model/tree';
import type { Piece, Showing } from './pieces';
import { seatsFrom, type Seat } from './seat';
import { changing, inTurn, refuse, swapped, type Step } from './step';
import { COARSER, keyOf, summariesFor, summarized } from './summaries';

export interface ColumnItem {
  readonly kind: 'column';
  readonly column: ColumnMetadata;
  readonly alias?: string;
  /** Only in a grouped query. */
  readonly summary?: Summary;
  readonly summaries: readonly Summary[];
  summarize(summary: Summary): Step;
  /** Changes places with the next. */
  readonly moveDown?: Step;
  readonly remove?: Step;
}

export function metadataOf(
  { language }: Showing,
  table: TableMetadata,
  { column: { name } }: SelectedColumn,
): ColumnMetadata | undefined {
  return name === ROW_COUNT ? keyOf(table) : (language.hasProperties ? findProperty : findColumn)(table, name);
}

/** The reverse: a column as the language names it, to return it or sort by it. */
export function columnFor({ language }: Showing, metadata: ColumnMetadata, path?: readonly string[]): Column {
  return column(language.hasProperties ? propertyName(metadata) : metadata.logicalName, path);
}

export function canBeReturned(
  { language, shape }: Showing,
  seat: Seat,
  table: TableMetadata,
  metadata: ColumnMetadata,
): boolean {
  if (shape.mode === 'groups') return summariesFor(table, metadata, seat === shape.root).length > 0;
  // A party list works as an attribute of the root entity, and nowhere else.
  return metadata.type === 'PartyList'
    ? !language.hasProperties && seat === shape.root && shape.mode === 'rows'
    : metadata.type !== 'Other';
}

function aliasesIn({ shape }: Showing): Set<string> {
  const seats = seatsFrom(shape.root);
  return new Set([
    ...seats.flatMap(({ columns }) => columns.flatMap(({ alias }) => alias?.toLowerCase() ?? [])),
    ...(shape.root.table?.columns.map(({ logicalName }) => logicalName) ?? []),
  ]);
}

/** A column as the query's mode needs it. `used` are the summaries that it already has. */
export function selecting(
  showing: Showing,
  table: TableMetadata,
  metadata: ColumnMetadata,
  isRoot: boolean,
  used: readonly (Summary | undefined)[] = [],
): (path: readonly string[]) => SelectedColumn {
  const { language, shape } = showing;
  return (path) => {
    const selected = { column: columnFor(showing, metadata, path) };
    const summaries = summariesFor(table, metadata, isRoot);
    // OData has distinct rows only by grouping.
    if (shape.mode === 'distinct' && language.hasProperties)
      return summaries.includes('group')
        ? { ...selected, groupBy: true }
        : refuse(metadata.type === 'DateTime' ? 'groupByDate' : 'distinctOfType');
    if (shape.mode !== 'groups') return selected;
    return summarized(
      selected,
      summaries.find((each) => !used.includes(each)) ?? refuse('alreadyThere'),
      aliasesIn(showing),
    );
  };
}

/** A column that is there already is added again only to a grouped query, with another summary. */
export function addColumn(showing: Showing, seat: Seat, table: TableMetadata, metadata: ColumnMetadata): Step {
  const { shape } = showing;
  const same = seat.columns.filter((each) => metadataOf(showing, table, each) === metadata);
  const make = selecting(showing, table, metadata, seat === shape.root, same.map(summaryOf));
  return (query) =>
    same.length && shape.mode !== 'groups'
      ? query
      : seat.updateColumns((all) => [...all, make(seat.columnPath)])(query);
}

export function columnsOf(showing: Showing, seat: Seat, table: TableMetadata): (ColumnItem | Piece)[] {
  const { language, shape, piece } = showing;
  const seats = seatsFrom(shape.root);
  const needsOne = shape.mode === 'groups' || (shape.mode === 'distinct' && language.hasProperties);
  const isLast = needsOne && seats.flatMap(({ columns }) => columns).length === 1;
  return seat.columns.map((selected, index) => {
    const remove = isLast ? undefined : seat.updateColumns((all) => all.filter((each) => each !== selected));
    const isOwn = selected.column.path.length === seat.columnPath.length && !selected.rowAggregate;
    const metadata = isOwn ? metadataOf(showing, table, selected) : undefined;
    if (!metadata) return piece({ span: selected.span, remove });
    const summary = shape.mode === 'groups' ? summaryOf(selected) : undefined;
    const suiting = shape.mode === 'groups' ? summariesFor(table, metadata, seat === shape.root) : [];
    const next = seat.columns[index + 1];
    // `$apply` lists its groups before its aggregates.
    const canSwap = next && (!language.hasProperties || !next.groupBy === !selected.groupBy);
    const summarize = (wanted: Summary): Step => {
      const others = seat.columns
        .filter((each) => each !== selected && metadataOf(showing, table, each) === metadata)
        .map(summaryOf);
      if (others.includes(wanted)) return () => refuse('alreadyThere');
      const aliases = aliasesIn(showing);
      const named = selected.column.name === ROW_COUNT ? column(metadata.logicalName) : selected.column;
      const now = summarized({ ...selected, column: named }, wanted, aliases);
      if (now.alias !== selected.alias) aliases.delete(selected.alias?.toLowerCase() ?? '');
      const coarser = (COARSER[wanted] ?? []).filter((each) => !others.includes(each));
      const added = coarser.map((each) => summarized({ column: column(named.name, named.path) }, each, aliases));
      const sorts = seats.flatMap(({ orders }) =>
        orders.filter((each) => each.byAlias && each.column.name === selected.alias),
      );
      return inTurn(
        seat.updateColumns((all) => all.flatMap((each) => (each === selected ? [...added, now] : each))),
        ...sorts.map((order) => changing(order, (old) => ({ ...old, column: column(now.alias ?? '') }))),
      );
    };
    return {
      kind: 'column',
      column: metadata,
      alias: selected.alias,
      summary,
      summaries: summary && !suiting.includes(summary) ? [summary, ...suiting] : suiting,
      summarize,
      moveDown: canSwap ? seat.updateColumns((all) => swapped(all, index)) : undefined,
      remove,
    };
  });
}
