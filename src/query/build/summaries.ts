/** The summaries that suit a column, and the steps between them. */
import { findColumn, type ColumnMetadata, type TableMetadata } from '../model/metadata';
import { uniqueAlias } from '../model/spelling';
import { aliasFor, summaryOf, type Summary } from '../model/summaries';
import { DATE_GROUPINGS, type Aggregate, type SelectedColumn } from '../model/tree';
import { kindOf } from '../model/values';

const COUNTS = ['countcolumn', 'countdistinct'] as const;

/** Dataverse groups by the month of any year, so "by month" needs the year beside it. */
export const COARSER: Readonly<Partial<Record<Summary, readonly Summary[]>>> = {
  day: ['year', 'month'],
  week: ['year'],
  month: ['year'],
  quarter: ['year'],
};

/** Those that suit a column. The first is the one that it starts with. */
export function summariesFor(table: TableMetadata, column: ColumnMetadata, isRoot: boolean): Summary[] {
  const kind = kindOf(column);
  // After an outer join, `count` would count a missing row as one.
  if (column.logicalName === table.primaryIdAttribute)
    return [isRoot ? 'count' : 'countcolumn', 'countdistinct', 'group'];
  if (column.type === 'Memo' || kind === 'multiSelect') return ['countcolumn'];
  if (kind === 'number') return ['sum', 'avg', 'min', 'max', 'group', ...COUNTS];
  if (kind === 'date') return ['year', 'quarter', 'month', 'week', 'day', 'min', 'max', 'countcolumn'];
  return (kind && column.type !== 'ManagedProperty') || column.type === 'EntityName' ? ['group', ...COUNTS] : [];
}

export function withoutSummary({ column, span }: SelectedColumn): SelectedColumn {
  return { column, span };
}

/** An alias that the user chose stays. One that names the old summary is renewed. */
export function summarized(selected: SelectedColumn, summary: Summary, aliases: Set<string>): SelectedColumn {
  const { alias, column, userTimeZone } = selected;
  const dateGrouping = DATE_GROUPINGS.find((each) => each === summary);
  const isOurs = alias?.replace(/\d+$/, '') === aliasFor(column, summaryOf(selected));
  const named = {
    ...withoutSummary(selected),
    alias: alias && !isOurs ? alias : uniqueAlias(aliases, aliasFor(column, summary)),
  };
  if (dateGrouping) return { ...named, groupBy: true, dateGrouping, userTimeZone };
  if (summary === 'group') return { ...named, groupBy: true };
  return summary === 'countdistinct'
    ? { ...named, aggregate: 'countcolumn', distinct: true }
    : { ...named, aggregate: summary as Aggregate };
}

export function keyOf(table: TableMetadata): ColumnMetadata | undefined {
  return findColumn(table, table.primaryIdAttribute);
}
