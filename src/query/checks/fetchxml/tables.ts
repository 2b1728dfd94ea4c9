/** Which table each part of half-typed FetchXML speaks of. */
import type { MetadataSource, TableMetadata } from '../../model/metadata';
import { entitiesByName, entityAround, valueOf, type Outline, type OutlineElement } from '../../text/xml-outline';

export class QueryTables {
  /** By what `entityname` and `valueof` can call them. */
  readonly entities: ReadonlyMap<string, OutlineElement>;

  constructor(
    outline: Outline,
    readonly metadata: MetadataSource,
  ) {
    this.entities = entitiesByName(outline);
  }

  /** The table of an `entity` or `link-entity`. */
  async of(entity: OutlineElement | undefined): Promise<TableMetadata | undefined> {
    const name = valueOf(entity, 'name');
    return name ? this.metadata.table(name) : undefined;
  }

  /** The table whose column an `attribute`, `order` or `condition` names. */
  ofColumn(element: OutlineElement): Promise<TableMetadata | undefined> {
    const name = valueOf(element, 'entityname');
    return this.of(name ? this.entities.get(name) : entityAround(element));
  }
}
