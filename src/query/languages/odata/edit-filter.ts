/** The smallest edits that turn one `$filter` into another. */
import { isSameNode } from '../../model/changes';
import { edit, holds, lastOf, removal, type Edit, type Span } from '../../model/syntax';
import { spanOf, type Filter, type Group } from '../../model/tree';
import { listEdits, rewriting } from './list-edits';
import { printFilter } from './print';
import type { ODataReading } from './read';

/** The change cannot be made with certainty. */
export class Declined extends Error {}

/** What stands beside a filter, and may bind more tightly than it does. */
type Beside = 'nothing' | 'group' | 'not';

export class FilterEditor {
  private readonly written = new Set<Filter>();

  constructor(private readonly reading: ODataReading) {
    const add = (filter: Filter | undefined): void => {
      if (filter?.span && !this.isInAlias(filter)) this.written.add(filter);
      if (filter?.kind === 'group') filter.filters.forEach(add);
      else if (filter?.kind === 'not' || filter?.kind === 'lambda') add(filter.filter);
    };
    for (const { filter } of [...reading.options.keys(), reading.query.apply ?? reading.query]) add(filter);
  }

  /** The parts that did not change keep their own text. */
  print(filter: Filter): string {
    const { text } = this.reading;
    return printFilter(filter, (each) =>
      this.written.has(each) ? text.slice(spanOf(each).from, spanOf(each).to) : undefined,
    );
  }

  /** `extent` is the old filter with its parentheses. */
  edits(old: Filter, wanted: Filter, extent = spanOf(old), beside: Beside = 'nothing'): Edit[] {
    if (old === wanted) return [];
    // An alias may be used in several places, so what it stands for is not changed through one of them.
    if (this.isInAlias(old)) throw new Declined();
    if (isSameNode(old, wanted)) {
      if (old.kind === 'group' && wanted.kind === 'group') return this.groupEdits(old, wanted, extent, beside);
      if (old.kind === 'not' && wanted.kind === 'not') return this.edits(old.filter, wanted.filter, undefined, 'not');
      if (old.kind === 'lambda' && wanted.kind === 'lambda' && old.filter && wanted.filter)
        return this.edits(old.filter, wanted.filter);
    }
    const staysInside = old.kind !== 'group' && this.isEnclosed(spanOf(old));
    const text = staysInside ? this.print(wanted) : this.term(wanted, beside);
    return rewriting(this.reading.text, staysInside ? spanOf(old) : extent, text);
  }

  private groupEdits(old: Group, wanted: Group, extent: Span, beside: Beside): Edit[] {
    const { text, lists, tokens } = this.reading;
    const span = spanOf(old);
    const items = lists.find((list) => list.items[0]?.from === span.from && lastOf(list.items)?.to === span.to)?.items;
    if (items?.length !== old.filters.length) throw new Declined();
    const edits = listEdits(
      old.filters.map((node, index) => ({ node, extent: items[index] ?? span })),
      wanted.filters,
      {
        separator: ` ${wanted.type} `,
        // A filter that is wrapped or unwrapped stays in its place.
        isSame: (node, each) =>
          [node, ...partsOf(node)].some((a) => [each, ...partsOf(each)].some((b) => isSameNode(a, b))),
        print: (each) => this.term(each, 'group'),
        changed: (node, each, own) => this.edits(node, each, own, 'group'),
      },
    );
    const isConnective = ({ from, text: word }: Span & { text: string }): boolean =>
      word === old.type && holds(span, from) && ![...items, ...edits].some((each) => holds(each, from));
    const connectives = old.type === wanted.type ? [] : tokens.filter(isConnective);
    // One filter needs no parentheses.
    const isAlone = wanted.filters.length === 1 && beside !== 'not' && extent.from < span.from && this.isEnclosed(span);
    const parentheses = isAlone ? [removal(extent.from, span.from), removal(span.to, extent.to)] : [];
    // Parentheses may have been all that parted two words.
    const parted = (each: Edit): Edit =>
      !each.insert && /[\w'][\w']/.test(text.charAt(each.from - 1) + text.charAt(each.to)) ? edit(each, ' ') : each;
    return [...edits, ...connectives.map((token) => edit(token, wanted.type)), ...parentheses].map(parted);
  }

  private term(filter: Filter, beside: Beside): string {
    const isLoose = filter.kind === 'group' ? beside !== 'nothing' : filter.kind === 'comparison' && beside === 'not';
    return isLoose ? `(${this.print(filter)})` : this.print(filter);
  }

  private isEnclosed({ from, to }: Span): boolean {
    const { text } = this.reading;
    return text.slice(0, from).trimEnd().endsWith('(') && text.slice(to).trimStart().startsWith(')');
  }

  private isInAlias(filter: Filter): boolean {
    return [...this.reading.aliases.values()].some((part) => holds(part, spanOf(filter).from));
  }
}

function partsOf(filter: Filter): readonly Filter[] {
  return filter.kind === 'group' ? filter.filters : filter.kind === 'not' ? [filter.filter] : [];
}
