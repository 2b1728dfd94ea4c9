/** Changes of the query tree. A changed node is a copy with the old one's span, by which `Language.edit` knows it. */
import type { Located, QueryNode } from './tree';

/** Without `by`, the node is removed. */
export interface Change {
  readonly node: QueryNode;
  readonly by?: QueryNode;
}

/** Whether two nodes are one, or one is a changed copy of the other. */
export function isSameNode(a: Located, b: Located): boolean {
  return a === b || (a.span !== undefined && a.span === b.span);
}

/**
 * A tree with one node changed, or removed where `update` gives nothing. A group or a `not` that this leaves empty goes
 * too. All that did not change is shared with the old tree.
 */
export function updated<Tree extends Located, Node extends Located>(
  tree: Tree,
  node: Node,
  update: (old: Node) => Node | undefined,
): Tree | undefined {
  const visit = (value: unknown): unknown => {
    if (!isBranch(value)) return value;
    if (isSameNode(value, node)) return update(value as Node);
    if (Array.isArray(value)) {
      const items = value.map(visit);
      return items.every((item, index) => item === value[index]) ? value : items.filter((item) => item !== undefined);
    }
    let copy: Record<string, unknown> | undefined;
    for (const key in value) {
      const now = key === 'span' || key === 'spans' ? value[key] : visit(value[key]);
      if (now !== value[key]) (copy ??= { ...value })[key] = now;
    }
    if (!copy) return value;
    const isEmpty = Array.isArray(copy.filters) ? !copy.filters.length : !(copy.filter ?? copy.link);
    return isEmpty && ['group', 'not', 'link'].includes(String(copy.kind)) ? undefined : copy;
  };
  return visit(tree) as Tree | undefined;
}

/** Names and values are changed only with the node that holds them. */
function isBranch(value: unknown): value is Readonly<Record<string, unknown>> & Located {
  return (
    typeof value === 'object' && value !== null && !('text' in value) && !('kind' in value && value.kind === 'column')
  );
}

export function withChanges<Tree extends Located>(tree: Tree, changes: readonly Change[]): Tree {
  return changes.reduce(
    (result, { node, by }) => updated(result, node, ({ span }) => by && { ...by, span }) ?? result,
    tree,
  );
}

/**
 * Which items of a new list can stay where they are written: for each, its place in the old list, or -1 where it is
 * new or has moved.
 */
export function keptPlaces(places: readonly number[]): number[] {
  let last = -1;
  return places.map((place) => (place > last ? (last = place) : -1));
}
