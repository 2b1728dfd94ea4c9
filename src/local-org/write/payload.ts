/** Reads the JSON body of a write. */
import { LosslessNumber, parse } from 'lossless-json';
import { CRM_NAMESPACE, FORBIDDEN_IN_XML } from '../../query';
import type { Call } from '../context';
import { CODES, refuse } from '../errors';
import { optionList } from '../read/operand';
import type { Column } from '../schema/column';
import type { Table } from '../schema/schema';
import { parseTime, startOfMonth } from '../values/calendar';
import { isWhole, parseScaled, power, round } from '../values/decimal';
import { parseKey } from '../values/guid';
import { edmType, isGuid, isText, isYesNo, scaleOf, type Value } from '../values/value';

export type Payload = Readonly<Record<string, unknown>>;

const FIRST_TIME = startOfMonth(1753, 0);
const END_OF_TIME = startOfMonth(10_000, 0);

export function badPayload(table: Table, reason: string): never {
  return refuse(
    `Error identified in Payload provided by the user for Entity :'${table.entitySetName}'. ${reason}`,
    CODES.payload,
  );
}

export function parsePayload(table: Table, body: string): Payload {
  let parsed: unknown;
  try {
    parsed = parse(body);
  } catch (error) {
    const { name, message } = error as Error;
    badPayload(table, name === 'RangeError' ? 'The JSON is nested too deeply.' : `Invalid JSON: ${message}.`);
  }
  return asPayload(table, parsed);
}

export function asPayload(table: Table, value: unknown): Payload {
  const isObject =
    typeof value === 'object' && value !== null && !Array.isArray(value) && !(value instanceof LosslessNumber);
  return isObject ? (value as Payload) : badPayload(table, 'A JSON object was expected.');
}

export function readValue(call: Call, table: Table, column: Column, json: unknown): Value {
  if (json === null) return null;
  const mistyped = (): never =>
    badPayload(table, `Cannot convert the value of '${column.logicalName}' to the expected type '${edmType(column)}'.`);
  if (isYesNo(column)) {
    const flag = column.type === 'ManagedProperty' ? (json as Payload).Value : json;
    return typeof flag === 'boolean' ? Number(flag) : mistyped();
  }
  if (column.type === 'Image') return typeof json === 'string' && isBase64(json) ? json || null : mistyped();
  if (isGuid(column)) return (typeof json === 'string' ? parseKey(json) : undefined) ?? mistyped();
  if (isText(column)) return typeof json === 'string' ? readText(call, table, column, json) : mistyped();
  if (column.type === 'DateTime') return (typeof json === 'string' ? readTime(column, json) : undefined) ?? mistyped();
  if (column.type === 'MultiSelectPicklist') {
    if (typeof json !== 'string') return mistyped();
    return json ? optionList(json.split(',').map((each) => readOption(table, column, each))) : null;
  }
  // OData lets whole numbers stand in quotes, but not decimals.
  const text =
    json instanceof LosslessNumber ? json.value : typeof json === 'string' && !column.precision ? json : mistyped();
  return column.options ? readOption(table, column, text) : (readNumber(table, column, text) ?? mistyped());
}

export function unknownBodyProperty(table: Table, name: string): never {
  return refuse(`Invalid property '${name}' was found in entity '${CRM_NAMESPACE}${table.logicalName}'.`);
}

function isBase64(text: string): boolean {
  return text.length % 4 === 0 && /^[\w+/-]*={0,2}$/.test(text);
}

function readText(
  { schema }: Call,
  table: Table,
  { logicalName, maxLength = Infinity, type }: Column,
  text: string,
): Value {
  if (text.length > maxLength) {
    refuse(
      `A validation error occurred.  The length of the '${logicalName}' attribute of the '${table.logicalName}' entity ` +
        `exceeded the maximum allowed length of '${maxLength}'.`,
      CODES.textTooLong,
    );
  }
  if (FORBIDDEN_IN_XML.test(text)) refuse(`Invalid character in field '${logicalName}'.`, CODES.invalidCharacter);
  if (type === 'EntityName' && !schema.tables.has(text)) {
    refuse(`'${logicalName}' must be the logical name of a table, not '${text}'.`, CODES.unknownTable);
  }
  return text || null;
}

function readTime({ behavior, logicalName }: Column, text: string): number | undefined {
  const written = parseTime(text);
  if (!written || (behavior === 'DateOnly' && !/^\d{4}-\d\d-\d\d$/.test(text))) return undefined;
  const time = behavior === 'UserLocal' ? written.wall - (written.offset ?? 0) : written.wall;
  if (time < FIRST_TIME || time >= END_OF_TIME) {
    refuse(`The date of '${logicalName}' is outside the supported range, 1753 to 9999.`, CODES.invalidArgument);
  }
  return Math.floor(time / 1000) * 1000;
}

function readOption(table: Table, { options = [], logicalName }: Column, text: string): number {
  if (!options.length && /^\s*-?\d{1,10}\s*$/.test(text)) return Number(text);
  const values = options.map(({ value }) => value);
  return (
    values.find((value) => String(value) === text.trim()) ??
    refuse(
      `A validation error occurred. The value ${text} of '${logicalName}' on record of type '${table.logicalName}' ` +
        `is outside the valid range. Accepted Values: ${values.join(',')}`,
      CODES.choiceOutOfRange,
    )
  );
}

function readNumber(table: Table, column: Column, text: string): Value | undefined {
  const scale = scaleOf(column) ?? column.precision ?? 0;
  const exact = parseScaled(text, scale);
  if (!exact || (!scale && !isWhole(exact))) return undefined;
  const value = round(exact);
  const [min, max] = column.range ?? [value, value];
  if (value < min * power(scale) || value > max * power(scale)) {
    refuse(
      `A validation error occurred. The value ${text} of '${column.logicalName}' on record of type ` +
        `'${table.logicalName}' is outside the valid range (${min} to ${max}).`,
      CODES.numberOutOfRange,
    );
  }
  return scaleOf(column) === undefined ? Number(value) / 10 ** scale : value;
}
