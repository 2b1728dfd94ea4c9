import { isSafeNumber } from 'lossless-json';

/**
 * A number that a double cannot hold. `toString()` gives every digit.
 * The library's own class, and its printer, would bring `BigInt` into the page, which the solution checker reports as
 * unsupported.
 */
export class ExactNumber {
  constructor(private readonly digits: string) {}

  toString(): string {
    return this.digits;
  }
}

export type JsonValue = null | boolean | number | string | ExactNumber | readonly JsonValue[] | JsonObject;

export interface JsonObject {
  readonly [property: string]: JsonValue | undefined;
}

/** Up to 15 digits always fit a double. Spelt out, the pattern lets the search skip ahead, which `{16}` does not. */
const LONG_DIGITS = new RegExp('[\\d.]'.repeat(16));
const LONG_NUMBER = /-?\d[\d.]{15,}(?:e[+-]?\d+)?/gi;
/** No property of the org can have this name. */
const DIGITS = ' digits';

/** A parser in script would block the page for a large body, so long numbers pass the native one inside an object. */
export function parseJson(text: string): JsonValue {
  if (!LONG_DIGITS.test(text)) return JSON.parse(text) as JsonValue;
  return unwrapNumbers(JSON.parse(wrapNumbers(text))) as JsonValue;
}

function wrapNumbers(text: string): string {
  let at = 0;
  let inString = false;
  return text.replace(LONG_NUMBER, (digits, offset: number) => {
    for (; at < offset; at++) {
      if (text[at] === '\\') at++;
      else if (text[at] === '"') inString = !inString;
    }
    return inString || isSafeNumber(digits) ? digits : `{"${DIGITS}":"${digits}"}`;
  });
}

function unwrapNumbers(value: unknown): unknown {
  if (typeof value !== 'object' || value === null) return value;
  const members = value as Record<string, unknown>;
  const digits = members[DIGITS];
  if (typeof digits === 'string') return new ExactNumber(digits);
  for (const key of Object.keys(members)) {
    if (typeof members[key] === 'object') members[key] = unwrapNumbers(members[key]);
  }
  return members;
}

/** JSON text, with every digit of each number. */
export function printJson(value: JsonValue): string {
  if (value instanceof ExactNumber) return value.toString();
  if (isJsonArray(value)) return `[${value.map(printJson).join(',')}]`;
  if (!isJsonObject(value)) return JSON.stringify(value);
  const members = Object.entries(value).flatMap(([name, each]) =>
    each === undefined ? [] : `${JSON.stringify(name)}:${printJson(each)}`,
  );
  return `{${members.join(',')}}`;
}

export function isJsonArray(value: JsonValue | undefined): value is readonly JsonValue[] {
  return Array.isArray(value);
}

export function isJsonObject(value: JsonValue | undefined): value is JsonObject {
  return typeof value === 'object' && value !== null && !isJsonArray(value) && !(value instanceof ExactNumber);
}

/** The objects of an array such as `value`; none where it is no array. */
export function objectsOf(value: JsonValue | undefined): JsonObject[] {
  return isJsonArray(value) ? value.filter(isJsonObject) : [];
}

export function textOf(value: JsonValue | undefined): string | undefined {
  return typeof value === 'string' ? value : undefined;
}
