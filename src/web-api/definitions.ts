/** Reads the org's answers about its tables. */
import type { ChoiceOption, ColumnMetadata, ColumnType, NavigationProperty, TableSummary } from '../query';
import { isJsonObject, objectsOf, textOf, type JsonObject, type JsonValue } from './json';

export const CHOICE_TYPES: readonly ColumnType[] = ['Picklist', 'State', 'Status', 'MultiSelectPicklist', 'Boolean'];
const COLUMN_TYPES: readonly ColumnType[] = [
  ...CHOICE_TYPES,
  ...(['String', 'Memo', 'Integer', 'BigInt', 'Decimal', 'Double', 'Money', 'DateTime'] as const),
  ...(['Lookup', 'Customer', 'Owner', 'Uniqueidentifier', 'EntityName'] as const),
  ...(['ManagedProperty', 'Image', 'File', 'PartyList'] as const),
];
const DATE_TIME_BEHAVIORS = ['UserLocal', 'DateOnly', 'TimeZoneIndependent'] as const;

export interface AlternateKey {
  readonly logicalName: string;
  readonly displayName: string;
  readonly columns: readonly string[];
}

export interface LookupMetadata {
  readonly displayName: string;
  readonly targets: readonly string[];
}

export interface ListedTable extends TableSummary {
  readonly metadataId: string;
}

export function text(value: JsonValue | undefined): string {
  return textOf(value) ?? '';
}

function texts(value: JsonValue | undefined): string[] {
  return Array.isArray(value) ? value.map(text) : [];
}

function property(value: JsonValue | undefined, name: string): JsonValue | undefined {
  return isJsonObject(value) ? value[name] : undefined;
}

function labelOf(label: JsonValue | undefined): string | undefined {
  const localized = property(label, 'UserLocalizedLabel') ?? objectsOf(property(label, 'LocalizedLabels'))[0];
  return textOf(property(localized, 'Label')) || undefined;
}

export function readListedTable(table: JsonObject): ListedTable {
  const logicalName = text(table.LogicalName);
  return {
    metadataId: text(table.MetadataId),
    logicalName,
    entitySetName: text(table.EntitySetName),
    displayName: labelOf(table.DisplayName) ?? logicalName,
    primaryIdAttribute: text(table.PrimaryIdAttribute),
    primaryNameAttribute: textOf(table.PrimaryNameAttribute),
    objectTypeCode: typeof table.ObjectTypeCode === 'number' ? table.ObjectTypeCode : 0,
    dataProviderId: textOf(table.DataProviderId),
  };
}

/** The type of a multi-select choice, an image or a file is `Virtual`, and only its name tells which. */
export function typeOf({ AttributeType, AttributeTypeName }: JsonObject): ColumnType {
  const name =
    AttributeType === 'Virtual' ? text(property(AttributeTypeName, 'Value')).replace(/Type$/, '') : AttributeType;
  return COLUMN_TYPES.find((type) => type === name) ?? 'Other';
}

/** `ownerType` is that of the column which `AttributeOf` names. */
export function readColumn(column: JsonObject, dates: readonly JsonObject[], ownerType?: ColumnType): ColumnMetadata {
  const logicalName = text(column.LogicalName);
  const behavior = property(dates.find((date) => date.LogicalName === logicalName)?.DateTimeBehavior, 'Value');
  // An image and its URL belong to the image's id, and a file's name to the file, yet they are columns like any other.
  const isOwn =
    ownerType === 'File' || (ownerType === 'Uniqueidentifier' && logicalName !== `${text(column.AttributeOf)}name`);
  return {
    logicalName,
    displayName: labelOf(column.DisplayName) ?? logicalName,
    type: typeOf(column),
    dateTimeBehavior: DATE_TIME_BEHAVIORS.find((each) => each === behavior),
    attributeOf: isOwn ? undefined : textOf(column.AttributeOf),
  };
}

export function readNavigationProperties(table: string, definition: JsonObject): NavigationProperty[] {
  const manyToOne = (each: JsonObject): NavigationProperty => ({
    kind: 'manyToOne',
    name: text(each.ReferencingEntityNavigationPropertyName),
    target: text(each.ReferencedEntity),
    lookup: text(each.ReferencingAttribute),
  });
  const oneToMany = (each: JsonObject): NavigationProperty => ({
    kind: 'oneToMany',
    name: text(each.ReferencedEntityNavigationPropertyName),
    target: text(each.ReferencingEntity),
    lookup: text(each.ReferencingAttribute),
  });
  // A table that is related to itself stands on both sides.
  const manyToMany = (each: JsonObject): NavigationProperty[] =>
    [1, 2]
      .filter((side) => each[`Entity${side}LogicalName`] === table)
      .map((side) => ({
        kind: 'manyToMany',
        name: text(each[`Entity${side}NavigationPropertyName`]),
        target: text(each[`Entity${3 - side}LogicalName`]),
        intersect: text(each.IntersectEntityName),
        ownColumn: text(each[`Entity${side}IntersectAttribute`]),
        targetColumn: text(each[`Entity${3 - side}IntersectAttribute`]),
      }));
  return [
    ...objectsOf(definition.ManyToOneRelationships).map(manyToOne),
    ...objectsOf(definition.OneToManyRelationships).map(oneToMany),
    ...objectsOf(definition.ManyToManyRelationships).flatMap(manyToMany),
  ].filter(({ name }) => name);
}

export function readLookup(column: JsonObject): LookupMetadata {
  return { displayName: labelOf(column.DisplayName) ?? text(column.LogicalName), targets: texts(column.Targets) };
}

export function readKey(key: JsonObject): AlternateKey {
  const logicalName = text(key.LogicalName);
  return { logicalName, displayName: labelOf(key.DisplayName) ?? logicalName, columns: texts(key.KeyAttributes) };
}

export function readOptions(optionSet: JsonValue | undefined): ChoiceOption[] {
  if (!isJsonObject(optionSet)) return [];
  const options = optionSet.Options ?? [optionSet.FalseOption ?? null, optionSet.TrueOption ?? null];
  return objectsOf(options).flatMap(({ Value: value, Label: label, InvariantName: name }) =>
    typeof value === 'number' ? [{ value, label: labelOf(label) ?? String(value), invariantName: textOf(name) }] : [],
  );
}
