/** The schema as the service's metadata sets. */
import type { OrgState } from '../context';
import { isVersion8, type OrgProfile } from '../profile';
import { columnOf, isActivity, tableOf, type Relationship, type Schema, type Table } from '../schema/schema';
import { attributeItem, baseAttribute, isCustomName, optionSetItem } from './attributes';
import { CUSTOMIZABLE, EnumValue, identified, Label, managed, type Item, type ItemSet } from './item';

export const METADATA_SETS = ['EntityDefinitions', 'RelationshipDefinitions', 'GlobalOptionSetDefinitions'] as const;
type Definitions = Readonly<Record<string, ItemSet>>;

const built = new WeakMap<Schema, Definitions>();

export function definitionsOf({ profile, schema }: OrgState): Definitions {
  const definitions = built.get(schema) ?? define(profile, schema);
  built.set(schema, definitions);
  return definitions;
}

function define(profile: OrgProfile, schema: Schema): Record<(typeof METADATA_SETS)[number], ItemSet> {
  const tables = [...schema.tables.values()];
  const oneToMany = setOf(schema.relationships.map(oneToManyItem));
  const manyToMany = setOf(tables.flatMap(manyToManyItems));
  const attributes = tables.map((table) =>
    [...table.attributes.values()].map((column) => attributeItem(profile, table, column)),
  );
  const account = tableOf(schema, 'account');
  const attributeSet = { base: baseAttribute(profile, account, account.key), casts: castsOf(attributes.flat()) };
  const anyKey = keyItem(profile, account, { logicalName: '', displayName: '', columns: [] });

  const lookupsOf = byTable(oneToMany, 'ReferencingEntity');
  const childrenOf = byTable(oneToMany, 'ReferencedEntity');
  const peersOf = byTable(manyToMany, 'Entity1LogicalName', 'Entity2LogicalName', 'IntersectEntityName');
  const entities = tables.map((table, index): Item => ({
    type: 'EntityMetadata',
    properties: entityProperties(profile, table),
    navigations: {
      Attributes: { ...attributeSet, items: attributes[index] ?? [] },
      Keys: { base: anyKey, items: table.keys?.map((key) => keyItem(profile, table, key)) ?? [] },
      ManyToOneRelationships: lookupsOf(table),
      OneToManyRelationships: childrenOf(table),
      ManyToManyRelationships: peersOf(table),
    },
  }));
  const relationships = [...oneToMany.items, ...manyToMany.items];
  const choices = tables.flatMap((table) =>
    table.columns.filter(({ optionSet }) => optionSet).map((column) => optionSetItem(profile, table, column)),
  );
  const anyChoice = optionSetItem(profile, account, columnOf(account, 'statecode'));
  const anyBoolean = optionSetItem(profile, account, columnOf(account, 'donotemail'));
  return {
    EntityDefinitions: setOf(entities),
    RelationshipDefinitions: {
      base: commonTo('RelationshipMetadataBase', oneToMany.base, manyToMany.base),
      items: relationships,
      casts: castsOf(relationships),
    },
    GlobalOptionSetDefinitions: {
      base: commonTo('OptionSetMetadataBase', anyChoice, anyBoolean),
      items: [...new Map(choices.map((choice) => [choice.properties.Name, choice])).values()],
      casts: castsOf([anyChoice, anyBoolean]),
    },
  };
}

function setOf(items: readonly Item[]): ItemSet {
  return { base: items[0] ?? { type: '', properties: {} }, items };
}

/** Finds the relationships that name a table in one of these properties. */
function byTable(set: ItemSet, ...sides: string[]): (table: Table) => ItemSet {
  const groups = new Map<unknown, Set<Item>>();
  for (const item of set.items) {
    for (const name of sides.map((side) => item.properties[side])) {
      groups.set(name, (groups.get(name) ?? new Set<Item>()).add(item));
    }
  }
  return ({ logicalName }) => ({ ...set, items: [...(groups.get(logicalName) ?? [])] });
}

function castsOf(items: readonly Item[]): Map<string, Item> {
  return new Map(items.map((item) => [item.type, item]));
}

function commonTo(type: string, first: Item, second: Item): Item {
  return {
    type,
    properties: Object.fromEntries(Object.entries(first.properties).filter(([name]) => name in second.properties)),
  };
}

