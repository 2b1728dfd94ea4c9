/** The step that makes one column of a result the query's only sort. */
import { languageOf } from '../document';
import type { Language } from '../language';
import { joinedLinks } from '../model/links';
import { isChoice, isLookup } from '../model/metadata';
import { summaryOf } from '../model/summaries';
import { column, runsOtherQuery, type Column, type Entity, type Order, type SelectedColumn } from '../model/tree';
import type { ColumnType } from '../model/values';
import { refuse, type Step } from './step';

/** A column of a result. */
interface SortKey {
  readonly source: { readonly name: string; readonly link?: string };
  /** The expanded lookups that lead to it. */
  readonly path: readonly string[];
  readonly selected?: SelectedColumn;
  readonly type?: ColumnType;
}

/** People mean a lookup's name and a choice's label. A language that would sort by the value has a column for those. */
export function sortedAs(language: Language, sorted: Column, { type = 'Other' }: Pick<SortKey, 'type'>): Column {
  const hasLabel = isLookup({ type }) || isChoice({ type });
  return hasLabel && language.translator ? { ...sorted, name: `${sorted.name}name` } : sorted;
}

export function sortingBy({ source, path, selected, type }: SortKey, descending: boolean): Step {
  const byColumn: Order = { column: column(source.name), descending };
  return (query) => {
    if (!('entity' in query)) {
      if (runsOtherQuery(query)) refuse('notEditable');
      if (selected?.aggregate) refuse('sortByAggregate');
      if (path.length || selected?.column.path.length) refuse('sortByRelated');
      return { ...query, orders: [byColumn] };
    }
    const link = joinedLinks(query.entity).find((each) => each.alias === source.link)?.link;
    if (source.link && !link) refuse('notEditable');
    const named = selected?.aggregate ? byColumn.column : sortedAs(languageOf(query), byColumn.column, { type });
    // A translated query is sent under other aliases than it has here.
    const { columns } = link ?? query.entity;
    const isAlike = (each: SelectedColumn): boolean =>
      selected !== undefined &&
      summaryOf(each) === summaryOf(selected) &&
      (each.aggregate === 'count' || each.column.name === source.name);
    const twin = columns.find((each) => each.alias === selected?.alias && isAlike(each)) ?? columns.find(isAlike);
    const alias = query.aggregate && named === byColumn.column ? twin?.alias : undefined;
    const order = alias ? { column: column(alias), byAlias: true, descending } : { column: named, descending };
    // The root's orders would outrank a link's.
    const sorted = <E extends Entity>(entity: E): E => ({
      ...entity,
      orders: entity === ((alias ? undefined : link) ?? query.entity) ? [order] : [],
      links: entity.links.map(sorted),
    });
    return { ...query, entity: sorted(query.entity) };
  };
}
