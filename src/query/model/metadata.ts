/** What the query tools need to know of an org's tables. */
import { kindOf, type ColumnType } from './values';

export interface TableSummary {
  readonly logicalName: string;
  readonly entitySetName: string;
  readonly displayName: string;
  readonly primaryIdAttribute: string;
  readonly primaryNameAttribute?: string;
  readonly objectTypeCode: number;
  /** Set on an elastic or a virtual table, whose rows are not kept in SQL Server. */
  readonly dataProviderId?: string;
}

export type DateTimeBehavior = 'UserLocal' | 'DateOnly' | 'TimeZoneIndependent';

export interface ColumnMetadata {
  readonly logicalName: string;
  readonly displayName: string;
  readonly type: ColumnType;
  /** Absent where the org does not say. */
  readonly dateTimeBehavior?: DateTimeBehavior;
  /** Set on a shadow column such as `owneridname`, which FetchXML knows and OData generally does not. */
  readonly attributeOf?: string;
}

export type NavigationProperty =
  /** `lookup` is a column of this table. */
  | { readonly kind: 'manyToOne'; readonly name: string; readonly target: string; readonly lookup: string }
  /** `lookup` is a column of the target. */
  | { readonly kind: 'oneToMany'; readonly name: string; readonly target: string; readonly lookup: string }
  | {
      readonly kind: 'manyToMany';
      readonly name: string;
      readonly target: string;
      readonly intersect: string;
      /** The intersect table's columns that point to this table and to the target. */
      readonly ownColumn: string;
      readonly targetColumn: string;
    };

export interface TableMetadata extends TableSummary {
  readonly columns: readonly ColumnMetadata[];
  readonly navigationProperties: readonly NavigationProperty[];
}

export interface ChoiceOption {
  readonly value: number;
  readonly label: string;
  /** A state's name in every language, by which FetchXML may compare it. */
  readonly invariantName?: string;
}

/** Loads on first use and caches. A call rejects where the org refuses it. */
export interface MetadataSource {
  /** From 8.0 to 9.2. */
  readonly apiVersion: number;
  /** The present, in milliseconds since 1970. */
  now(): number;
  tables(): Promise<readonly TableSummary[]>;
  /** Undefined where the org has no table of that logical name. */
  table(logicalName: string): Promise<TableMetadata | undefined>;
  /** The options of a choice, state, status, multi-select or yes/no column; none for any other. */
  options(table: string, column: ColumnMetadata): Promise<readonly ChoiceOption[]>;
}

/** A table's definition by its logical name, if that is at hand. */
export type TableLookup = (logicalName: string) => TableMetadata | undefined;

/** The state that FetchXML knows by this name. Where the org gives no invariant names, labels are taken for them. */
export function stateNamed(options: readonly ChoiceOption[], name: string): ChoiceOption | undefined {
  return options.find(({ label, invariantName = label }) => invariantName.toLowerCase() === name.trim().toLowerCase());
}

/** The member of a managed property that holds its yes or no, as in `iscustomizable/Value`. */
export const MANAGED_VALUE = 'Value';

export function isLookup({ type }: Pick<ColumnMetadata, 'type'>): boolean {
  return type === 'Lookup' || type === 'Customer' || type === 'Owner';
}

/** One option of a list. FetchXML sorts these by label, and OData by value. */
export function isChoice({ type }: { readonly type?: ColumnType }): boolean {
  return kindOf({ type }) === 'choice';
}

/** The name under which OData reads a column. */
export function propertyName(column: Pick<ColumnMetadata, 'type' | 'logicalName'>): string {
  return isLookup(column) ? `_${column.logicalName}_value` : column.logicalName;
}

/** A table's primary name, where OData can read it. It cannot read an owner's, nor a lookup's, such as `partyidname`. */
export function nameProperty({ logicalName, primaryNameAttribute: name }: TableSummary): string | undefined {
  return logicalName === 'owner' || name?.endsWith('idname') ? undefined : name;
}

/** Letter case is ignored, so that the org is the one to judge it. */
export function findTable(tables: readonly TableSummary[], name: string): TableSummary | undefined {
  return tables.find(({ logicalName }) => logicalName === name.toLowerCase());
}

export function findColumn(table: TableMetadata, logicalName: string): ColumnMetadata | undefined {
  return table.columns.find((column) => column.logicalName === logicalName);
}

export function findProperty(table: TableMetadata, name: string): ColumnMetadata | undefined {
  return table.columns.find((column) => propertyName(column) === name);
}

export function findNavigation(table: TableMetadata, name: string): NavigationProperty | undefined {
  return table.navigationProperties.find((navigation) => navigation.name === name);
}

/** A lookup has a navigation property for each table that it can point to. */
export function navigationsOf({ navigationProperties }: TableMetadata, lookup: string): NavigationProperty[] {
  return navigationProperties.filter((each) => each.kind === 'manyToOne' && each.lookup === lookup);
}

export async function tableOfEntitySet(metadata: MetadataSource, name: string): Promise<TableMetadata | undefined> {
  const summary = (await metadata.tables()).find((table) => table.entitySetName === name);
  return summary && metadata.table(summary.logicalName);
}

/** Without the shadow columns, such as `owneridname`. */
export function ownColumns({ columns }: TableMetadata): ColumnMetadata[] {
  return columns.filter(({ attributeOf }) => !attributeOf);
}

/** A relationship, as the attributes of a `link-entity`. */
export type JoinColumns = Readonly<Record<'name' | 'from' | 'to', string>>;

/** Every way in which a relationship leads from a table to the next. */
export async function joinsOf(source: TableMetadata, metadata: MetadataSource): Promise<JoinColumns[]> {
  const keys = new Map((await metadata.tables()).map((table) => [table.logicalName, table.primaryIdAttribute]));
  const to = source.primaryIdAttribute;
  const joins = source.navigationProperties.map((navigation): JoinColumns => {
    const { target } = navigation;
    if (navigation.kind === 'manyToMany') return { name: navigation.intersect, from: navigation.ownColumn, to };
    if (navigation.kind === 'oneToMany') return { name: target, from: navigation.lookup, to };
    return { name: target, from: keys.get(target) ?? '', to: navigation.lookup };
  });
  return joins.filter(({ from }) => from);
}
