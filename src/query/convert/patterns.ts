import type { ConditionOperator } from '../model/operators';
import { literal, type Column, type Condition, type Filter } from '../model/tree';
import { compare, isFilled } from './logic';

/** One character of a pattern: a set in brackets, or any other. */
const PATTERN_ITEM = /\[[^\]]*\]|[^]/gu;

/**
 * FetchXML's `like` and its kin, in OData's three string functions. Wildcards and their escapes are live in both
 * languages, so they pass unchanged; only the ends of the pattern need saying differently.
 */
export function patternInOData({ operator, column, values }: Condition): Filter {
  const pattern =
    (operator.includes('end') ? '%' : '') + (values[0]?.text ?? '') + (operator.includes('begin') ? '%' : '');
  const negative = operator.startsWith('not-');
  const matches = matching(column, pattern.match(PATTERN_ITEM) ?? [], negative);
  return negative ? { kind: 'not', filter: matches } : matches;
}

/** What is to be negated stays with the string functions, since `ne` treats an empty column otherwise than they do. */
function matching(column: Column, items: string[], negative: boolean): Filter {
  const call = (operator: ConditionOperator, text: readonly string[]): Filter => ({
    kind: 'condition',
    operator,
    column,
    values: [literal('string', text.join(''))],
  });
  const both = (...filters: Filter[]): Filter => ({ kind: 'group', type: 'and', filters });
  const openStart = items[0] === '%';
  const openEnd = items[items.length - 1] === '%';
  while (items[0] === '%') items.shift();
  while (items[items.length - 1] === '%') items.pop();

  if (openStart && !items.length) return negative ? call('contains', []) : isFilled(column);
  if (openStart) return call(openEnd ? 'contains' : 'ends-with', items);
  if (openEnd) return call('begins-with', items);
  // `a%b`: the first call keeps the two ends from overlapping.
  if (items.includes('%'))
    return both(call('begins-with', items), call('ends-with', items.slice(items.lastIndexOf('%') + 1)));
  const characters = items.map((item) => /^(?:\[([%_[])\]|([^_[]))$/u.exec(item)?.slice(1).join(''));
  if (!negative && !characters.includes(undefined))
    return compare(column, 'eq', literal('string', characters.join('')));
  // `a_c` has a fixed length: it starts so, and no character follows.
  return both(call('begins-with', items), { kind: 'not', filter: call('begins-with', [...items, '_']) });
}
