/** A table's attributes as the local org's columns. */
import * as declare from '../column';
import type { Column, Option, Shadow } from '../column';
import type { AttributeMetadata } from './response';

/** The org fills these in, in whichever table they stand. */
const SET_BY_THE_ORG =
  /^(?:(?:created|modified)(?:on|by|onbehalfby)|owning(?:user|team|businessunit)|versionnumber|exchangerate|activitytypecode)$/;
const BEHAVIORS = ['DateOnly', 'TimeZoneIndependent'] as const;
const MAX_TEXT_LENGTH = 4000;
const MAX_MEMO_LENGTH = 1_048_576;

export interface ReadColumns {
  readonly columns: readonly Column[];
  readonly shadows: readonly Shadow[];
  /** How many attributes are of a type that the local org lacks. */
  readonly skipped: number;
}

export function readColumns(attributes: readonly AttributeMetadata[]): ReadColumns {
  const byName = new Map(attributes.map((each) => [each.LogicalName, each]));
  const columns = new Map<string, Column>();
  const shadows: Shadow[] = [];
  let skipped = 0;
  for (const attribute of attributes) {
    const shadow = shadowOf(attribute, byName.get(attribute.AttributeOf ?? ''));
    const [own, ...companions] = shadow ? [] : columnsOf(attribute, byName);
    if (shadow) shadows.push(shadow);
    else if (!own) skipped++;
    else if (!columns.has(own.logicalName)) columns.set(own.logicalName, restricted(own, attribute));
    // An image or a file knows its own companions, which the response may list before it, or not at all.
    for (const companion of companions) columns.set(companion.logicalName, companion);
  }
  return { columns: [...columns.values()], shadows, skipped };
}

/** A schema name differs from its logical name only in case. */
export function schemaNameOf({
  LogicalName,
  SchemaName,
}: Pick<AttributeMetadata, 'LogicalName' | 'SchemaName'>): string {
  return SchemaName && /^\w+$/.test(SchemaName) && SchemaName.toLowerCase() === LogicalName ? SchemaName : LogicalName;
}

function typeOf({ AttributeType, AttributeTypeName }: AttributeMetadata): string {
  return AttributeType === 'Virtual'
    ? (AttributeTypeName?.Value?.replace(/Type$/, '') ?? AttributeType)
    : AttributeType;
}

function shadowOf(attribute: AttributeMetadata, owner: AttributeMetadata | undefined): Shadow | undefined {
  if (!owner) return undefined;
  const ofLookup = /^(?:Lookup|Customer|Owner)$/.test(owner.AttributeType);
  const ofChoice = /Picklist$|^(?:Boolean|State|Status|EntityName)$/.test(typeOf(owner));
  const shadow = { schemaName: schemaNameOf(attribute), of: owner.LogicalName };
  if (ofLookup && attribute.AttributeType === 'EntityName') return { ...shadow, part: 'type' };
  return (ofLookup || ofChoice) && attribute.LogicalName.endsWith('name') ? { ...shadow, part: 'name' } : undefined;
}

/** The column, then any that come with it. None for a type that the local org lacks. */
function columnsOf(attribute: AttributeMetadata, siblings: ReadonlyMap<string, AttributeMetadata>): Column[] {
  const { LogicalName, DisplayName: label, MaxLength, Precision } = attribute;
  const name = schemaNameOf(attribute);
  const places = (column: Column, most: number): Column => ({
    ...column,
    precision: Math.min(Precision ?? column.precision ?? most, most),
  });
  const type = typeOf(attribute);
  switch (type) {
    case 'String': {
      const isComposed = LogicalName === 'fullname' && siblings.has('lastname');
      return [declare.text(name, label, MaxLength ?? MAX_TEXT_LENGTH, { readOnly: isComposed })];
    }
    case 'Memo':
      return [declare.memo(name, label, { maxLength: MaxLength ?? MAX_MEMO_LENGTH })];
    case 'Integer':
      return [declare.integer(name, label)];
    case 'BigInt':
      return [declare.bigInt(name, label)];
    case 'Decimal':
      return [places(declare.decimal(name, label), 10)];
    case 'Double':
      return [places(declare.double(name, label), 5)];
    case 'Money': {
      const isBase = LogicalName.endsWith('_base') && siblings.has(LogicalName.replace(/_base$/, ''));
      return [places(declare.amount(name, label, { readOnly: isBase }), 4)];
    }
    case 'DateTime': {
      const behavior = BEHAVIORS.find((each) => each === attribute.DateTimeBehavior?.Value) ?? 'UserLocal';
      const showsDateOnly = behavior === 'DateOnly' || attribute.Format === 'DateOnly';
      return [declare.dateTime(name, label, { behavior, showsDateOnly })];
    }
    case 'Boolean': {
      const { FalseOption, TrueOption } = attribute.OptionSet ?? {};
      const labels = [FalseOption?.Label || 'No', TrueOption?.Label || 'Yes'];
      return [declare.yesNo(name, label, labels, { defaultValue: Number(attribute.DefaultValue === true) })];
    }
    case 'Picklist':
    case 'MultiSelectPicklist':
    case 'State':
    case 'Status':
      return [declare.column(type, name, label, choiceOf(attribute, siblings.get('statecode')))];
    case 'Lookup':
    case 'Customer':
      return [declare.lookup(name, label, [], { type, targets: attribute.Targets })];
    case 'Owner':
      return [declare.lookup(name, label, [], { type, targets: ['systemuser', 'team'] })];
    case 'Uniqueidentifier':
    case 'EntityName':
      return [declare.column(type, name, label)];
    case 'ManagedProperty':
      return [declare.managedProperty(name, label, { defaultValue: Number(LogicalName !== 'ishidden') })];
    case 'PartyList':
      return [declare.partyList(name, label)];
    case 'Image':
      return declare.image(name, label);
    case 'File':
      return declare.file(name, label);
    default:
      return [];
  }
}

function choiceOf(attribute: AttributeMetadata, stateColumn: AttributeMetadata | undefined): Partial<Column> {
  const { AttributeType: type } = attribute;
  const set = attribute.OptionSet ?? attribute.GlobalOptionSet;
  // Where the response does not give a status's state, a state of the same label is taken.
  const stateNamed = (label: string): number | undefined =>
    stateColumn?.OptionSet?.Options.find(({ Label }) => Label === label)?.Value;
  const options = (set?.Options ?? []).map(({ Value, Label, State, InvariantName }): Option => ({
    value: Value,
    label: Label,
    invariantName: InvariantName ?? undefined,
    state: type === 'Status' ? (State ?? stateNamed(Label)) : undefined,
  }));
  return {
    options,
    optionSet: (set?.IsGlobal && set.Name) || undefined,
    defaultValue: type === 'State' ? (options[0]?.value ?? 0) : undefined,
  };
}

/** `IsValidODataAttribute` is not heeded: it is false on the columns that an activity inherits, which OData reads. */
function restricted(column: Column, { AttributeOf, IsValidForRead }: AttributeMetadata): Column {
  const isDerived = Boolean(AttributeOf) && column.type !== 'Image';
  const hidden = IsValidForRead === false;
  return {
    ...column,
    hidden,
    attributeOf: column.attributeOf ?? AttributeOf ?? undefined,
    readOnly: column.readOnly || isDerived || SET_BY_THE_ORG.test(column.logicalName),
    fetchXmlOnly: column.fetchXmlOnly || isDerived || hidden,
  };
}
