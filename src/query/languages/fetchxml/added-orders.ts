/** Puts further orders into a FetchXML document. */
import type { ElementToPrint } from '../../model/xml';
import { aliasOf, childrenOf, copyOf, type Element } from './elements';

/** An order, and the `entity` or `link-entity` whose column it names. */
export interface Sort {
  readonly table: Element;
  readonly by: 'attribute' | 'alias';
  readonly name: string;
}

const NOT_JOINED = ['exists', 'in'];
const FIRST_API_WITH_ENTITYNAME_ORDERS = 9.2;

/** Adds each sort that the query lacks, behind the query's own. */
export function withSorts(
  fetch: Element,
  entity: Element,
  sorts: readonly Sort[],
  apiVersion: number,
): { fetch: ElementToPrint; added: string[] } {
  const links = linksBelow(entity);
  const tables = [entity, ...links];
  const sortedLinks = links.filter((link) => ordersOf(link).length);
  const isNamedOnce = (link: Element): boolean => tables.filter((each) => aliasOf(each) === aliasOf(link)).length < 2;
  // Orders at the root outrank those in links. To stay in front of the new ones, the latter move to the root.
  const move = apiVersion >= FIRST_API_WITH_ENTITYNAME_ORDERS && sortedLinks.every(isNamedOnce);
  // Where they cannot, the org's own last tie-breaker, the root's key, has to do.
  const wouldOutrank = ({ table }: Sort): boolean => !move && table === entity && sortedLinks.length > 0;
  const missing = sorts.filter((sort) => !hasOrder(tables, sort) && !wouldOutrank(sort));
  const moved = move && missing.length ? sortedLinks : [];

  const movedOrders = moved.flatMap((link) =>
    ordersOf(link).map(({ name, attributes }) => ({
      name,
      attributes: attributes.alias ? attributes : { entityname: aliasOf(link), ...attributes },
    })),
  );
  const copy = (element: Element): ElementToPrint => {
    const children = [
      ...element.children.filter(({ name }) => name !== 'order' || !moved.includes(element)).map(copy),
      ...(element === entity ? movedOrders : []),
      ...missing
        .filter(({ table }) => table === element)
        .map(({ by, name }) => ({ name: 'order', attributes: { [by]: name } })),
    ];
    return copyOf(element, children);
  };
  const added = missing.map(({ table, name }) => (table === entity ? name : `${aliasOf(table)}.${name}`));
  return { fetch: copy(fetch), added };
}

function hasOrder(tables: readonly Element[], { table, by, name }: Sort): boolean {
  const aliases = childrenOf(table, 'attribute')
    .filter(({ attributes }) => attributes.name === name)
    .map(({ attributes }) => attributes.alias);
  return tables.some((owner) =>
    ordersOf(owner).some(({ attributes: { alias, attribute, entityname } }) => {
      if (alias) return by === 'alias' ? alias === name : aliases.includes(alias);
      return by === 'attribute' && attribute === name && (entityname ? entityname === aliasOf(table) : owner === table);
    }),
  );
}

/** The links that bring rows into the result, in document order. */
export function linksBelow(table: Element): Element[] {
  return childrenOf(table, 'link-entity')
    .filter(({ attributes }) => !NOT_JOINED.includes(attributes['link-type'] ?? ''))
    .flatMap((link) => [link, ...linksBelow(link)]);
}

/** The orders that sort the result. In a link that joins only its first row, they choose that row instead. */
export function ordersOf(table: Element): Element[] {
  return table.attributes['link-type'] === 'matchfirstrowusingcrossapply' ? [] : childrenOf(table, 'order');
}
