/** How each type of column is held, and how it is written in JSON. */
import { CRM_NAMESPACE, isChoice, isLookup, type ColumnType } from '../../query';
import type { Column } from '../schema/column';
import { printScaled } from './decimal';
import { toGuid } from './guid';

/** GUIDs are keys, times are milliseconds, yes/no is 1 or 0, exact numbers are scaled bigints, and images base 64. */
export type Value = string | number | bigint | null;
export type Row = Record<string, Value>;

const SCALES: Partial<Record<ColumnType, number>> = { BigInt: 0, Money: 4, Decimal: 10 };

/** The decimal places of a type that is held as a bigint. */
export function scaleOf({ type }: Column): number | undefined {
  return SCALES[type];
}

export function isText({ type }: Column): boolean {
  return type === 'String' || type === 'Memo' || type === 'EntityName';
}

export function isGuid(column: Column): boolean {
  return column.type === 'Uniqueidentifier' || column.type === 'File' || isLookup(column);
}

export function isYesNo({ type }: Column): boolean {
  return type === 'Boolean' || type === 'ManagedProperty';
}

export function isNumeric(column: Column): boolean {
  return column.type === 'Integer' || column.type === 'Double' || scaleOf(column) !== undefined;
}

export function edmType(column: Column): string {
  if (isGuid(column)) return 'Edm.Guid';
  if (isChoice(column) || column.type === 'Integer') return 'Edm.Int32';
  switch (column.type) {
    case 'BigInt':
      return 'Edm.Int64';
    case 'Money':
    case 'Decimal':
      return 'Edm.Decimal';
    case 'Double':
    case 'Boolean':
      return `Edm.${column.type}`;
    case 'Image':
      return 'Edm.Binary';
    case 'ManagedProperty':
      return `${CRM_NAMESPACE}BooleanManagedProperty`;
    case 'DateTime':
      return column.behavior === 'DateOnly' ? 'Edm.Date' : 'Edm.DateTimeOffset';
    default:
      return 'Edm.String';
  }
}

/** As the Web API spells a value, without JSON's quotes. */
export function printValue(column: Column, value: NonNullable<Value>): string {
  if (typeof value === 'bigint') return printScaled(value, scaleOf(column) ?? 0);
  if (typeof value === 'string') return isGuid(column) ? toGuid(value) : value;
  if (isYesNo(column)) return String(value === 1);
  if (column.type !== 'DateTime') return String(value);
  const iso = new Date(value).toISOString();
  return column.behavior === 'DateOnly' ? iso.slice(0, 10) : `${iso.slice(0, 19)}Z`;
}

export function printJson(column: Column, value: Value): string {
  if (value === null) return 'null';
  if (column.type === 'ManagedProperty') {
    const { logicalName } = column;
    const ManagedPropertyLogicalName = logicalName === 'iscustomizable' ? 'iscustomizableanddeletable' : logicalName;
    return JSON.stringify({ Value: value === 1, CanBeChanged: true, ManagedPropertyLogicalName });
  }
  const text = printValue(column, value);
  return typeof value === 'string' || column.type === 'DateTime' ? JSON.stringify(text) : text;
}
