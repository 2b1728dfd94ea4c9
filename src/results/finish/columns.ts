/** The columns of a translated query: just those that it selects, under its names for them. */
import { joinedLinks, type Entity, type OutputField, type RowField } from '../../query';
import type { Origin, ValueColumn } from '../column';
import { namedColumn, originOf } from '../fetchxml-columns';
import type { ResultShape } from '../shape';

export function finishedColumns(shape: ResultShape, root: Entity, outputs: readonly OutputField[]): ValueColumn[] {
  const links = joinedLinks(root);
  return outputs.map((output) => {
    const entity = links.find(({ alias }) => alias === output.link)?.link ?? root;
    const made = fieldColumn(output, entity, originOf(shape, links, entity));
    // An alias is the only name that its column has.
    const displayName = output.isNamed || output.reads === 'table' ? undefined : made.displayName;
    return { ...made, name: output.name, displayName };
  });
}

/** Without `entity` and `origin` it has no metadata, and serves only to read the value. */
export function fieldColumn(
  { link, selected, reads }: RowField,
  entity: Pick<Entity, 'name'> = { name: selected.column.name },
  origin: Origin = { path: [], link },
): ValueColumn {
  const plain = namedColumn(selected, entity, origin, []);
  if (!reads) return plain;
  const { keys, formattedKeys, tableKeys, source } = plain;
  const text = { ...plain, type: 'String', formattedKeys: [], tableKeys: [], record: undefined } as const;
  if (reads === 'table') return { ...text, keys: tableKeys };
  // A group may stand for several records of one name.
  const record = selected.groupBy ? undefined : { table: '', idKeys: keys, tableKeys };
  return { ...text, keys: formattedKeys, record, source: { ...source, name: `${source.name}name` } };
}
