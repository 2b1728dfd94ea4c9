/** Looks up OData's names, and builds the links that ask about related rows. */
import { messages } from '../../messages';
import type { LinkDraft } from '../model/links';
import { findNavigation, findProperty } from '../model/metadata';
import type { ColumnMetadata, NavigationProperty, TableMetadata } from '../model/metadata';
import type { Filter } from '../model/tree';
import { refuse, type Part } from './context';

/** Asks that the link has a row which passes `filter`, or with `any` false, that it has none. */
export function having(linked: LinkDraft, filter: Filter | undefined, any = true): Filter {
  return { kind: 'link', link: { ...linked, filter, linkType: any ? 'any' : 'not any' } };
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
