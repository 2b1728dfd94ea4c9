/** Builds FetchXML's entities and links from OData's navigation properties. */
import { messages } from '../../messages';
import { findNavigation, findProperty } from '../model/metadata';
import type { ColumnMetadata, NavigationProperty, TableMetadata } from '../model/metadata';
import type { Filter, LinkEntity, LinkType, Order, SelectedColumn } from '../model/tree';
import { refuse, type Part } from './context';

/** An `entity` or `link-entity` that is still being filled. */
export interface Draft {
  readonly name: string;
  readonly columns: SelectedColumn[];
  readonly orders: Order[];
  readonly links: LinkDraft[];
  allColumns?: boolean;
  filter?: Filter;
}

export interface LinkDraft extends Draft, Pick<LinkEntity, 'from' | 'to' | 'linkType' | 'intersect'> {
  alias?: string;
}

export function draft(name: string): Draft {
  return { name, columns: [], orders: [], links: [] };
}

export function link(name: string, from: string, to: string, linkType: LinkType): LinkDraft {
  return { ...draft(name), from, to, linkType };
}

/** The link to a navigation property's table. For N:N, the caller must nest that link in `intersect`. */
export function linksAlong(
  table: TableMetadata,
  navigation: NavigationProperty,
  { logicalName, primaryIdAttribute: key }: TableMetadata,
  linkType: LinkType,
): { readonly target: LinkDraft; readonly intersect?: LinkDraft } {
  const ownKey = table.primaryIdAttribute;
  switch (navigation.kind) {
    case 'manyToOne':
      return { target: link(logicalName, key, navigation.lookup, linkType) };
    case 'oneToMany':
      return { target: link(logicalName, navigation.lookup, ownKey, linkType) };
    case 'manyToMany':
      return {
        target: link(logicalName, key, navigation.targetColumn, linkType),
        intersect: { ...link(navigation.intersect, navigation.ownColumn, ownKey, linkType), intersect: true },
      };
  }
}

/** Asks that the link has a row which passes `filter`, or with `any` false, that it has none. */
export function having(linked: LinkDraft, filter: Filter | undefined, any = true): Filter {
  return { kind: 'link', link: { ...linked, filter, linkType: any ? 'any' : 'not any' } };
}

/** No two aliases in a query may be the same, whatever their letter case. */
export function uniqueAlias(taken: Set<string>, wanted: string): string {
  let alias = wanted;
  for (let number = 2; taken.has(alias.toLowerCase()); number++) alias = `${wanted}${number}`;
  taken.add(alias.toLowerCase());
  return alias;
}

export function navigationOf(table: TableMetadata, name: string, part: Part): NavigationProperty {
  return findNavigation(table, name) ?? refuse(part, messages.convert.noNavigation(table.logicalName, name));
}

export function lookupOf(table: TableMetadata, name: string, part: Part): NavigationProperty {
  const navigation = navigationOf(table, name, part);
  return navigation.kind === 'manyToOne' ? navigation : refuse(part, messages.convert.notLookup(name));
}

export function propertyOf(table: TableMetadata, name: string, part: Part): ColumnMetadata {
  return findProperty(table, name) ?? refuse(part, messages.convert.noProperty(table.logicalName, name));
}
