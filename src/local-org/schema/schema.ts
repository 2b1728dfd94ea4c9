/** The declared tables, with their names and relationships resolved. Storage, queries and metadata all read this. */
import { isLookup, propertyName } from '../../query';
import { isItalian, isVersion8, type OrgProfile } from '../profile';
import { ACTIVITY_PARTY, ACTIVITY_POINTER, ANNOTATION, EMAIL, TASK } from './activity-tables';
import { entityName, text, type Column, type Link, type Shadow, type Side, type TableDefinition } from './column';
import { ACCOUNT, CONTACT } from './customer-tables';
import { ITALIAN } from './italian';
import { SYSTEM_TABLES } from './system-tables';

export interface Table extends Omit<TableDefinition, 'columns'> {
  readonly logicalName: string;
  readonly key: Column;
  /** The stored columns, in order. */
  readonly columns: readonly Column[];
  /** By logical name, with the shadow columns and party lists, which are not stored. */
  readonly attributes: ReadonlyMap<string, Column>;
  /** By OData name. */
  readonly properties: ReadonlyMap<string, Column>;
  readonly navigations: Map<string, Navigation>;
  /** The names of its money columns, each with that of its twin in the base currency. */
  readonly amounts: readonly (readonly [amount: string, base: string])[];
  /** The names of its image columns. */
  readonly images: readonly string[];
}

export interface Relationship extends Link {
  readonly navigation: string | null;
  readonly collection: string | null;
  readonly referencing: Table;
  readonly lookup: Column;
  readonly referenced: Table;
}

interface Leads {
  readonly name: string;
  readonly owner: Table;
  readonly target: Table;
}

export type Navigation =
  | (Leads & { readonly kind: 'manyToOne'; readonly relationship: Relationship })
  | (Leads & { readonly kind: 'oneToMany'; readonly relationship: Relationship })
  | (Leads & { readonly kind: 'manyToMany'; readonly intersect: Table; readonly own: Side; readonly other: Side });

export interface Schema {
  readonly tables: ReadonlyMap<string, Table>;
  readonly entitySets: ReadonlyMap<string, Table>;
  readonly relationships: readonly Relationship[];
}

/** The tables that every local org has. */
export const BUILT_IN: readonly TableDefinition[] = [
  ACCOUNT,
  CONTACT,
  TASK,
  EMAIL,
  ACTIVITY_POINTER,
  ACTIVITY_PARTY,
  ANNOTATION,
  ...SYSTEM_TABLES,
];

const TYPE_SHADOWS: readonly Shadow[] = [
  { schemaName: 'OwnerIdType', of: 'ownerid', part: 'type' },
  { schemaName: 'ParentCustomerIdType', of: 'parentcustomerid', part: 'type' },
  { schemaName: 'RegardingObjectTypeCode', of: 'regardingobjectid', part: 'type' },
];

const builtInSchemas = new WeakMap<OrgProfile, Schema>();

export function schemaOf(profile: OrgProfile, definitions = BUILT_IN): Schema {
  const build = (): Schema => resolve(definitions.map((definition) => defineTable(definition, profile)));
  if (definitions !== BUILT_IN) return build();
  const schema = builtInSchemas.get(profile) ?? build();
  builtInSchemas.set(profile, schema);
  return schema;
}

/** For names that the org's own code gives. */
export function tableOf({ tables }: Pick<Schema, 'tables'>, name: string): Table {
  const table = tables.get(name);
  if (!table) throw new TypeError(`No table is declared as ${name}.`);
  return table;
}

export function columnOf(table: Table, name: string): Column {
  const column = table.attributes.get(name);
  if (!column) throw new TypeError(`${table.logicalName} has no column declared as ${name}.`);
  return column;
}

export function isPolymorphic({ targets = [] }: Column): boolean {
  return targets.length > 1;
}

/** Whether the lookup's type says which of its rows are this relationship's. A view of several tables takes any. */
export function goesByType({ lookup, referenced }: Relationship): boolean {
  return isPolymorphic(lookup) && !referenced.viewOf;
}

/** Every activity table shares its key with `activitypointer`, which shows their rows. */
export function isActivity({ columns, viewOf }: Pick<Table, 'columns' | 'viewOf'>): boolean {
  return columns[0]?.logicalName === 'activityid' && !viewOf;
}

