/** Reads an `EntityDefinitions` response, as far as the local org has a use for it. */
import { z } from 'zod';
import { decodeText } from '../../../query';

/** These names go into SQL and JSON as they are. SQLite and JavaScript keep a few for themselves. */
const logicalName = z.string().regex(/^(?!sqlite_|constructor$)[a-z][a-z\d_]*$/, 'not a logical name');
const name = z.string().regex(/^\w*$/, 'not a name');
/** A value that the service may leave null. What depends on it is then skipped. */
const textOrNone = z
  .string()
  .nullable()
  .transform((text) => text ?? '');
const listOf = <T extends z.ZodType>(item: T): z.ZodType<z.output<T>[]> =>
  z
    .array(item)
    .nullish()
    .transform((items) => items ?? []);

const localized = z.object({ Label: z.string().nullish() });
const label = z
  .object({ UserLocalizedLabel: localized.nullish(), LocalizedLabels: listOf(localized) })
  .nullish()
  .transform((each) => (each?.UserLocalizedLabel ?? each?.LocalizedLabels[0])?.Label ?? '');
const wrapped = z.object({ Value: z.string().nullish() }).nullish();

const option = z.object({
  Value: z.int(),
  Label: label,
  State: z.int().nullish(),
  InvariantName: z.string().nullish(),
});
const optionSet = z.object({
  Name: z.string().nullish(),
  IsGlobal: z.boolean().nullish(),
  Options: listOf(option),
  FalseOption: option.nullish(),
  TrueOption: option.nullish(),
});

const attribute = z.object({
  LogicalName: logicalName,
  SchemaName: z.string().nullish(),
  DisplayName: label,
  AttributeType: textOrNone,
  AttributeTypeName: wrapped,
  AttributeOf: z.string().nullish(),
  IsValidForRead: z.boolean().nullish(),
  MaxLength: z.int().positive().nullish().catch(undefined),
  Precision: z.int().min(0).nullish(),
  Format: z.string().nullish(),
  DateTimeBehavior: wrapped,
  DefaultValue: z.unknown().optional(),
  Targets: listOf(z.string()),
  OptionSet: optionSet.nullish(),
  GlobalOptionSet: optionSet.nullish(),
});

/** A table's own name may be left out of its relationships. */
const oneToMany = z.object({
  SchemaName: name.nullish(),
  ReferencingEntity: z.string().optional(),
  ReferencingAttribute: z.string(),
  ReferencedEntity: z.string().optional(),
  ReferencingEntityNavigationPropertyName: name.nullish(),
  ReferencedEntityNavigationPropertyName: name.nullish(),
  IsHierarchical: z.boolean().nullish(),
  CascadeConfiguration: z.object({ Delete: z.string().nullish() }).nullish(),
});

const manyToMany = z.object({
  SchemaName: name.nullish(),
  IntersectEntityName: textOrNone,
  Entity1LogicalName: z.string(),
  Entity1IntersectAttribute: textOrNone,
  Entity1NavigationPropertyName: name.nullish(),
  Entity2LogicalName: z.string(),
  Entity2IntersectAttribute: textOrNone,
  Entity2NavigationPropertyName: name.nullish(),
});

const alternateKey = z
  .object({ LogicalName: textOrNone.default(''), DisplayName: label, KeyAttributes: listOf(z.string()) })
  .transform((key) => ({ logicalName: key.LogicalName, displayName: key.DisplayName, columns: key.KeyAttributes }));

const entity = z.object({
  LogicalName: logicalName,
  SchemaName: z.string().nullish(),
  /** Null for the few tables that the Web API cannot reach. */
  EntitySetName: name.nullable(),
  DisplayName: label,
  DisplayCollectionName: label,
  ObjectTypeCode: z.int().nullish(),
  PrimaryIdAttribute: logicalName.nullable(),
  PrimaryNameAttribute: logicalName.nullish(),
  Attributes: listOf(attribute),
  Keys: listOf(alternateKey),
  ManyToOneRelationships: listOf(oneToMany),
  OneToManyRelationships: listOf(oneToMany),
  ManyToManyRelationships: listOf(manyToMany),
});

export type EntityMetadata = z.output<typeof entity>;
export type AttributeMetadata = z.output<typeof attribute>;
export type OneToManyMetadata = z.output<typeof oneToMany>;
export type ManyToManyMetadata = z.output<typeof manyToMany>;

const response = z.object({ value: z.array(entity).min(1, 'empty') });

/** The tables of a response for many, or for one. It throws one sentence that says why the file is neither. */
export function readEntityDefinitions(bytes: Uint8Array): EntityMetadata[] {
  const json = jsonOf(bytes);
  const has = (property: string): boolean => typeof json === 'object' && json !== null && property in json;
  const refusal = z.object({ error: z.object({ message: z.string() }) }).safeParse(json).data;
  if (refusal) throw new Error(`It holds an error from the org, not its tables: ${refusal.error.message}`);
  if (!has('value') && !has('LogicalName')) notAResponse('it has no "value" that lists tables');
  const read = (has('value') ? response.transform(({ value }) => value) : entity.transform((one) => [one])).safeParse(
    json,
    { error: ({ input }) => (input === undefined ? 'missing' : 'of the wrong type') },
  );
  if (read.success) return read.data;
  const [{ path, message } = { path: [], message: '' }] = read.error.issues;
  return notAResponse(`${z.core.toDotPath(path)} is ${message}`);
}

function jsonOf(bytes: Uint8Array): unknown {
  const text = decodeText(bytes);
  if (text === undefined) throw new Error('It is not text in UTF-8, UTF-16 or Windows-1252.');
  if (!text.trim()) throw new Error('It is empty.');
  try {
    return JSON.parse(text);
  } catch (error) {
    throw new Error(`It is not JSON: ${(error as Error).message}.`, { cause: error });
  }
}

function notAResponse(reason: string): never {
  throw new Error(`It is not an EntityDefinitions response: ${reason}.`);
}
