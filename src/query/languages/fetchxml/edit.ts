/** Turns FetchXML into the text of a changed query tree, by the smallest edits. */
import { keptPlaces } from '../../model/changes';
import { applyEdits, edit, flatten, holds, lastOf, type Edit } from '../../model/syntax';
import type { FetchXmlQuery } from '../../model/tree';
import { element, printXml, type ElementToPrint } from '../../model/xml';
import { contentOf, isEntity, type Element } from './elements';
import { elementOf } from './print';
import type { FetchXmlReading } from './read';
import { blankBefore, insertElements, ownLine, reindented, removeElement, setAttribute } from './xml-edits';

/** A new element follows the last that people usually write before it. */
const USUAL_ORDER = ['all-attributes', 'no-attrs', 'attribute', 'order', 'filter', 'link-entity'];
/** The name and the table of the row that a value points to. They do not outlast that value. */
const LABELS = ['uiname', 'uitype'];

export function editFetchXml(reading: FetchXmlReading, wanted: FetchXmlQuery): Edit[] | undefined {
  const [before, after] = [elementOf(reading.query), elementOf(wanted)];
  return reading.fetch && new Rewriter(reading, before, after).edits(reading.fetch, before, after);
}

class Rewriter {
  private readonly text: string;
  private readonly written: ReadonlyMap<number | undefined, Element>;
  private readonly printed: ReadonlyMap<number | undefined, ElementToPrint>;
  private readonly staying: ReadonlySet<number | undefined>;

  constructor({ text, elements }: FetchXmlReading, before: ElementToPrint, after: ElementToPrint) {
    this.text = text;
    this.written = new Map(elements.map((each) => [each.from, each]));
    this.printed = new Map(withDescendants(before).map((each) => [each.from, each]));
    this.staying = new Set(withDescendants(after).map(({ from }) => from));
  }

  /** Only what differs between `before` and `after` is written, so whatever the tree does not hold survives. */
  edits(target: Element, before: ElementToPrint, after: ElementToPrint): Edit[] {
    const isCondition = target.name === 'condition';
    if (before === after || (isCondition && JSON.stringify(before) === JSON.stringify(after))) return [];
    const { attributes: wanted = {} } = after;
    // The tree does not say whether a lone value stands in `value` or in a child.
    const old: typeof wanted = { ...before.attributes, value: target.attributes.value };
    const changed = Object.keys({ ...old, ...wanted }).filter((name) => old[name] !== wanted[name]);
    const stale = changed.includes('value') ? LABELS : [];
    return [
      ...[...changed, ...stale].flatMap((name) => setAttribute(this.text, target, name, wanted[name]?.toString())),
      ...(isCondition ? this.valueEdits(target, after) : this.childEdits(target, before, after)),
    ];
  }

  private valueEdits(condition: Element, { children: values = [] }: ElementToPrint): Edit[] {
    const old = condition.children.map((child) => contentOf(child).text);
    const places = keptPlaces(values.map(({ text = '' }) => old.indexOf(text)));
    return this.listEdits(condition, condition.children, values, places);
  }

  private childEdits(holder: Element, before: ElementToPrint, after: ElementToPrint): Edit[] {
    const elementFor = (child: ElementToPrint): Element | undefined =>
      child.from === undefined && /all-attributes|no-attrs/.test(child.name)
        ? holder.children.find(({ name }) => name === child.name)
        : this.originOf(child);
    const known = new Set(childrenToWrite(before, holder).map(elementFor));
    const old = holder.children.filter((child) => known.has(child));
    const wanted = childrenToWrite(after, holder);
    // The tree keeps the order within each kind of a table's children, and not between the kinds.
    const kinds = isEntity(holder) ? USUAL_ORDER.map((kind) => wanted.filter(({ name }) => name === kind)) : [wanted];
    const indexes = new Map<Element | undefined, number>(old.map((child, index) => [child, index]));
    const places = kinds.flatMap((each) => keptPlaces(each.map((child) => indexes.get(elementFor(child)) ?? -1)));
    return this.listEdits(holder, old, kinds.flat(), places);
  }

