/** Conditions as FetchXML has them: no `not`, and a rule for each operator on what an empty column gives. */
import type { ComparisonOperator, ConditionOperator } from '../model/operators';
import { NULL, type Column, type Comparison, type Condition, type Filter, type Operand } from '../model/tree';

/** A test of one column. */
export type Test = (Comparison & { readonly left: Column }) | Condition;

/** Which rows are wanted of a filter: those for which it is true, or else false; and those for which it is unknown? */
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

const OPPOSITE_COMPARISONS = { eq: 'ne', ne: 'eq', gt: 'le', le: 'gt', lt: 'ge', ge: 'lt' } as const;

/** Each operator with its negative. */
const NEGATIVES: readonly (readonly [ConditionOperator, ConditionOperator])[] = [
  ['like', 'not-like'],
  ['begins-with', 'not-begin-with'],
  ['ends-with', 'not-end-with'],
  ['in', 'not-in'],
  ['between', 'not-between'],
  ['contain-values', 'not-contain-values'],
  ['eq-userid', 'ne-userid'],
  ['eq-businessid', 'ne-businessid'],
  ['under', 'not-under'],
];

export function compare(left: Column, operator: ComparisonOperator, right: Operand): Test {
  return { kind: 'comparison', operator, left, right };
}

export const isEmpty = (column: Column): Test => compare(column, 'eq', NULL);
export const isFilled = (column: Column): Test => compare(column, 'ne', NULL);

export function columnOf(test: Test): Column {
  return test.kind === 'comparison' ? test.left : test.column;
}

export function isTest(filter: Filter): filter is Test {
  return filter.kind === 'condition' || (filter.kind === 'comparison' && filter.left.kind === 'column');
}

export function isNull(operand: Operand): boolean {
  return operand.kind === 'literal' && operand.type === 'null';
}

/** Joins filters into one flat group. Absent ones filter nothing. */
export function combine(type: 'and' | 'or', items: readonly (Filter | undefined)[]): Filter | undefined {
  const filters = items.flatMap((item) => (item?.kind === 'group' && item.type === type ? item.filters : (item ?? [])));
  return filters.length > 1 ? { kind: 'group', type, filters } : filters[0];
}

/** De Morgan's laws. */
export function groupType(type: 'and' | 'or', negated: boolean): 'and' | 'or' {
  return (type === 'and') === negated ? 'or' : 'and';
}

export function conjunctsOf(filter: Filter | undefined): Filter[] {
  if (!filter) return [];
  const splits = filter.kind === 'group' && (filter.type === 'and' || filter.filters.length < 2);
  return splits ? filter.filters.flatMap(conjunctsOf) : [filter];
}

export function leavesOf(filter: Filter | undefined): Filter[] {
  if (!filter) return [];
  return filter.kind === 'group' ? filter.filters.flatMap(leavesOf) : [filter];
}

export function opposite(test: Test): Test | undefined {
  if (test.kind === 'comparison') return { ...test, operator: OPPOSITE_COMPARISONS[test.operator] };
  const operator = NEGATIVES.find((pair) => pair.includes(test.operator))?.find((each) => each !== test.operator);
  return operator && { ...test, operator };
}

/** What a test gives for an empty column; undefined for SQL's unknown. Unlike SQL's, `ne` keeps such a row. */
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

/** The test in a sense. `negation` serves where its operator has no opposite, and says whether it keeps empty rows. */
export function inSense(test: Test, sense: Sense, negation: () => readonly [Filter, boolean]): Filter | undefined {
  const plain = sense.negated ? opposite(test) : test;
  const [filter, keeps] = plain ? [plain, keepsEmpty(plain)] : negation();
  if (keeps === holdsOnEmpty(test, sense)) return filter;
  if (keeps) return combine('and', [isFilled(columnOf(test)), filter]);
  const other = test.kind === 'comparison' && test.right.kind === 'column' ? isEmpty(test.right) : undefined;
  const unknown = combine(test.operator === 'eq' || test.operator === 'ne' ? 'and' : 'or', [
    isEmpty(columnOf(test)),
    other,
  ]);
  return combine('or', [filter, unknown]);
}
