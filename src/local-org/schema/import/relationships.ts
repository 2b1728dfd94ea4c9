/** Adds a response's relationships to the tables. */
import { isLookup, propertyName } from '../../../query';
import type { Column, DeleteRule, Link, Side } from '../column';
import type { Drafts } from './draft';
import type { EntityMetadata, ManyToManyMetadata, OneToManyMetadata } from './response';

const DELETE_RULES: readonly DeleteRule[] = ['Cascade', 'RemoveLink', 'Restrict'];

/** `known` is one that the org has already, and `skipped` one that names a table or a column which it lacks. */
export type Outcome = 'added' | 'known' | 'skipped';

type OneToMany = OneToManyMetadata & { readonly ReferencingEntity: string; readonly ReferencedEntity: string };

export class Relationships {
  /** The names that are in use, as `table/name` for a property and `/name` for a relationship. */
  private readonly taken = new Set<string>();

  constructor(private readonly drafts: Drafts) {
    for (const [table, { definition, columns }] of drafts) {
      for (const column of columns.values()) {
        this.claim(table, propertyName(column));
        for (const { target, name, navigation = column.logicalName } of column.links ?? []) {
          this.claim('', name);
          this.claim(target, name);
          this.claim(table, navigation);
        }
      }
      for (const side of definition.intersects?.sides ?? []) this.claim(side.table, side.navigation);
    }
  }

  /** One outcome for each relationship, although both of its tables list it. */
  addAll(entities: readonly EntityMetadata[]): Outcome[] {
    const manyToMany = new Map(
      entities.flatMap((entity) => entity.ManyToManyRelationships).map((each) => [each.IntersectEntityName, each]),
    );
    return [
      ...oneToManyOf(entities).map((each) => this.addOneToMany(each)),
      ...[...manyToMany.values()].map((each) => this.addManyToMany(each)),
    ];
  }

  addLink(table: string, lookup: string, link: Link): Outcome {
    const { target, name, navigation = lookup, collection = name } = link;
    const columns = this.drafts.get(table)?.columns;
    const column = columns?.get(lookup);
    if (!column || !holdsKey(column) || !this.drafts.has(target)) return 'skipped';
    const { links = [], targets = [] } = column;
    if (links.some((each) => each.target === target)) return 'known';
    const added = {
      ...link,
      name: this.claim('', name) ?? `${table}_${lookup}_${target}`,
      navigation: this.claim(table, navigation),
      collection: this.claim(target, collection),
    };
    columns?.set(lookup, {
      ...column,
      links: [...links, added],
      // An owner is always a user or a team, although its relationship is with `owner`.
      targets: column.type === 'Owner' ? targets : [...new Set([...targets, target])],
    });
    return 'added';
  }

  private addOneToMany(relationship: OneToMany): Outcome {
    const { ReferencingEntity: table, ReferencingAttribute: lookup, ReferencedEntity: target } = relationship;
    const collection = relationship.ReferencedEntityNavigationPropertyName || null;
    const rule = DELETE_RULES.find((each) => each === relationship.CascadeConfiguration?.Delete);
    return this.addLink(table, lookup, {
      target,
      name: relationship.SchemaName || collection || '',
      navigation: relationship.ReferencingEntityNavigationPropertyName || null,
      collection,
      onDelete: rule ?? usualRule(this.drafts.get(table)?.columns.get(lookup)),
      hierarchical: table === target && relationship.IsHierarchical === true,
    });
  }

  private addManyToMany(relationship: ManyToManyMetadata): Outcome {
    const intersect = this.drafts.get(relationship.IntersectEntityName);
    const sideOf = (number: 1 | 2): Side => ({
      table: relationship[`Entity${number}LogicalName`],
      column: relationship[`Entity${number}IntersectAttribute`],
      navigation: relationship[`Entity${number}NavigationPropertyName`] ?? null,
    });
    const [first, second] = [sideOf(1), sideOf(2)];
    const exists = ({ table, column }: Side): boolean =>
      this.drafts.has(table) && holdsKey(intersect?.columns.get(column));
    if (!intersect || !exists(first) || !exists(second)) return 'skipped';
    if (intersect.definition.intersects) return 'known';
    const claimed = (side: Side): Side => ({ ...side, navigation: this.claim(side.table, side.navigation) });
    const name = relationship.SchemaName || relationship.IntersectEntityName;
    intersect.definition = {
      ...intersect.definition,
      readOnly: true,
      intersects: { name, sides: [claimed(first), claimed(second)] },
    };
    return 'added';
  }

  /** The name, or null where there is none or another has it. */
  private claim(table: string, name: string | null): string | null {
    if (!name || this.taken.has(`${table}/${name}`)) return null;
    this.taken.add(`${table}/${name}`);
    return name;
  }
}

/** Each side of a relationship may give only its own navigation property, so the two are put together. */
function oneToManyOf(entities: readonly EntityMetadata[]): OneToMany[] {
  const merged = new Map<string, OneToMany>();
  for (const { LogicalName, ManyToOneRelationships, OneToManyRelationships } of entities) {
    const listed = [
      ...ManyToOneRelationships.map((each) => ({ ReferencedEntity: '', ...each, ReferencingEntity: LogicalName })),
      ...OneToManyRelationships.map((each) => ({ ReferencingEntity: '', ...each, ReferencedEntity: LogicalName })),
    ];
    for (const each of listed) {
      const key = [each.ReferencingEntity, each.ReferencingAttribute, each.ReferencedEntity].join();
      merged.set(key, { ...each, ...merged.get(key) });
    }
  }
  return [...merged.values()];
}

/** A few relationships start at a plain GUID, such as `stageid`, or at an activity's own key. */
function holdsKey(column: Column | undefined): boolean {
  return column !== undefined && (isLookup(column) || column.type === 'Uniqueidentifier');
}

/** Where the response gives no rule: that of the lookup's other tables, or else the usual one for such a lookup. */
function usualRule(lookup: Column | undefined): DeleteRule {
  return lookup?.links?.[0]?.onDelete ?? (lookup?.readOnly || lookup?.type === 'Owner' ? 'Restrict' : 'RemoveLink');
}
