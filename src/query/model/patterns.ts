import { call, combine, compare, isFilled, not } from './filters';
import { lastOf } from './syntax';
import { literal, type Column, type Condition, type Filter } from './tree';

/** One character of a pattern: a set in brackets, or any other character. */
const PATTERN_ITEM = /\[[^\]]*\]|[^]/gu;

/**
 * FetchXML's `like` and its kin, in OData's three string functions. Wildcards and their escapes are live in both
 * languages, so they pass unchanged; only the ends of the pattern need saying differently.
 */
export function asStringFunctions({ column: left, operator, values }: Condition): Filter | undefined {
  const pattern =
    (operator.includes('end') ? '%' : '') + (values[0]?.text ?? '') + (operator.includes('begin') ? '%' : '');
  return operator.startsWith('not-') ? not(matching(left, pattern, true)) : matching(left, pattern, false);
}

/** A match that will be negated uses only string functions, since `eq` and `ne` treat an empty column differently. */
function matching(left: Column, pattern: string, negated: boolean): Filter | undefined {
  const items: string[] = pattern.match(PATTERN_ITEM) ?? [];
  const openStart = items[0] === '%';
  const openEnd = lastOf(items) === '%';
  while (items[0] === '%') items.shift();
  while (lastOf(items) === '%') items.pop();
  const text = items.join('');
  const begins = call('begins-with', left, text);

  if (openStart && !text && !negated) return isFilled(left);
  if (openStart) return call(openEnd ? 'contains' : 'ends-with', left, text);
  if (openEnd) return begins;
  // For `a%b`, startswith takes the whole pattern, which keeps the two ends from overlapping.
  if (items.includes('%'))
    return combine('and', [begins, call('ends-with', left, items.slice(items.lastIndexOf('%') + 1).join(''))]);
  const characters = items.map((item) => /^(?:\[([%_[])\]|([^_[]))$/u.exec(item)?.slice(1).join(''));
  if (!negated && !characters.includes(undefined)) return compare(left, 'eq', literal('string', characters.join('')));
  // `a_c` has a fixed length: the value starts with the pattern, and no further character follows.
  return combine('and', [begins, not(call('begins-with', left, `${text}_`))]);
}
