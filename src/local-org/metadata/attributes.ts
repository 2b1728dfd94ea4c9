/** Columns and choices as metadata. */
import { isLookup } from '../../query';
import type { OrgProfile } from '../profile';
import type { Column, Option } from '../schema/column';
import type { Table } from '../schema/schema';
import { CUSTOMIZABLE, EnumValue, identified, Label, managed, type Item } from './item';

export function attributeItem(profile: OrgProfile, table: Table, column: Column): Item {
  const { properties } = baseAttribute(profile, table, column);
  const optionSet = column.options && optionSetItem(profile, table, column);
  return {
    type: `${typeOf(column)}AttributeMetadata`,
    properties: { ...properties, ...specifics(column) },
    navigations: optionSet && { OptionSet: optionSet, GlobalOptionSet: column.optionSet ? optionSet : null },
  };
}

function isLabel({ shadows }: Column): boolean {
  return shadows !== undefined && !isLookup(shadows.column);
}

/** Keys and labels have no type of their own. */
function typeOf(column: Column): string {
  if (isLookup(column) || column.type === 'PartyList') return 'Lookup';
  return column.type === 'Uniqueidentifier' || isLabel(column) ? '' : column.type;
}

export function baseAttribute(profile: OrgProfile, table: Table, column: Column): Item {
  const { logicalName, type, shadows, readOnly, required } = column;
  const isKey = column === table.key;
  const isCustom = isCustomName(logicalName);
  const isWritable = !readOnly && !table.readOnly;
  const typeName = isLabel(column) ? 'Virtual' : type;
  const isVirtual = type === 'MultiSelectPicklist' || type === 'Image' || type === 'File';
  const properties = {
    LogicalName: logicalName,
    SchemaName: column.schemaName,
    EntityLogicalName: table.logicalName,
    DisplayName: new Label(profile, column.displayName),
    Description: new Label(profile, ''),
    AttributeType: new EnumValue('AttributeTypeCode', isVirtual ? 'Virtual' : typeName),
    AttributeTypeName: { Value: `${typeName}Type` },
    AttributeOf: shadows?.column.logicalName ?? column.attributeOf ?? null,
    ColumnNumber: [...table.attributes.keys()].indexOf(logicalName) + 1,
    RequiredLevel: managed(
      new EnumValue('AttributeRequiredLevel', isKey || required ? 'SystemRequired' : 'None'),
      'canmodifyrequirementlevelsettings',
    ),
    IsPrimaryId: isKey,
    IsPrimaryName: logicalName === table.primaryName,
    IsCustomAttribute: isCustom,
    IsManaged: !isCustom,
    IsLogical: shadows !== undefined,
    IsSecured: false,
    IsValidForRead: !column.hidden,
    IsValidForCreate: isWritable,
    IsValidForUpdate: isWritable && !isKey,
    IsValidForForm: !shadows && !isKey,
    IsValidForGrid: !shadows && !isKey,
    IsValidODataAttribute: !shadows && !column.fetchXmlOnly,
    IsValidForAdvancedFind: managed(!shadows, 'canmodifysearchsettings'),
    IsAuditEnabled: managed(false, 'canmodifyauditsettings'),
    IsFilterable: !shadows,
    IsRetrievable: !shadows,
    IsSearchable: false,
    SourceType: 0,
    DeprecatedVersion: null,
    ...CUSTOMIZABLE,
    ...identified(`${table.logicalName}.${logicalName}`),
  };
  return { type: 'AttributeMetadata', properties };
}

/** It starts with a publisher's prefix. The stock names that only look so are excepted. */
export function isCustomName(name: string): boolean {
  return /^(?!address\d_|entityimage_)[a-z][a-z\d]*_(?!base$)/.test(name);
}

function specifics(column: Column): Item['properties'] {
  const { range: [min, max] = [], precision, defaultValue } = column;
  const bounds = { MinValue: Number(min ?? 0), MaxValue: Number(max ?? 0) };
  switch (typeOf(column)) {
    case 'String':
      return {
        MaxLength: column.maxLength,
        Format: new EnumValue('StringFormat', 'Text'),
        FormatName: { Value: 'Text' },
      };
    case 'Memo':
      return { MaxLength: column.maxLength, Format: new EnumValue('StringFormat', 'TextArea') };
    case 'Integer':
      return { ...bounds, Format: new EnumValue('IntegerFormat', 'None') };
    case 'BigInt':
      return bounds;
    case 'Decimal':
    case 'Double':
      return { ...bounds, Precision: precision };
    case 'Money':
      return { ...bounds, Precision: precision, PrecisionSource: 2, IsBaseCurrency: column.readOnly ?? false };
    case 'DateTime':
      return {
        Format: new EnumValue('DateTimeFormat', column.showsDateOnly ? 'DateOnly' : 'DateAndTime'),
        DateTimeBehavior: { Value: column.behavior },
      };
    case 'Lookup':
      return { Targets: column.targets ?? [] };
    case 'Boolean':
      return { DefaultValue: defaultValue === 1 };
    default:
      return column.options ? { DefaultFormValue: defaultValue ?? -1 } : {};
  }
}

export function optionSetItem(profile: OrgProfile, table: Table, column: Column): Item {
  const { options = [], optionSet, type } = column;
  const name = optionSet ?? `${table.logicalName}_${column.logicalName}`;
  const statuses = table.attributes.get('statuscode')?.options;
  const listed = options.map(({ value, label, invariantName, state }: Option) => ({
    Value: value,
    Label: new Label(profile, label),
    Description: new Label(profile, ''),
    Color: null,
    IsManaged: true,
    ...(type === 'Status' && { State: state }),
    ...(type === 'State' && {
      InvariantName: invariantName ?? label,
      DefaultStatus: statuses?.find((status) => status.state === value)?.value,
    }),
  }));
  const properties = {
    Name: name,
    DisplayName: new Label(profile, column.displayName),
    Description: new Label(profile, ''),
    IsGlobal: optionSet !== undefined,
    IsCustomOptionSet: isCustomName(optionSet ?? column.logicalName),
    IsManaged: true,
    OptionSetType: new EnumValue('OptionSetType', type === 'MultiSelectPicklist' ? 'Picklist' : type),
    ...(type === 'Boolean' ? { FalseOption: listed[0], TrueOption: listed[1] } : { Options: listed }),
    ...CUSTOMIZABLE,
    ...identified(`choice ${name}`),
  };
  return { type: type === 'Boolean' ? 'BooleanOptionSetMetadata' : 'OptionSetMetadata', properties };
}