function entityProperties(profile: OrgProfile, table: Table): Item['properties'] {
  const { logicalName, entitySetName, intersects } = table;
  const isOwned = table.attributes.get('ownerid')?.type === 'Owner';
  return {
    LogicalName: logicalName,
    SchemaName: table.schemaName,
    EntitySetName: entitySetName,
    LogicalCollectionName: entitySetName,
    CollectionSchemaName: entitySetName.replace(logicalName.slice(0, -1), table.schemaName.slice(0, -1)),
    ExternalName: null,
    ExternalCollectionName: null,
    DisplayName: new Label(profile, intersects ? '' : table.displayName),
    DisplayCollectionName: new Label(profile, intersects ? '' : table.displayCollectionName),
    Description: new Label(profile, ''),
    PrimaryIdAttribute: table.key.logicalName,
    PrimaryNameAttribute: table.primaryName ?? null,
    PrimaryImageAttribute: table.images[0] ?? null,
    ObjectTypeCode: table.objectTypeCode,
    OwnershipType: new EnumValue('OwnershipTypes', isOwned ? 'UserOwned' : intersects ? 'None' : 'OrganizationOwned'),
    IsActivity: isActivity(table),
    IsIntersect: intersects !== undefined,
    IsCustomEntity: isCustomName(logicalName),
    IsLogicalEntity: false,
    IsChildEntity: false,
    IsPrivate: false,
    IsManaged: true,
    IsValidForAdvancedFind: !intersects && logicalName !== 'owner',
    IsAuditEnabled: managed(false, 'canmodifyauditsettings'),
    HasActivities: [...table.navigations.values()].some(({ name }) => name.endsWith('_ActivityPointers')),
    HasNotes: table.navigations.has(`${table.schemaName}_Annotation`),
    ChangeTrackingEnabled: false,
    TableType: 'Standard',
    ...(isVersion8(profile) ? {} : { DataProviderId: null }),
    ...CUSTOMIZABLE,
    ...identified(logicalName),
  };
}

function keyItem(profile: OrgProfile, table: Table, key: NonNullable<Table['keys']>[number]): Item {
  const properties = {
    LogicalName: key.logicalName,
    SchemaName: key.logicalName,
    DisplayName: new Label(profile, key.displayName),
    KeyAttributes: key.columns,
    EntityKeyIndexStatus: 'Active',
    ...identified(`key ${table.logicalName}.${key.logicalName}`),
  };
  return { type: 'EntityKeyMetadata', properties };
}

function relationshipItem(kind: string, name: string, properties: Item['properties']): Item {
  return {
    type: `${kind}Metadata`,
    properties: {
      SchemaName: name,
      RelationshipType: new EnumValue('RelationshipType', kind),
      IsCustomRelationship: false,
      IsManaged: true,
      IsValidForAdvancedFind: true,
      ...properties,
      ...CUSTOMIZABLE,
      ...identified(`relationship ${name}`),
    },
  };
}

function oneToManyItem({
  name,
  navigation,
  collection,
  referenced,
  referencing,
  lookup,
  onDelete,
  hierarchical,
}: Relationship): Item {
  return relationshipItem('OneToManyRelationship', name, {
    ReferencedEntity: referenced.logicalName,
    ReferencedAttribute: referenced.key.logicalName,
    ReferencedEntityNavigationPropertyName: collection,
    ReferencingEntity: referencing.logicalName,
    ReferencingAttribute: lookup.logicalName,
    ReferencingEntityNavigationPropertyName: navigation,
    IsHierarchical: hierarchical ?? false,
    CascadeConfiguration: {
      ...Object.fromEntries(['Assign', 'Merge', 'Reparent', 'Share', 'Unshare'].map((action) => [action, 'NoCascade'])),
      Delete: new EnumValue('CascadeType', onDelete),
    },
  });
}

function manyToManyItems({ logicalName, intersects }: Table): Item[] {
  if (!intersects) return [];
  const { name } = intersects;
  const sides = intersects.sides.flatMap(({ table, column, navigation }, index): [string, string | null][] => [
    [`Entity${index + 1}LogicalName`, table],
    [`Entity${index + 1}IntersectAttribute`, column],
    [`Entity${index + 1}NavigationPropertyName`, navigation],
  ]);
  return [
    relationshipItem('ManyToManyRelationship', name, {
      IntersectEntityName: logicalName,
      ...Object.fromEntries(sides),
    }),
  ];
}
