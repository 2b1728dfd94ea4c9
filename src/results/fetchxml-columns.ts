import {
  findColumn,
  isLookup,
  isPartyListName,
  joinedLinks,
  lastOf,
  takesAllColumns,
  type Entity,
  type LinkEntity,
  type SelectedColumn,
} from '../query';
import type { JsonObject } from '../web-api/json';
import { keysOf, linkedKeys, plainKey, valueColumn, type Origin, type ValueColumn } from './column';
import type { ResultShape } from './shape';

/** Attributes and links in the order of the text. Null values are left out of rows, so rows alone cannot tell. */
export function fetchXmlColumns(shape: ResultShape, root: Entity, rows: readonly JsonObject[]): ValueColumn[] {
  const links = joinedLinks(root);
  const takesAll = (entity: Entity): boolean => takesAllColumns(entity, entity === root);
  const rowKeys = links.length || takesAll(root) ? keysOf(rows) : [];
  const named = new Map(
    [root, ...links.map(({ link }) => link)].flatMap((entity) =>
      entity.columns.map((each) => [each, namedColumn(each, entity, originOf(shape, links, entity), rowKeys)] as const),
    ),
  );
  const claimed = new Set([...named.values()].flatMap(({ keys }) => keys));
  const unclaimed = rowKeys.filter((key) => !claimed.has(key));

  const columnsOf = (entity: Entity): ValueColumn[] => {
    const origin = originOf(shape, links, entity);
    const found = takesAll(entity) ? unclaimed.filter((key) => linkOf(key) === origin.link) : [];
    const parts = [
      ...entity.columns.map((each) => ({ at: each.span?.from, columns: named.get(each) ?? [] })),
      { at: lastOf(entity.columns)?.span?.from, columns: found.map(foundColumn(origin)) },
      ...entity.links.filter(returnsColumns).map((link) => ({ at: link.span?.from, columns: columnsOf(link) })),
    ];
    return parts.sort((a, b) => (a.at ?? 0) - (b.at ?? 0)).flatMap(({ columns }) => columns);
  };
  // The org may name a link otherwise than expected. Its values must not vanish.
  const strays = unclaimed.filter((key) => linkOf(key) !== undefined).map(foundColumn({ path: [] }));
  return [...columnsOf(root), ...strays];
}

export function originOf(shape: ResultShape, links: ReturnType<typeof joinedLinks>, entity: Entity): Origin {
  const table = shape.related?.get(entity.name);
  const joined = links.find(({ link }) => link === entity);
  if (!joined) return { path: [], table };
  const { table: parent, via = [] } = originOf(shape, links, joined.parent);
  const lookup = parent && findColumn(parent, joined.link.to ?? '');
  const name = lookup && isLookup(lookup) ? lookup.displayName : (table?.displayName ?? entity.name);
  return { path: [], table, link: joined.alias, via: joined.link.intersect ? via : [...via, name] };
}

function returnsColumns({ linkType }: LinkEntity): boolean {
  return linkType !== 'exists' && linkType !== 'in';
}

function linkOf(key: string): string | undefined {
  const [link, name] = plainKey(key).split('.');
  return name === undefined ? undefined : link;
}

function foundColumn(origin: Origin): (key: string) => ValueColumn {
  return (key) => {
    const name = plainKey(key);
    return valueColumn(origin, name, [key], name.slice(name.indexOf('.') + 1));
  };
}

export function namedColumn(
  selected: SelectedColumn,
  entity: Pick<Entity, 'name'> | LinkEntity,
  origin: Origin,
  rowKeys: readonly string[],
): ValueColumn {
  const { name } = selected.column;
  const column = (heading: string, keys: readonly string[]): ValueColumn => {
    const plain = valueColumn(origin, heading, keys, name, selected);
    const isList = plain.type ? plain.type === 'PartyList' : isPartyListName(name);
    return isList && !origin.link ? { ...plain, partyList: name } : plain;
  };
  if (selected.alias) return column(selected.alias, [selected.alias]);
  // Version 8 appends a 1 to a column that is named like its table.
  if (!origin.link) return column(name, [name, `_${name}_value`, ...(name === entity.name ? [`${name}1`] : [])]);
  // This link type returns its columns under their schema names, with no alias in front.
  const bySchemaName =
    'linkType' in entity && entity.linkType === 'matchfirstrowusingcrossapply'
      ? rowKeys.filter((key) => key !== name && key.toLowerCase() === name)
      : [];
  return column(`${origin.link}.${name}`, [...linkedKeys(origin.link, name), ...bySchemaName]);
}
