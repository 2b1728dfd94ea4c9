/** A table's filter as a list of parts that must all hold. */
import { updated } from '../model/changes';
import { conjunctsOf } from '../model/filters';
import type { Filter, Group } from '../model/tree';

/** A quick-find filter, or one with a hint, is more than its conditions. */
const isSpecial = ({ isQuickFindFields = false, hint }: Group): boolean => isQuickFindFields || hint !== undefined;

const takesMore = (filter: Filter): filter is Group =>
  filter.kind === 'group' && filter.type === 'and' && !isSpecial(filter);

export function conjunctsIn(filter: Filter | undefined): Filter[] {
  return conjunctsOf(filter, isSpecial);
}

export function withoutConjuncts(filter: Filter | undefined, removed: readonly Filter[]): Filter | undefined {
  return removed.reduce((left, each) => left && updated(left, each, () => undefined), filter);
}

export function withConjunct(filter: Filter | undefined, added: Filter): Filter {
  if (!filter) return added;
  if (!takesMore(filter)) return { kind: 'group', type: 'and', filters: [filter, added] };
  // A group without a span may stand for several `filter` elements, of which one can take the new part.
  const taker = filter.span ? undefined : filter.filters.find(takesMore);
  const filters = filter.filters.map((each) => (each === taker ? withConjunct(each, added) : each));
  return { ...filter, filters: taker ? filters : [...filters, added] };
}
