/** Makes a change of the query tree as the smallest edit of a URL. */
import type { Change } from '../../language';
import { at, edit, holds, lastOf, type Edit } from '../../model/syntax';
import { spanOf, type Located, type ODataSelection, type QueryNode } from '../../model/tree';
import { printColumn, printExpand, printFilter, printOrder, printTerm, selectionOptions } from './print';
import type { ODataReading } from './read';
import { NESTED_OPTIONS, removeItem, type Option, type Options } from './read-options';

export function editOData(reading: ODataReading, change: Change): Edit[] | undefined {
  // An alias may be used in several places, so what it stands for is not changed through one of them.
  const isInAlias = (node: Located): boolean =>
    [...reading.aliases.values()].some((part) => holds(part, spanOf(node).from));
  if ('node' in change && isInAlias(change.node)) return undefined;
  if (change.kind === 'remove') return removeNode(reading, change.node);
  if (change.kind === 'replace') return replaceNode(reading, change.node, change.by);
  const { to } = change;
  if ('kind' in to) {
    const isWrittenOut = to.span && 'filter' in change && !to.filters.some(isInAlias);
    return isWrittenOut ? [edit(at(spanOf(to).to), ` ${to.type} ${printTerm(change.filter)}`)] : undefined;
  }
  const options = reading.options.get(to);
  if (!options) return undefined;
  const add = (name: string, item: string, first = false): Edit[] => {
    const value = optionNamed(options, name)?.value;
    if (!value || value.from === value.to) return [setOption(options, name, item)];
    return [first ? edit(at(value.from), `${item},`) : edit(at(value.to), `,${item}`)];
  };
  switch (change.kind) {
    case 'addColumn':
      return add('$select', printColumn(change.column));
    case 'addOrder':
      return add('$orderby', printOrder(change.order));
    case 'addJoin':
      return 'navigation' in change.join ? add('$expand', printExpand(change.join), change.first) : undefined;
    case 'addCondition': {
      const value = optionNamed(options, '$filter')?.value;
      if (!value || !to.filter) return [setOption(options, '$filter', printFilter(change.filter))];
      // `and` binds more tightly than `or`, so a bare `or` gets parentheses.
      const isBareOr = to.filter.kind === 'group' && to.filter.type === 'or' && to.filter.span?.from === value.from;
      const term = edit(at(value.to), `${isBareOr ? ')' : ''} and ${printTerm(change.filter)}`);
      return isBareOr ? [edit(at(value.from), '('), term] : [term];
    }
  }
}

function optionNamed({ items }: Options, name: string): Option | undefined {
  return items.find((option) => option.name.text === name);
}

/** A new option follows the last one that people usually write before it. */
function setOption(options: Options, name: string, value: string): Edit {
  const { items, whole, separator } = options;
  const existing = optionNamed(options, name);
  if (existing) return edit({ from: existing.name.to, to: existing.to }, `=${value}`);
  const earlier = NESTED_OPTIONS.slice(0, NESTED_OPTIONS.indexOf(name));
  const previous = lastOf(items.filter((option) => earlier.includes(option.name.text)));
  const option = `${name}=${value}`;
  if (previous) return edit(at(previous.to), separator + option);
  if (items[0]) return edit(at(items[0].from), option + separator);
  return edit(whole, separator === '&' ? `?${option}` : `(${option})`);
}

/** The node goes from the nearest list that has other items, so whatever it would leave empty goes with it. */
function removeNode({ text, lists, query }: ODataReading, node: QueryNode): Edit[] | undefined {
  const { span } = node;
  if (!span || query.apply?.columns.some((each) => each === node)) return undefined;
  for (const list of lists) {
    const item = list.items.find(({ from, to }) => from <= span.from && span.to <= to);
    const cut = item && removeItem(list, item);
    // Parentheses may have been all that parted two words.
    if (cut) return [edit(cut, /\w\w/.test(text.charAt(cut.from - 1) + text.charAt(cut.to)) ? ' ' : '')];
  }
  return undefined;
}

function replaceNode({ options: all }: ODataReading, node: QueryNode, by: QueryNode): Edit[] | undefined {
  if ('kind' in by && 'kind' in node) {
    // `not` and `eq` may stand beside the old filter, and bind more tightly than the new one.
    const isLoose = node.kind !== 'comparison' && (by.kind === 'comparison' || by.kind === 'not');
    return node.span && [edit(node.span, isLoose ? `(${printFilter(by)})` : printTerm(by))];
  }
  const options = 'expands' in node && all.get(node);
  if (!options || !('expands' in by)) return undefined;
  const valueIn = (each: ODataSelection, name: string): string | undefined =>
    selectionOptions(each).find((option) => option.name === name)?.value;
  const [name, another] = NESTED_OPTIONS.filter((each) => valueIn(node, each) !== valueIn(by, each));
  if (!name || another) return undefined;
  const [value, option] = [valueIn(by, name), optionNamed(options, name)];
  return value ? [setOption(options, name, value)] : option && [removeItem(options, option)];
}
