import { findColumn, type NavigationProperty, type TableMetadata, type TableSummary } from '../model/metadata';

export interface Relation {
  readonly navigation: NavigationProperty;
  readonly target: TableSummary;
  /** A lookup's display name, and for any other kind the related table's. */
  readonly displayName: string;
}

const KINDS: readonly NavigationProperty['kind'][] = ['manyToOne', 'oneToMany', 'manyToMany'];

/** A publisher's prefix marks a lookup that was added to the table, and is the less likely to be meant. */
const isCustom = (navigation: NavigationProperty): number =>
  Number('lookup' in navigation && navigation.lookup.includes('_'));

/** Those that lead to a table which can be queried: lookups first, and then by name. No other table need be loaded. */
export function relationsOf(table: TableMetadata, tables: readonly TableSummary[]): Relation[] {
  const targets = new Map(tables.map((each) => [each.logicalName, each]));
  const { compare } = new Intl.Collator();
  return table.navigationProperties
    .flatMap((navigation) => {
      const target = targets.get(navigation.target);
      const lookup = navigation.kind === 'manyToOne' ? findColumn(table, navigation.lookup) : undefined;
      return target ? { navigation, target, displayName: (lookup ?? target).displayName } : [];
    })
    .sort(
      (a, b) =>
        KINDS.indexOf(a.navigation.kind) - KINDS.indexOf(b.navigation.kind) ||
        compare(a.displayName, b.displayName) ||
        compare(a.target.displayName, b.target.displayName) ||
        isCustom(a.navigation) - isCustom(b.navigation),
    );
}
