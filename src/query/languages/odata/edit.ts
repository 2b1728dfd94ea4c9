/** Turns a URL into the text of a changed query tree, by the smallest edits. */
import { isSameNode } from '../../model/changes';
import { at, edit, type Edit, type Span } from '../../model/syntax';
import { spanOf } from '../../model/tree';
import type { Apply, Expand, Located, ODataQuery, ODataSelection, SelectedColumn } from '../../model/tree';
import { Declined, FilterEditor } from './edit-filter';
import { listEdits, rewriting, type ListItem } from './list-edits';
import { printAggregate, printColumn, printExpand, printGrouping, printOrder } from './print';
import type { ODataReading } from './read';
import { NESTED_OPTIONS, type Option } from './read-options';

type Selection = ODataSelection & Partial<Pick<ODataQuery, 'apply' | 'count' | 'parameters'>>;

/** In the order in which people usually write them. */
const OPTION_ORDER = ['$apply', ...NESTED_OPTIONS, '$count'];
const ALL_COLUMNS: SelectedColumn = { column: { kind: 'column', path: [], name: '*' } };

export function editOData(reading: ODataReading, wanted: ODataQuery): Edit[] | undefined {
  try {
    return new Rewriter(reading).selectionEdits(reading.query, wanted);
  } catch (thrown) {
    if (thrown instanceof Declined) return undefined;
    throw thrown;
  }
}

class Rewriter {
  private readonly filters: FilterEditor;

  constructor(private readonly reading: ODataReading) {
    this.filters = new FilterEditor(reading);
  }

  selectionEdits(old: Selection, wanted: Selection): Edit[] {
    const options = this.reading.options.get(old);
    if (old === wanted) return [];
    if (!options) throw new Declined();
    const { items, whole, separator } = options;
    const [before, after] = [this.optionValues(old), this.optionValues(wanted)];
    const valueOf = (name: string): string => after.get(name) ?? '';
    const names = items.map(({ name }) => name.text).filter((name) => valueOf(name) || !before.get(name));
    for (const [rank, name] of OPTION_ORDER.entries()) {
      const earlier = names.map((each) => OPTION_ORDER.slice(0, rank).includes(each));
      if (valueOf(name) && !names.includes(name)) names.splice(earlier.lastIndexOf(true) + 1, 0, name);
    }
    const print = (name: string): string => `${name}=${valueOf(name)}`;
    if (!items.length || !names.length) {
      const printed = names.map(print).join(separator);
      return [edit(whole, printed && (separator === '&' ? `?${printed}` : `(${printed})`))];
    }
    const written = items.map((option) => ({ node: option, extent: option }));
    const changed = (option: Option, name: string): Edit[] => {
      if ((before.get(name) ?? '') === valueOf(name)) return [];
      const isEmpty = option.value.from === option.value.to;
      if (isEmpty) return [edit(option, print(name))];
      return (
        this.optionEdits(name, option.value, old, wanted) ?? rewriting(this.reading.text, option.value, valueOf(name))
      );
    };
    return listEdits(written, names, {
      separator,
      print,
      changed,
      isSame: (option, name) => option.name.text === name,
    });
  }

  /** By name. An option that the selection lacks is absent or empty. */
  private optionValues(selection: Selection): ReadonlyMap<string, string | undefined> {
    const { filter, orders, expands, top, count, apply, parameters } = selection;
    return new Map(
      Object.entries({
        ...parameters,
        $select: selected(selection).map(printSelected).join(','),
        $filter: filter && this.filters.print(filter),
        $orderby: orders.map(printOrder).join(','),
        $expand: expands.map(printExpand).join(','),
        $top: top?.toString(),
        $count: count ? 'true' : undefined,
        $apply: apply && this.printApply(apply),
      }),
    );
  }

  /** Undefined where the value is written anew. */
  private optionEdits(name: string, value: Span, old: Selection, wanted: Selection): Edit[] | undefined {
    if (name === '$select') {
      const star = this.reading.tokens.find(({ text, from }) => text === '*' && from >= value.from) ?? at(value.from);
      const written = selected(old).map((node) => ({ node, extent: node.span ?? star }));
      return this.commaEdits(written, selected(wanted), printSelected);
    }
    if (name === '$orderby') return this.commaEdits(withSpans(old.orders), wanted.orders, printOrder);
    if (name === '$expand') {
      const extentOf = (node: Expand): Span => ({
        from: spanOf(node).from,
        to: (this.reading.options.get(node)?.whole ?? spanOf(node)).to,
      });
      return listEdits(
        old.expands.map((node) => ({ node, extent: extentOf(node) })),
        wanted.expands,
        { separator: ',', print: printExpand, isSame: isSameNode, changed: (a, b) => this.selectionEdits(a, b) },
      );
    }
    if (name === '$filter' && old.filter && wanted.filter) return this.filters.edits(old.filter, wanted.filter, value);
    return name === '$apply' && old.apply && wanted.apply ? this.applyEdits(old.apply, wanted.apply) : undefined;
  }

  private commaEdits<T extends Located>(
    written: readonly ListItem<T>[],
    wanted: readonly T[],
    print: (node: T) => string,
  ): Edit[] {
    const changed = (old: T, now: T): Edit[] => (print(old) === print(now) ? [] : [edit(spanOf(old), print(now))]);
    return listEdits(written, wanted, { separator: ',', print, changed, isSame: isSameNode });
  }

  /** Undefined where a whole step comes or goes. */
  private applyEdits(old: Apply, wanted: Apply): Edit[] | undefined {
    const grouping = old.spans?.columns;
    if (!old.filter !== !wanted.filter || !grouping !== !wanted.columns.length) return undefined;
    if (old.filter !== wanted.filter && !old.filter?.span) return undefined;
    const filter = old.filter && wanted.filter ? this.filters.edits(old.filter, wanted.filter) : [];
    const lists = [true, false].map((groups) =>
      [old, wanted].map(({ columns }) => columns.filter(({ groupBy = false }) => groupBy === groups)),
    );
    if (grouping && lists.some(([before, after]) => !before?.length !== !after?.length))
      return [...filter, ...rewriting(this.reading.text, grouping, printGrouping(wanted.columns))];
    const print = (each: SelectedColumn): string => (each.groupBy ? printSelected(each) : printAggregate(each));
    return [
      ...filter,
      ...lists.flatMap(([before = [], after = []]) => this.commaEdits(withSpans(before), after, print)),
    ];
  }

  private printApply({ filter, columns, spans }: Apply): string {
    const written = columns === this.reading.query.apply?.columns && spans?.columns;
    const grouping = written ? this.reading.text.slice(written.from, written.to) : printGrouping(columns);
    return [filter && `filter(${this.filters.print(filter)})`, grouping].filter(Boolean).join('/');
  }
}

function selected({ allColumns, columns }: Selection): readonly SelectedColumn[] {
  return allColumns ? [ALL_COLUMNS, ...columns] : columns;
}

function printSelected({ column }: SelectedColumn): string {
  return printColumn(column);
}

function withSpans<T extends Located>(nodes: readonly T[]): ListItem<T>[] {
  return nodes.map((node) => ({ node, extent: spanOf(node) }));
}
