/** Metadata as checks and completion read it: what the org refuses is simply not known. */
import type { ColumnMetadata, MetadataSource, NavigationProperty, TableMetadata } from '../model/metadata';

export function withoutRefusals(metadata: MetadataSource): MetadataSource {
  return {
    tables: () => metadata.tables().catch(() => []),
    table: (name) => metadata.table(name).catch(() => undefined),
    options: (table, column) => metadata.options(table, column).catch(() => []),
  };
}

/** A column with the table that it belongs to. */
export interface TableColumn {
  readonly table: TableMetadata;
  readonly column: ColumnMetadata;
}

/** Without the shadow columns, such as `owneridname`. */
export function ownColumns({ columns }: TableMetadata): ColumnMetadata[] {
  return columns.filter(({ attributeOf }) => !attributeOf);
}

export function isCollection({ kind }: NavigationProperty): boolean {
  return kind !== 'manyToOne';
}

/** A relationship, as the attributes of a `link-entity`. */
export interface Join {
  readonly name: string;
  readonly from: string;
  readonly to: string;
}

/** Every way in which a relationship leads from a table to the next. */
export async function joinsOf(source: TableMetadata, metadata: MetadataSource): Promise<Join[]> {
  const keys = new Map((await metadata.tables()).map((table) => [table.logicalName, table.primaryIdAttribute]));
  const to = source.primaryIdAttribute;
  const joins = source.navigationProperties.map((navigation): Join => {
    const { target } = navigation;
    if (navigation.kind === 'manyToMany') return { name: navigation.intersect, from: navigation.ownColumn, to };
    if (navigation.kind === 'oneToMany') return { name: target, from: navigation.lookup, to };
    return { name: target, from: keys.get(target) ?? '', to: navigation.lookup };
  });
  return joins.filter(({ from }) => from);
}
