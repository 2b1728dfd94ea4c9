import { messages } from '../messages';
import {
  findColumn,
  findProperty,
  FORMATTED_VALUE,
  isLookup,
  navigationsOf,
  LOOKUP_LOGICAL_NAME,
  ROW_COUNT,
  summaryOf,
  type ColumnMetadata,
  type ColumnType,
  type DateTimeBehavior,
  type SelectedColumn,
  type TableMetadata,
  type TableSummary,
} from '../query';
import type { JsonObject } from '../web-api/json';
import type { CollectionRules } from '../web-api/paging/collection';
import { displayNameOf, withSummary } from './display-names';
import type { ResultShape } from './shape';

export type ResultColumn = ValueColumn | ReferenceColumn | CollectionColumn;

interface ColumnBase {
  /** The heading, unique in its result: `name`, `pc.fullname`, `primarycontactid/fullname`. */
  readonly name: string;
  /** Absent until the org has sent its table's metadata. */
  readonly displayName?: string;
  /** The expanded lookups that lead from a row to the object that holds the value. */
  readonly path: readonly string[];
  /** The value's key in that object, in each spelling that an org may use. */
  readonly keys: readonly string[];
}

export interface ValueColumn extends ColumnBase {
  readonly kind: 'value';
  /** The column in its table, before any grouping or aggregate, and the alias of the link that it comes from. */
  readonly source: { readonly name: string; readonly displayName?: string; readonly link?: string };
  /** It is a plain value of the row's own table: neither a related table's nor worked out. */
  readonly isOwn: boolean;
  /** How the query asks for it: with an alias, as a group or as an aggregate. */
  readonly selected?: SelectedColumn;
  readonly type?: ColumnType;
  readonly dateTimeBehavior?: DateTimeBehavior;
  readonly formattedKeys: readonly string[];
  /** Where a lookup's annotation names its table. */
  readonly tableKeys: readonly string[];
  /** The record that a primary key, a primary name or a lookup with one target stands for. */
  readonly record?: {
    readonly table: string;
    readonly idKeys: readonly string[];
    /** Where the table shows the rows of others: the key of the value that names a row's own. */
    readonly tableKeys?: readonly string[];
  };
  /** The column's logical name, where it is a party list of the row, or may be for all that is known. */
  readonly partyList?: string;
}

/** `$expand=lookup/$ref` */
export interface ReferenceColumn extends ColumnBase {
  readonly kind: 'reference';
  readonly summaries?: readonly TableSummary[];
}

export interface CollectionColumn extends ColumnBase, CollectionRules {
  readonly kind: 'collection';
  /** Gives the columns of the collection's own rows. */
  readonly shape: ResultShape;
}

/** Where a group of columns comes from: the root, an expanded lookup, or a link. */
export interface Origin {
  readonly path: readonly string[];
  readonly table?: TableMetadata;
  /** The alias of a FetchXML link. */
  readonly link?: string;
  /** The display names of the lookups that lead from the root to the table. */
  readonly via?: readonly string[];
}

/** All that `$ref` returns of a record. */
export const REFERENCE = '@odata.id';

/** How version 8 spells `.` and `@` in the keys of linked columns. */
const DOT = '_x002e_';
const AT = '_x0040_';

export function plainKey(key: string): string {
  return key.split(DOT).join('.');
}

export function linkedKeys(link: string, name: string): string[] {
  return [`${link}.${name}`, link + DOT + name];
}

/** Every key that the rows have, without annotations, in order of appearance. */
export function keysOf(rows: readonly JsonObject[]): string[] {
  const keys = new Set<string>();
  for (const row of rows) for (const key in row) keys.add(key);
  return [...keys].filter((key) => !key.includes('@') && !key.includes(AT));
}

export function valueColumn(
  origin: Origin,
  heading: string,
  keys: readonly string[],
  /** The column in the origin's table, as FetchXML or OData names it. */
  source: string,
  selected?: SelectedColumn,
): ValueColumn {
  const { path, table, link, via = [] } = origin;
  const metadata = table && (findColumn(table, source) ?? findProperty(table, source));
  const counts = selected?.aggregate?.startsWith('count') || selected?.rowAggregate !== undefined;
  const countsRows = source === ROW_COUNT || (selected?.aggregate === 'count' && !via.length);
  const displayName = metadata && !selected?.rowAggregate ? displayNameOf(via, metadata) : undefined;
  const computed = selected?.aggregate ?? selected?.dateGrouping ?? selected?.rowAggregate;
  return {
    kind: 'value',
    name: [...path, heading].join('/'),
    path,
    keys,
    source: { name: source, displayName, link },
    isOwn: !via.length && !computed,
    selected,
    displayName: countsRows
      ? messages.results.rowCount
      : displayName && withSummary(displayName, selected && summaryOf(selected)),
    type: counts ? 'Integer' : selected?.dateGrouping ? undefined : metadata?.type,
    dateTimeBehavior: metadata?.dateTimeBehavior,
    formattedKeys: annotationKeys(keys, FORMATTED_VALUE),
    tableKeys: annotationKeys(keys, LOOKUP_LOGICAL_NAME),
    record: metadata && !computed ? recordOf(origin, table, metadata, keys) : undefined,
  };
}

function annotationKeys(keys: readonly string[], annotation: string): string[] {
  return keys.flatMap((key) => [
    `${key}@${annotation}`,
    ...(key.includes(DOT) ? [key + AT + annotation.split('.').join(DOT), key + AT + annotation] : []),
  ]);
}

function recordOf(
  { link }: Origin,
  metadata: TableMetadata,
  column: ColumnMetadata,
  keys: readonly string[],
): ValueColumn['record'] {
  const { logicalName: table, primaryIdAttribute: id, primaryNameAttribute } = metadata;
  const keysInRow = (name: string): string[] => (link ? linkedKeys(link, name) : [name]);
  const own = { table, tableKeys: table === 'activitypointer' ? keysInRow('activitytypecode') : undefined };
  if (column.logicalName === id) return { ...own, idKeys: keys };
  if (column.logicalName === primaryNameAttribute) return { ...own, idKeys: keysInRow(id) };
  if (!isLookup(column) || column.type === 'Owner') return undefined;
  const [only, second] = navigationsOf(metadata, column.logicalName);
  return only && !second ? { table: only.target, idKeys: keys } : undefined;
}
