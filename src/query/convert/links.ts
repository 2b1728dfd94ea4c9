/** Builds FetchXML's entities and links from OData's navigation properties. */
import {
  findNavigation,
  findProperty,
  type ColumnMetadata,
  type NavigationProperty,
  type TableMetadata,
} from '../model/metadata';
import type { Filter, LinkEntity, LinkType, Order, SelectedColumn } from '../model/tree';
import { refuse, type Part } from './findings';

export const LINK_IN_FILTER = 'a link-entity inside a filter';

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

/** The link to a navigation property's table and, for N:N, the link to the intersect table that must hold it. */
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

/** A filter on whether the link has a row that passes `filter`. */
export function having(linked: LinkDraft, filter: Filter | undefined, any = true): Filter {
  return { kind: 'link', link: { ...linked, filter, linkType: any ? 'any' : 'not any' } };
}

/** Every alias in a query must be its own. */
export function uniqueAlias(taken: Set<string>, wanted: string): string {
  let alias = wanted;
  for (let number = 2; taken.has(alias.toLowerCase()); number++) alias = `${wanted}${number}`;
  taken.add(alias.toLowerCase());
  return alias;
}

export function navigationOf(table: TableMetadata, name: string, part: Part): NavigationProperty {
  return findNavigation(table, name) ?? refuse(part, `${table.logicalName} has no navigation property named ${name}.`);
}

export function lookupOf(table: TableMetadata, name: string, part: Part): NavigationProperty {
  const navigation = navigationOf(table, name, part);
  return navigation.kind === 'manyToOne' ? navigation : refuse(part, `${name} is a collection, not a lookup.`);
}

export function propertyOf(table: TableMetadata, name: string, part: Part): ColumnMetadata {
  return findProperty(table, name) ?? refuse(part, `${table.logicalName} has no property named ${name}.`);
}
