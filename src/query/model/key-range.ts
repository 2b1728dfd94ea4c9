import type { ComparisonOperator } from './operators';

/** A stretch of a table's primary keys, in the org's own order. A bound that is absent leaves that end open. */
export interface KeyRange {
  readonly after?: string;
  /** The range starts at `after`, and not behind it. */
  readonly isInclusive?: boolean;
  readonly upTo?: string;
  readonly descending?: boolean;
}

export function boundsOf({ after, isInclusive, upTo, descending }: KeyRange): [ComparisonOperator, string][] {
  const [behind, from, to] = descending ? (['lt', 'le', 'ge'] as const) : (['gt', 'ge', 'le'] as const);
  const bounds: [ComparisonOperator, string][] = [];
  if (after) bounds.push([isInclusive ? from : behind, after]);
  if (upTo) bounds.push([to, upTo]);
  return bounds;
}
