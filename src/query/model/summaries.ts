/** What becomes of a column in a grouped query. */
import type { Aggregate, Column, DateGrouping, SelectedColumn } from './tree';

export type Summary = 'group' | DateGrouping | Aggregate | 'countdistinct';

export function summaryOf({ aggregate, distinct, dateGrouping, groupBy }: SelectedColumn): Summary | undefined {
  if (aggregate) return distinct ? 'countdistinct' : aggregate;
  return dateGrouping ?? (groupBy ? 'group' : undefined);
}

/** The alias that a column is given where its author chose none. */
export function aliasFor({ name }: Column, summary: Summary = 'group'): string {
  return summary === 'count' ? 'row_count' : `${name.replace(/^_(.*)_value$/, '$1')}_${summary.replace('-', '_')}`;
}
