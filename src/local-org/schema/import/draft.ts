import type { Column, TableDefinition } from '../column';

/** A table while columns and relationships are added to it. */
export interface Draft {
  definition: TableDefinition;
  /** By logical name, the primary key first. These replace the definition's own. */
  readonly columns: Map<string, Column>;
}

/** By logical name. */
export type Drafts = Map<string, Draft>;

export function draftOf(definition: TableDefinition): Draft {
  return { definition, columns: new Map(definition.columns.map((column) => [column.logicalName, column])) };
}

/** A lookup keeps only the targets that the org has. */
export function finished({ definition, columns }: Draft, drafts: Drafts): TableDefinition {
  const [key = definition.columns[0], ...others] = [...columns.values()].map((column) => ({
    ...column,
    targets: column.targets?.filter((target) => drafts.has(target)),
  }));
  return { ...definition, columns: [key, ...others] };
}
