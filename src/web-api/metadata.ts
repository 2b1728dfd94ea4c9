/** Loads the org's table definitions as they are needed. */
import {
  requestUrl,
  type ChoiceOption,
  type ColumnMetadata,
  type ColumnType,
  type MetadataSource,
  type NavigationProperty,
  type TableMetadata,
  type TableSummary,
} from '../query';
import { systemClock, type Clock } from './clock';
import type { Connection } from './connect';
import { ServiceError } from './errors';
import { Gate, MAX_IN_FLIGHT } from './gate';
import { isJsonObject, objectsOf, textOf, type JsonObject, type JsonValue } from './json';
import { bodyOf } from './response';

/** How long a failure stands before the org is asked again: completion asks on every keystroke. */
const REFUSAL_LIFETIME = 30_000;
const FAULT_LIFETIME = 2000;

const TABLE_PROPERTIES = 'LogicalName,EntitySetName,DisplayName,PrimaryIdAttribute,PrimaryNameAttribute,ObjectTypeCode';
const TABLE_PARTS = [
  'Attributes($select=LogicalName,AttributeType,AttributeTypeName,DisplayName,AttributeOf,IsValidForRead)',
  'ManyToOneRelationships($select=ReferencingAttribute,ReferencedEntity,ReferencingEntityNavigationPropertyName)',
  'OneToManyRelationships($select=ReferencingEntity,ReferencingAttribute,ReferencedEntityNavigationPropertyName)',
  'ManyToManyRelationships($select=Entity1LogicalName,Entity2LogicalName,Entity1NavigationPropertyName,' +
    'Entity2NavigationPropertyName,IntersectEntityName,Entity1IntersectAttribute,Entity2IntersectAttribute)',
].join(',');

const CHOICE_TYPES: readonly ColumnType[] = ['Picklist', 'State', 'Status', 'MultiSelectPicklist', 'Boolean'];
const COLUMN_TYPES: readonly ColumnType[] = [
  ...CHOICE_TYPES,
  ...(['String', 'Memo', 'Integer', 'BigInt', 'Decimal', 'Double', 'Money', 'DateTime'] as const),
  ...(['Lookup', 'Customer', 'Owner', 'Uniqueidentifier', 'EntityName'] as const),
  ...(['ManagedProperty', 'Image', 'File', 'PartyList'] as const),
];
const DATE_TIME_BEHAVIORS = ['UserLocal', 'DateOnly', 'TimeZoneIndependent'] as const;

interface ListedTable extends TableSummary {
  readonly metadataId: string;
}

export function createMetadataSource(
  { client, apiVersion }: Pick<Connection, 'client' | 'apiVersion'>,
  clock: Clock = systemClock,
): MetadataSource {
  // A definition can take many seconds, and a query's rows must not queue behind several.
  const gate = new Gate(clock, MAX_IN_FLIGHT - 2);
  const get = async (path: string, parameters: Record<string, string>): Promise<JsonObject> =>
    bodyOf(await gate.pass(() => client.send({ url: requestUrl(path, parameters) })));
  // Version 8 is not known to take a logical name as the key.
  const pathOf = ({ logicalName, metadataId }: ListedTable): string =>
    `EntityDefinitions(${apiVersion < 9 ? metadataId : `LogicalName='${logicalName}'`})`;
  const columnsOfType = async (
    table: ListedTable,
    type: string,
    query: Record<string, string>,
  ): Promise<JsonObject[]> =>
    objectsOf((await get(`${pathOf(table)}/Attributes/Microsoft.Dynamics.CRM.${type}AttributeMetadata`, query)).value);

  const listCache = createCache<readonly ListedTable[]>(clock);
  const tableCache = createCache<TableMetadata>(clock);
  const choiceCache = createCache<ReadonlyMap<string, readonly ChoiceOption[]>>(clock);

  const tables = (): Promise<readonly ListedTable[]> =>
    listCache('', async () =>
      objectsOf((await get('EntityDefinitions', { $select: TABLE_PROPERTIES })).value)
        .map(readListedTable)
        .filter(({ entitySetName }) => entitySetName)
        .sort((a, b) => (a.logicalName < b.logicalName ? -1 : 1)),
    );
  const find = async (name: string): Promise<ListedTable | undefined> =>
    (await tables()).find(({ logicalName }) => logicalName === name);

  const loadTable = async (table: ListedTable): Promise<TableMetadata> => {
    const [definition, dates] = await Promise.all([
      get(pathOf(table), { $select: 'LogicalName', $expand: TABLE_PARTS }),
      columnsOfType(table, 'DateTime', { $select: 'LogicalName,DateTimeBehavior' }).catch((error: unknown) => {
        if (isRefusal(error)) return [];
        throw error;
      }),
    ]);
    const attributes = objectsOf(definition.Attributes);
    const types = new Map(attributes.map((column) => [column.LogicalName, typeOf(column)]));
    const columns = attributes
      .filter((column) => column.IsValidForRead !== false)
      .map((column) => readColumn(column, dates, types.get(column.AttributeOf)));
    return { ...table, columns, navigationProperties: readNavigationProperties(table.logicalName, definition) };
  };

  return {
    apiVersion,
    tables,
    async table(name) {
      const table = await find(name);
      return table && tableCache(name, () => loadTable(table));
    },
    async options(name, { type, logicalName }) {
      const table = CHOICE_TYPES.includes(type) ? await find(name) : undefined;
      if (!table) return [];
      const choices = await choiceCache(`${name} ${type}`, async () => {
        const columns = await columnsOfType(table, type, { $select: 'LogicalName', $expand: 'OptionSet' });
        return new Map(columns.map((column) => [text(column.LogicalName), readOptions(column.OptionSet)]));
      });
      return choices.get(logicalName) ?? [];
    },
  };
}

