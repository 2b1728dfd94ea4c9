import { findColumn, joinedLinks, readSql, type Entity, type SelectedColumn } from '../query';
import type { JsonObject } from '../web-api/json';
import { keysOf, linkedKeys, plainKey, valueColumn, type ValueColumn } from './column';
import { namedColumn, originOf } from './fetchxml-columns';
import type { ResultShape } from './shape';

/**
 * The columns of `?sql=`, in the order of its select list. Rows may leave nulls out, so they alone cannot tell.
 * Undefined for a statement that we cannot read.
 */
export function sqlOptionColumns(
  shape: ResultShape,
  statement: string,
  rows: readonly JsonObject[],
): ValueColumn[] | undefined {
  const { table } = shape;
  const related = new Map(shape.related);
  if (table) related.set(table.logicalName, table);
  const { query, faults } = readSql(statement, (name) => related.get(name));
  if (faults.length) return undefined;
  const links = joinedLinks(query.entity);

  const columnOf = (entity: Entity, given: SelectedColumn): ValueColumn | [] => {
    // The reader makes up aliases for groups and aggregates, and the org does not know those.
    const selected = given.spans?.alias ? given : { ...given, alias: undefined };
    if (selected.aggregate && !selected.alias) return [];
    const column = namedColumn(selected, entity, originOf({ related }, links, entity), []);
    const { name, words = [] } = selected.column;
    // Without the joined tables' metadata, a column that stands alone is taken for the first table's.
    const isAlone = selected.span?.from === words[0]?.from && !selected.alias;
    const mayBeJoined = isAlone && !column.source.link && !(table && findColumn(table, name));
    const keys = [...column.keys, ...links.flatMap(({ alias }) => linkedKeys(alias, name))];
    return mayBeJoined ? valueColumn({ path: [] }, name, keys, name, selected) : column;
  };
  const named = [query.entity, ...links.map(({ link }) => link)]
    .flatMap((entity) => entity.columns.flatMap((each) => columnOf(entity, each)))
    .sort((a, b) => (a.selected?.span?.from ?? 0) - (b.selected?.span?.from ?? 0));
  // The org adds the key unasked. Any other value that it names otherwise than expected must not vanish.
  const claimed = new Set([table?.primaryIdAttribute, ...named.flatMap(({ keys }) => keys)]);
  const strays = keysOf(rows).filter((key) => !claimed.has(key));
  return [...named, ...strays.map((key) => valueColumn({ path: [], table }, plainKey(key), [key], key))];
}
