/** Negates filters. FetchXML has no `not`, and each operator has its own rule for an empty column. */
import type { ConditionOperator } from '../model/operators';
import { opposite } from '../model/opposites';
import type { Filter } from '../model/tree';
import { columnOf, combine, isEmpty, isFilled, isNull, isTest, otherColumnOf, type Test } from '../model/filters';

/** The rows to keep: where a filter is true, or false if `negated`. `orUnknown` adds those where it is unknown. */
export interface Sense {
  readonly negated: boolean;
  readonly orUnknown: boolean;
}

export const PASSES: Sense = { negated: false, orUnknown: false };
export const FAILS: Sense = { negated: true, orUnknown: true };

const ON_EMPTY: Partial<Record<ConditionOperator, boolean>> = {
  'eq-userid': false,
  'ne-userid': true,
  'eq-businessid': false,
  'ne-businessid': true,
  'eq-useroruserhierarchy': false,
  'not-under': true,
};

/** De Morgan's laws. */
export function groupType(type: 'and' | 'or', negated: boolean): 'and' | 'or' {
  return (type === 'and') === negated ? 'or' : 'and';
}

/** What a test gives for an empty column; undefined for SQL's unknown. Unlike SQL's `<>`, `ne` keeps such a row. */
function onEmpty(test: Test): boolean | undefined {
  const { operator } = test;
  if (test.kind === 'condition') return ON_EMPTY[test.operator];
  if (test.right.kind === 'column' || (operator !== 'eq' && operator !== 'ne')) return undefined;
  return isNull(test.right) === (operator === 'eq');
}

export function holdsOnEmpty(test: Test, { negated, orUnknown }: Sense): boolean {
  const truth = onEmpty(test);
  return truth === undefined ? orUnknown : truth !== negated;
}

/** Whether a row may pass where the columns are empty, as they are behind an empty lookup. */
export function keepsEmpty(filter: Filter): boolean {
  if (filter.kind !== 'group') return !isTest(filter) || holdsOnEmpty(filter, PASSES);
  return filter.filters[filter.type === 'and' || !filter.filters.length ? 'every' : 'some'](keepsEmpty);
}

/**
 * A filter for the rows that `sense` asks of the test, with a test for null where empty columns need one.
 * Where the operator has no opposite, `negation` gives the negated test, and whether that keeps empty columns.
 */
export function inSense(test: Test, sense: Sense, negation: () => [Filter, boolean]): Filter | undefined {
  const plain = sense.negated ? opposite(test) : test;
  const [filter, keeps] = plain ? [plain, keepsEmpty(plain)] : negation();
  if (keeps === holdsOnEmpty(test, sense)) return filter;
  if (keeps) return combine('and', [isFilled(columnOf(test)), filter]);
  const empty = [columnOf(test), otherColumnOf(test)].map((column) => column && isEmpty(column));
  return combine('or', [filter, combine(test.operator === 'eq' || test.operator === 'ne' ? 'and' : 'or', empty)]);
}
