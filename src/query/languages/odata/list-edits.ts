/** Small edits of a URL's lists, which leave the layout between the items that stay. */
import { keptPlaces } from '../../model/changes';
import { placeholdersIn } from '../../model/placeholders';
import { at, edit, lastOf, removal, type Edit, type Span } from '../../model/syntax';

export interface ListItem<T> {
  readonly node: T;
  /** With its parentheses. */
  readonly extent: Span;
}

interface ListSpelling<Old, New> {
  readonly separator: string;
  readonly isSame: (old: Old, wanted: New) => boolean;
  readonly print: (wanted: New) => string;
  /** The edits of an item that stays. */
  readonly changed: (old: Old, wanted: New, extent: Span) => Edit[];
}

export function listEdits<Old, New>(
  written: readonly ListItem<Old>[],
  wanted: readonly New[],
  { separator, isSame, print, changed }: ListSpelling<Old, New>,
): Edit[] {
  const old = [...written].sort((a, b) => a.extent.from - b.extent.from);
  const unchanged = new Map<unknown, number>(old.map(({ node }, index) => [node, index]));
  const placeOf = (each: New): number => unchanged.get(each) ?? old.findIndex(({ node }) => isSame(node, each));
  const places = keptPlaces(wanted.map(placeOf));
  const edits: Edit[] = [];
  let [passed, added] = [0, [] as string[]];
  /** Puts what was added in the place of the old items before this one. */
  const fillGapBefore = (place: number): void => {
    const [previous, next] = [old[passed - 1]?.extent, old[place]?.extent];
    const [first, last] = [old.slice(passed, place)[0]?.extent, lastOf(old.slice(passed, place))?.extent];
    const text = added.join(separator);
    if (first && last && text) edits.push(edit({ from: first.from, to: last.to }, text));
    else if (last && previous) edits.push(removal(previous.to, last.to));
    else if (first && next) edits.push(removal(first.from, next.from));
    else if (text && previous) edits.push(edit(at(previous.to), separator + text));
    else if (text && next) edits.push(edit(at(next.from), text + separator));
    [passed, added] = [place + 1, []];
  };
  for (const [index, each] of wanted.entries()) {
    const item = old[places[index] ?? -1];
    if (item) {
      fillGapBefore(places[index] ?? 0);
      edits.push(...changed(item.node, each, item.extent));
    } else added.push(print(each));
  }
  fillGapBefore(old.length);
  return edits;
}

/** Puts new text in a span. What the new text only wraps stays untouched, and so do placeholders, which code may hold. */
export function rewriting(text: string, { from, to }: Span, wanted: string): Edit[] {
  const old = text.slice(from, to);
  const [inside, around] = [wanted.indexOf(old), old.indexOf(wanted)];
  const [before, after] = [placeholdersIn(old), placeholdersIn(wanted)];
  const keepsPlaceholders = before.length === after.length && before.every((each, i) => each.text === after[i]?.text);
  const whole = (start: number, { length }: string): Span[] => [{ from: start, to: start + length }];
  const [inOld, inNew]: readonly [readonly Span[], readonly Span[]] =
    inside >= 0
      ? [whole(0, old), whole(inside, old)]
      : around >= 0
        ? [whole(around, wanted), whole(0, wanted)]
        : keepsPlaceholders
          ? [before, after]
          : [[], []];
  const gap = (kept: readonly Span[], index: number, { length }: string): Span => ({
    from: kept[index - 1]?.to ?? 0,
    to: kept[index]?.from ?? length,
  });
  return Array.from({ length: inOld.length + 1 }, (_, index) => index).flatMap((index) => {
    const [a, b] = [gap(inOld, index, old), gap(inNew, index, wanted)];
    const insert = wanted.slice(b.from, b.to);
    return insert === old.slice(a.from, a.to) ? [] : edit({ from: from + a.from, to: from + a.to }, insert);
  });
}
