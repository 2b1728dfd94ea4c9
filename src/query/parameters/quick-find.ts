/** Fills a quick-find view from one search text. */
import type { Change } from '../model/changes';
import { call, columnOf, compare, isEmpty, isTest, type Test } from '../model/filters';
import { isLookup } from '../model/metadata';
import { escaped } from '../model/placeholders';
import { column, literal } from '../model/tree';
import { holdsIntegers, isIsoDate, kindOf } from '../model/values';
import type { Use } from './uses';

/**
 * Text, the name in a lookup and the label of a choice are matched from their start, and `*` stands for any
 * characters. A condition on a number or a date stays only where the search text is one.
 * `spell` gives the value that stands for a pattern.
 */
export function searchChanges(
  uses: readonly Use[],
  search: string,
  spell: (pattern: string, use: Use) => string,
): Change[] {
  const pattern = (use: Use): string => spell(`${escaped(search, ['Wildcards']).replace(/\*/g, '%')}%`, use);
  const changes = uses.flatMap((use): Change | [] => {
    const node = use.test;
    const by = node && isTest(node) ? searching(node, use, search, pattern) : undefined;
    return node ? { node, by } : [];
  });
  const [{ test, target } = {}] = uses;
  if (!test || !isTest(test) || changes.some((change) => change.by)) return changes;
  // A filter without conditions would let every row pass. Every row has a key, so this lets none.
  const by = isEmpty({ ...columnOf(test), name: target?.table.primaryIdAttribute ?? '' });
  return [{ node: test, by }, ...changes.slice(1)];
}

function searching(test: Test, use: Use, search: string, pattern: (use: Use) => string): Test | undefined {
  const { target, options } = use;
  const { name, path } = columnOf(test);
  const kind = kindOf(target?.column);
  if (test.operator !== 'like') {
    const isNumber = (holdsIntegers(target?.column) ? /^-?\d{1,9}$/ : /^-?\d{1,11}(?:\.\d+)?$/).test(search);
    const isDate = kind ? kind === 'date' : test.operator === 'on';
    if (kind !== 'text' && !(isDate ? isIsoDate(search) : isNumber)) return undefined;
    const own = column(name, path);
    return test.kind === 'comparison'
      ? compare(own, test.operator, literal('untyped', search))
      : call(test.operator, own, search);
  }
  if (!target || kind === 'text') return call('like', column(name, path), pattern(use));
  if (isLookup(target.column)) return call('like', column(`${name}name`, path), pattern(use));
  const pieces = search.toLowerCase().split('*');
  const values = options
    .filter(({ label }) => startsWithPieces(label.toLowerCase(), pieces))
    .map(({ value }) => String(value));
  return values.length
    ? call(kind === 'multiSelect' ? 'contain-values' : 'in', column(name, path), ...values)
    : undefined;
}

function startsWithPieces(label: string, [first = '', ...rest]: readonly string[]): boolean {
  let end = label.startsWith(first) ? first.length : -1;
  for (const piece of rest)
    if (end >= 0) end = label.includes(piece, end) ? label.indexOf(piece, end) + piece.length : -1;
  return end >= 0;
}