/** The lookup that leads to a row's parent in the same table. */
export function parentLookup(table: Table): Column | undefined {
  return table.columns.find(({ links }) => links?.some(({ hierarchical }) => hierarchical));
}

export function translate(profile: OrgProfile, label: string): string {
  return (isItalian(profile) ? ITALIAN.get(label) : undefined) ?? label;
}

function defineTable(definition: TableDefinition, profile: OrgProfile): Table {
  const localize = (column: Column): Column => ({
    ...column,
    displayName: translate(profile, column.displayName),
    options: column.options?.map((option) => ({ ...option, label: translate(profile, option.label) })),
  });
  const [first, ...others] = definition.columns;
  const key = localize(first);
  const available = others.filter((column) => !isVersion8(profile) || !cameWithVersion9(column, others));
  const declared = [key, ...available.map(localize)];
  const columns = declared.filter(({ type }) => type !== 'PartyList');
  const attributes = new Map(declared.map((column) => [column.logicalName, column]));
  for (const column of shadowsOf(columns, definition.shadows)) {
    if (!attributes.has(column.logicalName)) attributes.set(column.logicalName, column);
  }
  return {
    ...definition,
    logicalName: definition.schemaName.toLowerCase(),
    displayName: translate(profile, definition.displayName),
    displayCollectionName: translate(profile, definition.displayCollectionName),
    key,
    columns,
    attributes,
    properties: new Map(columns.filter((each) => !each.fetchXmlOnly).map((column) => [propertyName(column), column])),
    navigations: new Map(),
    amounts: columns
      .filter(({ type, readOnly }) => type === 'Money' && !readOnly)
      .map(({ logicalName }) => [logicalName, `${logicalName}_base`]),
    images: columns.filter(({ type }) => type === 'Image').map(({ logicalName }) => logicalName),
  };
}

function cameWithVersion9({ type, attributeOf }: Column, columns: readonly Column[]): boolean {
  const owner = attributeOf === undefined ? undefined : columns.find(({ logicalName }) => logicalName === attributeOf);
  return type === 'MultiSelectPicklist' || type === 'File' || owner?.type === 'File';
}

/** A lookup's name, a choice's label, or a table's display name. */
export function nameShadow(column: Column, schemaName = `${column.schemaName}Name`): Column {
  return text(schemaName, '', 4000, { readOnly: true, shadows: { column, part: 'name' } });
}

function shadowsOf(columns: readonly Column[], declared: readonly Shadow[] = []): Column[] {
  return columns
    .filter((column) => isLookup(column) || column.options || column.type === 'EntityName')
    .flatMap((column) => [
      nameShadow(column),
      ...[...TYPE_SHADOWS, ...declared]
        .filter(({ of }) => of === column.logicalName)
        .map(({ schemaName, part }) =>
          part === 'name'
            ? nameShadow(column, schemaName)
            : entityName(schemaName, '', { readOnly: true, shadows: { column, part } }),
        ),
    ]);
}

function resolve(list: readonly Table[]): Schema {
  const tables = new Map(list.map((table) => [table.logicalName, table]));
  const add = (navigation: Navigation): unknown => navigation.owner.navigations.set(navigation.name, navigation);
  const relationships = list.flatMap((referencing) =>
    referencing.columns.flatMap((lookup) =>
      (lookup.links ?? []).map((link): Relationship => {
        const { navigation = lookup.logicalName, collection = link.name } = link;
        return { ...link, navigation, collection, referencing, lookup, referenced: tableOf({ tables }, link.target) };
      }),
    ),
  );
  for (const relationship of relationships) {
    const { navigation, collection, referencing, referenced } = relationship;
    if (navigation) add({ kind: 'manyToOne', name: navigation, owner: referencing, target: referenced, relationship });
    if (collection) add({ kind: 'oneToMany', name: collection, owner: referenced, target: referencing, relationship });
  }
  for (const intersect of list) {
    if (!intersect.intersects) continue;
    const [first, second] = intersect.intersects.sides;
    const join = (own: Side, other: Side): void => {
      const [owner, target] = [tableOf({ tables }, own.table), tableOf({ tables }, other.table)];
      if (own.navigation) add({ kind: 'manyToMany', name: own.navigation, owner, target, intersect, own, other });
    };
    join(first, second);
    join(second, first);
  }
  return { tables, entitySets: new Map(list.map((table) => [table.entitySetName, table])), relationships };
}
