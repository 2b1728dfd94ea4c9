/** A condition comes to a filter, or is the same for every row. */
import { groupOf, isNull, isTest, type Test } from '../../../model/filters';
import { namesOf, type Filter } from '../../../model/tree';

/** A row for which SQL's answer is unknown does not pass. Once no `NOT` is left above it, unknown is as good as false. */
export type Verdict = Filter | boolean;

export function allOf(verdicts: readonly Verdict[]): Verdict {
  return joined('and', verdicts);
}

export function anyOf(verdicts: readonly Verdict[]): Verdict {
  return joined('or', verdicts);
}

export function joined(type: 'and' | 'or', verdicts: readonly Verdict[]): Verdict {
  const deciding = type === 'or';
  if (verdicts.includes(deciding)) return deciding;
  const all = verdicts.flatMap((each) => (typeof each === 'boolean' ? [] : membersOf(each, type)));
  const seen = new Set<string>();
  const once = all.filter((each) => {
    const tested = nullTestIn(each, 'ne');
    return tested === undefined || (!seen.has(tested) && seen.add(tested));
  });
  return groupOf(type, type === 'or' ? withPlainInequalities(once) : once) ?? !deciding;
}

function membersOf(filter: Filter, type: 'and' | 'or'): readonly Filter[] {
  return filter.kind === 'group' && filter.type === type && !filter.isQuickFindFields ? filter.filters : [filter];
}

/** The column, where the filter only asks whether that is empty (`eq`) or filled (`ne`). */
function nullTestIn(filter: Filter | undefined, operator: 'eq' | 'ne'): string | undefined {
  const asks =
    filter && isTest(filter) && filter.kind === 'comparison' && filter.operator === operator && isNull(filter.right);
  return asks ? namesOf(filter.left).join('.') : undefined;
}

/** `x <> 1 OR x IS NULL` is what FetchXML's `ne` says by itself. */
function withPlainInequalities(filters: readonly Filter[]): Filter[] {
  const empty = new Set(filters.map((each) => nullTestIn(each, 'eq')));
  const covered = new Set<string | undefined>();
  const plain = filters.map((each) => {
    const [guard, test, more] = membersOf(each, 'and');
    const tested = nullTestIn(guard, 'ne');
    const isInequality = (one: Test): boolean =>
      one.operator === 'ne' &&
      one.right.kind === 'literal' &&
      !isNull(one.right) &&
      namesOf(one.left).join('.') === tested;
    if (tested === undefined || !empty.has(tested) || !test || more || !isTest(test) || !isInequality(test))
      return each;
    covered.add(tested);
    return test;
  });
  return plain.filter((each) => !covered.has(nullTestIn(each, 'eq')));
}
