import { isCollection, type TableColumn } from '../checks/catalog';
import {
  findColumn,
  findNavigation,
  findProperty,
  type MetadataSource,
  type NavigationProperty,
  type TableMetadata,
} from '../model/metadata';
import { CURSOR, type Candidate } from './candidates';
import type { Route } from './odata-place';

/** Follows navigation properties from the table that a query starts at. */
export class Navigator {
  constructor(
    private readonly start: TableMetadata | undefined,
    readonly metadata: MetadataSource,
  ) {}

  async table(route: Route): Promise<TableMetadata | undefined> {
    let table = this.start;
    for (const name of route) {
      const navigation = table && findNavigation(table, name);
      if (!navigation) return undefined;
      table = await this.metadata.table(navigation.target);
    }
    return table;
  }

  async endsInCollection(route: Route): Promise<boolean | undefined> {
    const owner = await this.table(route.slice(0, -1));
    const navigation = owner && findNavigation(owner, route[route.length - 1] ?? '');
    return navigation && isCollection(navigation);
  }

  /** The route's last name is the column's, in either spelling. */
  async column(route: Route): Promise<TableColumn | undefined> {
    const name = route[route.length - 1] ?? '';
    const table = await this.table(route.slice(0, -1));
    const column = table && (findProperty(table, name) ?? findColumn(table, name));
    return column && { table, column };
  }
}

export function navigationCandidates(
  table: TableMetadata | undefined,
  suffix: '' | '/',
  fits: (navigation: NavigationProperty) => boolean = () => true,
): Candidate[] {
  const labels = new Map(table?.columns.map(({ logicalName, displayName }) => [logicalName, displayName]));
  return (table?.navigationProperties ?? []).filter(fits).map((navigation) => {
    const { name, target } = navigation;
    const label = navigation.kind === 'manyToOne' ? labels.get(navigation.lookup) : undefined;
    return {
      label: name,
      kind: 'navigation',
      detail: isCollection(navigation) ? `many ${target}` : `${label ?? name} · one ${target}`,
      alsoNamed: label ?? target,
      insert: suffix ? name + suffix + CURSOR : name,
      boost: isCollection(navigation) ? 1.25 : 1.5,
    };
  });
}
