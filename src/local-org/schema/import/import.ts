/** Adds the tables of an `EntityDefinitions` response to the built-in ones. Where the two differ, the built-in win. */
import { ACTIVITY_TYPE, partiesLink } from '../activity-tables';
import { guid, text, type Column, type TableDefinition } from '../column';
import { VERSION_NUMBER } from '../common-columns';
import { BUILT_IN, isActivity } from '../schema';
import { readColumns, schemaNameOf } from './columns';
import { draftOf, finished, type Draft, type Drafts } from './draft';
import { Relationships } from './relationships';
import { readEntityDefinitions, type EntityMetadata } from './response';

/** The service numbers custom tables from here. */
const FIRST_CUSTOM_TYPE_CODE = 10_000;

export type Tally = Record<'tables' | 'columns' | 'relationships', number>;

export interface ImportedMetadata {
  /** All of the org's tables, the built-in ones too. */
  readonly tables: readonly TableDefinition[];
  readonly added: Tally;
  /** Tables with no key or entity set of their own, columns of unknown type, and relationships to what is missing. */
  readonly skipped: Tally;
}

/** It throws one sentence that says why, where the file is no such response. */
export function importMetadata(file: Uint8Array): ImportedMetadata {
  const entities = readEntityDefinitions(file);
  const drafts: Drafts = new Map(BUILT_IN.map((table) => [table.schemaName.toLowerCase(), draftOf(table)]));
  const added: Tally = { tables: 0, columns: 0, relationships: 0 };
  const skipped: Tally = { ...added };

  const define = definer(entities);
  for (const entity of entities) {
    const known = drafts.get(entity.LogicalName);
    const draft = known ?? define(entity);
    if (!draft) {
      skipped.tables++;
      continue;
    }
    const before = known?.columns.size ?? 0;
    skipped.columns += addColumns(draft, entity);
    added.columns += draft.columns.size - before;
    if (!known) added.tables++;
    drafts.set(entity.LogicalName, draft);
  }

  const relationships = new Relationships(drafts);
  const outcomes = relationships.addAll(entities);
  added.relationships = outcomes.filter((outcome) => outcome === 'added').length;
  skipped.relationships = outcomes.filter((outcome) => outcome === 'skipped').length;

  const activities = [...drafts].filter(([, { definition }]) => isActivity(definition)).map(([name]) => name);
  for (const name of activities) relationships.addLink('activityparty', 'activityid', partiesLink(name));
  const tables = [...drafts].map(([name, draft]) => ({
    ...finished(draft, drafts),
    ...(name === 'activitypointer' && { viewOf: activities }),
  }));
  return { tables, added, skipped };
}

/** Starts a table with only its key. Undefined where it has none, or no entity set of its own. */
function definer(entities: readonly EntityMetadata[]): (entity: EntityMetadata) => Draft | undefined {
  const entitySets = new Set(BUILT_IN.map(({ entitySetName }) => entitySetName));
  const typeCodes = new Set(BUILT_IN.map(({ objectTypeCode }) => objectTypeCode));
  let lastCode = entities.reduce((most, each) => Math.max(most, each.ObjectTypeCode ?? 0), FIRST_CUSTOM_TYPE_CODE);
  return (entity) => {
    const { EntitySetName, PrimaryIdAttribute, ObjectTypeCode, DisplayName } = entity;
    if (!EntitySetName || !PrimaryIdAttribute || entitySets.has(EntitySetName)) return undefined;
    const objectTypeCode = ObjectTypeCode && !typeCodes.has(ObjectTypeCode) ? ObjectTypeCode : ++lastCode;
    entitySets.add(EntitySetName);
    typeCodes.add(objectTypeCode);
    const key = entity.Attributes.find(({ LogicalName }) => LogicalName === PrimaryIdAttribute);
    return draftOf({
      schemaName: schemaNameOf(entity),
      entitySetName: EntitySetName,
      displayName: DisplayName,
      displayCollectionName: entity.DisplayCollectionName || DisplayName,
      objectTypeCode,
      primaryName: entity.PrimaryNameAttribute ?? undefined,
      columns: [guid(key ? schemaNameOf(key) : PrimaryIdAttribute, key?.DisplayName ?? '')],
    });
  };
}

/** Returns how many were skipped. */
function addColumns(draft: Draft, { Attributes, Keys }: EntityMetadata): number {
  const { definition } = draft;
  const { columns, shadows, skipped } = readColumns(Attributes);
  const { primaryName } = definition;
  const isShadow = shadows.some(({ schemaName }) => schemaName.toLowerCase() === primaryName);
  // A response that was cut down may lack what every row needs.
  const needed = [
    ...(primaryName && !isShadow && !BUILT_IN.includes(definition) ? [text(primaryName, '', 4000)] : []),
    ...(isActivity(definition) ? [ACTIVITY_TYPE] : []),
    VERSION_NUMBER,
  ];
  for (const column of [...columns, ...needed]) {
    draft.columns.set(column.logicalName, withOptionsOf(draft.columns.get(column.logicalName) ?? column, column));
  }
  draft.definition = { ...definition, keys: Keys, shadows: [...(definition.shadows ?? []), ...shadows] };
  return skipped;
}

/** An org adds options of its own to stock choices. */
function withOptionsOf(column: Column, { options: given = [] }: Column): Column {
  const { options } = column;
  const known = new Set(options?.map(({ value }) => value));
  return options ? { ...column, options: [...options, ...given.filter(({ value }) => !known.has(value))] } : column;
}