  /** `places` has, for each wanted child, the index of the old one that it stays as. */
  private listEdits(
    holder: Element,
    old: readonly Element[],
    wanted: readonly ElementToPrint[],
    places: readonly number[],
  ): Edit[] {
    const { text } = this;
    const kept = places.map((place) => old[place]);
    const stays = new Set(kept);
    const removed = old.filter((child) => !stays.has(child));
    const added = new Map<Element | undefined, ElementToPrint[]>();
    const edits = wanted.flatMap((child, index) => {
      const [target, before] = [kept[index], child.from === undefined ? child : this.printed.get(child.from)];
      if (target) return target.name === 'value' ? [] : this.edits(target, before ?? child, child);
      const anchor = anchorOf(holder, child.name, kept.slice(0, index), kept.slice(index), removed);
      added.set(anchor, [...(added.get(anchor) ?? []), child]);
      return [];
    });
    const removals = removed.map((child) => this.removal(child));
    const content = holder.parts.slice(1, -1).filter((part) => !('text' in part) || part.text.trim());
    if (removed.length && removed.length === content.length && !added.size && removals.every(({ insert }) => !insert))
      return [
        edit({ from: holder.tag.to - 1, to: holder.to }, /\s/.test(text.charAt(holder.tag.to - 2)) ? '/>' : ' />'),
      ];
    const print = (child: ElementToPrint, line: string): string => this.print(child, line);
    return [
      ...edits,
      ...removals,
      ...[...added].map(([anchor, children]) => insertElements(text, holder, children, anchor, print)),
    ];
  }

  /** The comments in an element stay behind, unless they move with it or with a part of it. */
  private removal(removed: Element): Edit {
    const inside = flatten(removed);
    const moved = inside.filter((part): part is Element => 'tag' in part && this.staying.has((part as Element).from));
    const comments = inside.flatMap((part) =>
      'text' in part && part.style === 'comment' && !moved.some((each) => holds(each, part.from)) ? part.text : [],
    );
    const blank = this.text.slice(blankBefore(this.text, removed.from), removed.from);
    return edit(removeElement(this.text, removed), comments.map((comment) => blank + comment).join(''));
  }

  private originOf({ from, name }: ElementToPrint): Element | undefined {
    const origin = this.written.get(from);
    return origin?.name === name ? origin : undefined;
  }

  /** An element that has moved keeps its own text. `line` starts a line at its depth, and is empty on a single line. */
  private print(wanted: ElementToPrint, line: string): string {
    const [origin, before] = [this.originOf(wanted), this.printed.get(wanted.from)];
    if (origin && before) {
      const { from, to } = origin;
      const edits = this.edits(origin, before, wanted).map((each) =>
        edit({ from: each.from - from, to: each.to - from }, each.insert),
      );
      return reindented(applyEdits(this.text.slice(from, to), edits), ownLine(this.text, origin), line);
    }
    const { name, children = [] } = wanted;
    const empty = printXml({ ...wanted, children: [] });
    const inner = line && `${line}  `;
    const content = children.map((child) => inner + this.print(child, inner)).join('');
    return content ? `${empty.slice(0, -' />'.length)}>${content}${line}</${name}>` : empty;
  }
}

function withDescendants(root: ElementToPrint, found: ElementToPrint[] = []): ElementToPrint[] {
  found.push(root);
  for (const child of root.children ?? []) withDescendants(child, found);
  return found;
}

/** A table's filters are one `and` group in the tree. Those that are written stay side by side, and are not wrapped. */
function childrenToWrite({ children = [] }: ElementToPrint, holder: Element): ElementToPrint[] {
  const isWritten = ({ name, from }: ElementToPrint): boolean => name === 'filter' && from !== undefined;
  return children.flatMap((child) => {
    const { from, attributes, children: members = [] } = child;
    if (!isEntity(holder) || from !== undefined || attributes?.type !== 'and' || !members.some(isWritten)) return child;
    const loose = members.filter((member) => !isWritten(member));
    return [...members.filter(isWritten), ...(loose.length ? [element('filter', attributes, loose)] : [])];
  });
}

/** The child after which a new one goes. None where it goes first. */
function anchorOf(
  holder: Element,
  name: string,
  keptBefore: readonly (Element | undefined)[],
  keptAfter: readonly (Element | undefined)[],
  removed: readonly Element[],
): Element | undefined {
  const { children } = holder;
  const isPeer = (other: Element | undefined): other is Element =>
    other !== undefined && (other.name === name || !isEntity(holder));
  const [previous, next] = [lastOf(keptBefore.filter(isPeer)), keptAfter.find(isPeer)];
  if (previous ?? next) return previous ?? children[children.indexOf(next ?? holder) - 1];
  const isEarlier = (other: Element): boolean => USUAL_ORDER.indexOf(other.name) <= USUAL_ORDER.indexOf(name);
  return removed.find(isPeer) ?? lastOf(children.filter(isEarlier));
}
