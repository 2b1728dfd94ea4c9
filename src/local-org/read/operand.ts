/** Reads the text of a value in a query as a value of its column. */
import { stateNamed } from '../../query';
import type { Call } from '../context';
import { invalidArgument } from '../errors';
import type { Column } from '../schema/column';
import { parseTime, startOfDay } from '../values/calendar';
import { floor, isWhole, parseScaled } from '../values/decimal';
import { parseKey } from '../values/guid';
import { fold } from '../values/text';
import { edmType, isGuid, isText, isYesNo, scaleOf, type Value } from '../values/value';

export interface Operand {
  /** Comparable with a field's key. */
  readonly value: NonNullable<Value>;
  /** The number has more decimal places than the column, and lies just above `value`. */
  readonly inexact?: boolean;
}

const INT64 = 2n ** 63n;
const BOOLEANS = new Map([
  ['true', 1],
  ['1', 1],
  ['false', 0],
  ['0', 0],
]);

/** `zone` is what a time means that names none. */
export function readOperand(call: Call, column: Column, text: string, zone: 'user' | 'utc' = 'user'): Operand {
  if (column.type === 'EntityName') return { value: tableName(call, text) };
  if (isText(column)) return { value: fold(text) };
  if (column.type === 'MultiSelectPicklist') return { value: optionList(text.split(',').map(Number)) };
  if (isGuid(column)) return { value: parseKey(text) ?? malformed(column, text) };
  if (isYesNo(column)) return { value: BOOLEANS.get(text.trim().toLowerCase()) ?? malformed(column, text) };
  if (column.type === 'DateTime') return { value: readTime(call, column, text, zone) };
  const number = parseScaled(text, scaleOf(column) ?? 0) ?? malformed(column, text);
  if (column.type === 'Double') return { value: Math.max(-Number.MAX_VALUE, Math.min(Number(text), Number.MAX_VALUE)) };
  const value = floor(number);
  // Past 64 bits, any number is as good as another.
  if (value >= INT64 || value < -INT64) return { value: value < 0n ? -1e30 : 1e30 };
  return { value, inexact: !isWhole(number) };
}

/** As FetchXML and the query functions read a value, where a whole-number column takes no fraction, and a state its name. */
export function readUntyped(call: Call, column: Column, text: string): Operand {
  const state = column.type === 'State' ? stateNamed(column.options ?? [], text) : undefined;
  const operand = readOperand(call, column, String(state?.value ?? text));
  return operand.inexact && !scaleOf(column) ? malformed(column, text) : operand;
}

export function readInteger(text: string, operator: string): number {
  if (/^\s*[+-]?\d{1,9}\s*$/.test(text)) return Number(text);
  return invalidArgument(`The operator '${operator}' takes a whole number, not '${text}'.`);
}

export function optionList(values: readonly number[]): string {
  return [...new Set(values)].sort((a, b) => a - b).join(',');
}

export function malformed(column: Column, text: string): never {
  return invalidArgument(
    `An exception System.FormatException was thrown while trying to convert input value '${text}' to attribute ` +
      `'${column.logicalName}'. Expected type of attribute value: ${edmType(column).replace('Edm', 'System')}.`,
  );
}

/** FetchXML may name a table by its type code. */
function tableName({ schema }: Call, text: string): string {
  return [...schema.tables.values()].find((table) => String(table.objectTypeCode) === text)?.logicalName ?? fold(text);
}

function readTime({ calendar }: Call, column: Column, text: string, zone: 'user' | 'utc'): number {
  const { wall, offset } = parseTime(text) ?? malformed(column, text);
  if (column.behavior === 'DateOnly') return startOfDay(wall);
  if (column.behavior === 'TimeZoneIndependent') return wall;
  return offset === undefined && zone === 'user' ? calendar.toInstant(wall) : wall - (offset ?? 0);
}
