/** The step that makes one column of a result the query's only sort. */
import { joinedLinks } from '../model/links';
import { column, runsOtherQuery, type Entity, type Order, type SelectedColumn } from '../model/tree';
import { refuse, type Step } from './step';

/** A column of a result. */
interface SortKey {
  readonly source: { readonly name: string; readonly link?: string };
  /** The expanded lookups that lead to it. */
  readonly path: readonly string[];
  readonly selected?: SelectedColumn;
}

export function sortingBy({ source, path, selected }: SortKey, descending: boolean): Step {
  const byColumn: Order = { column: column(source.name), descending };
  return (query) => {
    if (!('entity' in query)) {
      if (runsOtherQuery(query)) refuse('notEditable');
      if (selected?.aggregate) refuse('sortByAggregate');
      if (path.length || selected?.column.path.length) refuse('sortByRelated');
      return { ...query, orders: [byColumn] };
    }
    const alias = query.aggregate ? selected?.alias : undefined;
    const link = alias ? undefined : joinedLinks(query.entity).find((each) => each.alias === source.link)?.link;
    const order = alias ? { column: column(alias), byAlias: true, descending } : byColumn;
    // The root's orders would outrank a link's.
    const sorted = <E extends Entity>(entity: E): E => ({
      ...entity,
      orders: entity === (link ?? query.entity) ? [order] : [],
      links: entity.links.map(sorted),
    });
    return { ...query, entity: sorted(query.entity) };
  };
}
