/** The tables of a FetchXML query, as a tree whose edges are the navigation properties that OData would follow. */
import { messages } from '../../messages';
import {
  findColumn,
  navigationsOf,
  type ColumnMetadata,
  type NavigationProperty,
  type TableMetadata,
} from '../model/metadata';
import type { Entity, Filter, Order } from '../model/tree';
import { refuse, type Part } from './context';

/** The root entity or a link. */
export interface Source {
  readonly entity: Entity;
  readonly table: TableMetadata;
  /** The name by which `entityname` refers to the source. */
  readonly name: string;
  readonly joins: Join[];
  readonly orderBy: Order[];
  filter?: Filter;
}

export interface Join extends Source {
  readonly above: Source;
  readonly navigation: NavigationProperty;
  readonly part: Part;
  /** What the parent row needs of the link: a row that passes, no such row, or nothing. */
  needs: 'some' | 'none' | 'nothing';
  /** The link's rows become rows of the result. Otherwise the link only filters its parent. */
  readonly joined: boolean;
}

export const isJoin = (source: Source): source is Join => 'navigation' in source;
export const isCollection = ({ navigation }: Join): boolean => navigation.kind !== 'manyToOne';
export const hasAttributes = ({ columns, allColumns = false }: Entity): boolean => allColumns || columns.length > 0;

/** A collection has one row at most where its lookup is its own key, as an email's to its activity is. */
export function repeatsParent(navigation: NavigationProperty, target: TableMetadata): boolean {
  return navigation.kind === 'oneToMany'
    ? navigation.lookup !== target.primaryIdAttribute
    : navigation.kind === 'manyToMany';
}

export function descendantsOf({ joins }: Source): Join[] {
  return joins.flatMap((join) => [join, ...descendantsOf(join)]);
}

/** The root, and the links whose rows are in the result. */
export function joinedSources(root: Source): Source[] {
  return [root, ...descendantsOf(root).filter(({ joined }) => joined)];
}

/** The joins that lead from the root to a source. */
export function chainTo(source: Source): Join[] {
  return isJoin(source) ? [...chainTo(source.above), source] : [];
}

export function returnsColumns(join: Join): boolean {
  return join.joined && (hasAttributes(join.entity) || join.joins.some(returnsColumns));
}

export function sourceNamed(root: Source, name = ''): Source | undefined {
  const joins = descendantsOf(root);
  return joins.find((join) => join.name === name) ?? [root, ...joins].find(({ entity }) => entity.name === name);
}

/** A lookup's navigation property, where it can point to just one table. */
export function soleNavigation({ table }: Source, lookup: string): NavigationProperty | undefined {
  const found = navigationsOf(table, lookup);
  return found.length === 1 ? found[0] : undefined;
}

/** A column of the source that OData can read. */
export function columnIn(source: Source, name: string, part: Part): ColumnMetadata {
  const { table } = source;
  // The intersect table's column holds the related table's key.
  const isKey = isJoin(source) && source.navigation.kind === 'manyToMany' && name === source.navigation.targetColumn;
  const found = findColumn(table, isKey ? table.primaryIdAttribute : name);
  if (!found) refuse(part, messages.convert.noColumn(table.logicalName, name));
  if (found.attributeOf) refuse(part, messages.convert.derivedColumn(name, found.attributeOf));
  if (found.type === 'PartyList') refuse(part, messages.convert.partyList(name));
  return found;
}
