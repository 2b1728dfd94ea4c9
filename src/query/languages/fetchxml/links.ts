import type { Entity, LinkEntity } from '../../model/tree';

export interface JoinedLink {
  readonly link: LinkEntity;
  readonly parent: Entity;
  /** What prefixes the link's columns in a result: its alias, or else its table and position, as in `contact1`. */
  readonly alias: string;
}

/** Every link outside a filter, at any depth, in document order. */
export function joinedLinks(root: Entity): JoinedLink[] {
  const found: JoinedLink[] = [];
  const visit = (parent: Entity): void => {
    for (const link of parent.links) {
      found.push({ link, parent, alias: link.alias ?? `${link.name}${found.length + 1}` });
      visit(link);
    }
  };
  visit(root);
  return found;
}
