/** The fixed words of both languages, for checks and completion. */
import type { ColumnMetadata, ColumnType } from '../model/metadata';
import { CONDITION_OPERATORS, OPERATORS, type OperatorDefinition } from '../model/operators';
import { AGGREGATES, DATE_GROUPINGS, FILTER_LINK_TYPES, JOIN_LINK_TYPES } from '../model/tree';
import type { OutlineElement } from './xml-outline';

/** The options that people write, in the order that they usually write them. */
export const QUERY_OPTIONS: Readonly<Record<string, string>> = {
  $select: 'columns to return',
  $filter: 'rows to return',
  $orderby: 'sort order',
  $expand: 'related rows',
  $top: 'the first rows only',
  $count: 'also count the rows',
  $apply: 'group and aggregate',
  savedQuery: 'run a system view',
  userQuery: 'run a personal view',
  fetchXml: 'run FetchXML',
};

export const COMPARISONS: Readonly<Record<string, string>> = {
  eq: 'equals',
  ne: 'does not equal',
  gt: 'greater than',
  ge: 'greater than or equal',
  lt: 'less than',
  le: 'less than or equal',
};

export const FETCHXML_OPERATORS: readonly string[] = [
  ...Object.keys(COMPARISONS),
  'null',
  'not-null',
  ...CONDITION_OPERATORS.filter((operator) => !OPERATORS[operator].odataOnly),
];

const BOOLEAN_ATTRIBUTE =
  /^(?:distinct|returntotalrecordcount|useraworderby|latematerialize|no-lock|intersect|groupby|usertimezone|descending|isquickfindfields)$/;

/** What a FetchXML attribute may hold, where that is a fixed list. */
export function fixedValues({ name, parent }: OutlineElement, attribute: string): readonly string[] | undefined {
  if (attribute === 'aggregate' && name === 'attribute') return AGGREGATES;
  if (attribute === 'aggregate' || BOOLEAN_ATTRIBUTE.test(attribute)) return ['true', 'false'];
  if (attribute === 'link-type') return parent?.name === 'filter' ? FILTER_LINK_TYPES : JOIN_LINK_TYPES;
  if (attribute === 'dategrouping') return DATE_GROUPINGS;
  if (attribute === 'rowaggregate') return ['CountChildren'];
  return attribute === 'type' ? ['and', 'or'] : undefined;
}

/** Columns of one kind take the same values and operators. */
export type ValueKind = 'text' | 'number' | 'choice' | 'multiSelect' | 'boolean' | 'date' | 'reference';

const KINDS: Readonly<Record<ColumnType, ValueKind | undefined>> = {
  String: 'text',
  Memo: 'text',
  Integer: 'number',
  BigInt: 'number',
  Decimal: 'number',
  Double: 'number',
  Money: 'number',
  Boolean: 'boolean',
  ManagedProperty: 'boolean',
  Picklist: 'choice',
  State: 'choice',
  Status: 'choice',
  MultiSelectPicklist: 'multiSelect',
  DateTime: 'date',
  Lookup: 'reference',
  Customer: 'reference',
  Owner: 'reference',
  Uniqueidentifier: 'reference',
  // FetchXML compares these with a number or a name.
  EntityName: undefined,
  Image: undefined,
  File: undefined,
  PartyList: undefined,
  Other: undefined,
};

export function kindOf(column: ColumnMetadata | undefined): ValueKind | undefined {
  return column && KINDS[column.type];
}

/** True also where the column's kind is not known. */
export function suits(appliesTo: OperatorDefinition['appliesTo'], column: ColumnMetadata | undefined): boolean {
  const kind = kindOf(column);
  if (!kind || appliesTo === 'any') return true;
  return appliesTo === 'integer' ? kind === 'number' || kind === 'choice' : kind === appliesTo;
}