function isRefusal(error: unknown): boolean {
  return error instanceof ServiceError && !error.isBusy && (error.status < 500 || error.status === 501);
}

/** Callers that ask at the same time share one request. */
function createCache<T>(clock: Clock): (key: string, load: () => Promise<T>) => Promise<T> {
  const entries = new Map<string, { readonly result: Promise<T>; until: number }>();
  return (key, load) => {
    const cached = entries.get(key);
    if (cached && clock.now() < cached.until) return cached.result;
    const entry = { result: load(), until: Infinity };
    entry.result.catch((error: unknown) => {
      entry.until = clock.now() + (isRefusal(error) ? REFUSAL_LIFETIME : FAULT_LIFETIME);
    });
    entries.set(key, entry);
    return entry.result;
  };
}

function text(value: JsonValue | undefined): string {
  return textOf(value) ?? '';
}

function property(value: JsonValue | undefined, name: string): JsonValue | undefined {
  return isJsonObject(value) ? value[name] : undefined;
}

function labelOf(label: JsonValue | undefined): string | undefined {
  const localized = property(label, 'UserLocalizedLabel') ?? objectsOf(property(label, 'LocalizedLabels'))[0];
  return textOf(property(localized, 'Label')) || undefined;
}

function readListedTable(table: JsonObject): ListedTable {
  const logicalName = text(table.LogicalName);
  return {
    metadataId: text(table.MetadataId),
    logicalName,
    entitySetName: text(table.EntitySetName),
    displayName: labelOf(table.DisplayName) ?? logicalName,
    primaryIdAttribute: text(table.PrimaryIdAttribute),
    primaryNameAttribute: textOf(table.PrimaryNameAttribute),
    objectTypeCode: typeof table.ObjectTypeCode === 'number' ? table.ObjectTypeCode : 0,
  };
}

/** The type of a multi-select choice, an image or a file is `Virtual`, and only its name tells which. */
function typeOf({ AttributeType, AttributeTypeName }: JsonObject): ColumnType {
  const name =
    AttributeType === 'Virtual' ? text(property(AttributeTypeName, 'Value')).replace(/Type$/, '') : AttributeType;
  return COLUMN_TYPES.find((type) => type === name) ?? 'Other';
}

/** `ownerType` is that of the column which `AttributeOf` names. */
function readColumn(column: JsonObject, dates: readonly JsonObject[], ownerType?: ColumnType): ColumnMetadata {
  const logicalName = text(column.LogicalName);
  const behavior = property(dates.find((date) => date.LogicalName === logicalName)?.DateTimeBehavior, 'Value');
  // An image and its URL belong to the image's id, and a file's name to the file, yet they are columns like any other.
  const isShadow = ownerType !== 'Uniqueidentifier' && ownerType !== 'File';
  return {
    logicalName,
    displayName: labelOf(column.DisplayName) ?? logicalName,
    type: typeOf(column),
    dateTimeBehavior: DATE_TIME_BEHAVIORS.find((each) => each === behavior),
    attributeOf: isShadow ? textOf(column.AttributeOf) : undefined,
  };
}

function readNavigationProperties(table: string, definition: JsonObject): NavigationProperty[] {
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

function readOptions(optionSet: JsonValue | undefined): ChoiceOption[] {
  if (!isJsonObject(optionSet)) return [];
  const options = optionSet.Options ?? [optionSet.FalseOption ?? null, optionSet.TrueOption ?? null];
  return objectsOf(options).flatMap(({ Value: value, Label: label, InvariantName: name }) =>
    typeof value === 'number' ? [{ value, label: labelOf(label) ?? String(value), invariantName: textOf(name) }] : [],
  );
}
