/** A table's filter as a list of parts that must all hold. */
import type { Filter, Group } from '../model/tree';

/** A quick-find filter, or one with a hint, is more than its conditions. */
function isPlain(filter: Filter): filter is Group {
  return filter.kind === 'group' && !filter.isQuickFindFields && filter.hint === undefined;
}

const takesMore = (filter: Filter): filter is Group => isPlain(filter) && filter.type === 'and';

export function conjunctsIn(filter: Filter | undefined): Filter[] {
  if (!filter) return [];
  const splits = isPlain(filter) && (filter.type === 'and' || filter.filters.length < 2);
  return splits ? filter.filters.flatMap(conjunctsIn) : [filter];
}

export function withConjunct(filter: Filter | undefined, added: Filter): Filter {
  if (!filter) return added;
  if (!takesMore(filter)) return { kind: 'group', type: 'and', filters: [filter, added] };
  // A group without a span may stand for several `filter` elements, of which one can take the new part.
  const taker = filter.span ? undefined : filter.filters.find(takesMore);
  const filters = filter.filters.map((each) => (each === taker ? withConjunct(each, added) : each));
  return { ...filter, filters: taker ? filters : [...filters, added] };
}
