/** The operators that say the opposite of each other, for a column that has a value. */
import type { Test } from './filters';
import type { ConditionOperator } from './operators';

export const OPPOSITE_COMPARISONS = { eq: 'ne', ne: 'eq', gt: 'le', le: 'gt', lt: 'ge', ge: 'lt' } as const;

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

export function opposite(test: Test): Test | undefined {
  if (test.kind === 'comparison') return { ...test, operator: OPPOSITE_COMPARISONS[test.operator] };
  const operator = NEGATIVES.find((pair) => pair.includes(test.operator))?.find((each) => each !== test.operator);
  return operator && { ...test, operator };
}
