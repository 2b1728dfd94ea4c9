/** The kinds of value that columns hold. Columns of one kind take the same values and operators. */
import type { OperatorDefinition } from './operators';

export const GUID = /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i;
/** The straight quotes, and what word processors turn them into. */
export const QUOTES = `'"‘’‚“”„`;

/** `literal` is how OData writes such a value. */
export const KINDS = {
  text: { literal: 'string', types: ['String', 'Memo'] },
  number: { literal: 'number', types: ['Integer', 'BigInt', 'Decimal', 'Double', 'Money'] },
  boolean: { literal: 'boolean', types: ['Boolean', 'ManagedProperty'] },
  choice: { literal: 'number', types: ['Picklist', 'State', 'Status'] },
  multiSelect: { literal: 'string', types: ['MultiSelectPicklist'] },
  date: { literal: 'dateTime', types: ['DateTime'] },
  reference: { literal: 'guid', types: ['Lookup', 'Customer', 'Owner', 'Uniqueidentifier'] },
} as const;

export type ValueKind = keyof typeof KINDS;
/** `EntityName` has no kind, since FetchXML compares it with a number or a name. */
export type ColumnType =
  (typeof KINDS)[ValueKind]['types'][number] | 'EntityName' | 'Image' | 'File' | 'PartyList' | 'Other';

export function kindOf(column: { readonly type?: ColumnType } | undefined): ValueKind | undefined {
  return (Object.keys(KINDS) as ValueKind[]).find((kind) => KINDS[kind].types.some((type) => type === column?.type));
}

export function holdsIntegers(column: { readonly type: ColumnType } | undefined): boolean {
  return column?.type === 'Integer' || column?.type === 'BigInt';
}

/** True also where the column's kind is not known. */
export function suits(appliesTo: OperatorDefinition['appliesTo'], column?: { readonly type: ColumnType }): boolean {
  const kind = kindOf(column);
  if (!kind || appliesTo === 'any') return true;
  return appliesTo === 'integer' ? kind === 'number' || kind === 'choice' : kind === appliesTo;
}

/** Whether a yes/no value is on, in any spelling that FetchXML takes. */
export function isTrue(value = ''): boolean {
  return /^\s*(?:true|1)\s*$/i.test(value);
}

export function integerOf(value = ''): number | undefined {
  return /^\s*\d{1,10}\s*$/.test(value) ? Number(value) : undefined;
}

/** What a number with commas, or with several points, may mean. `1,250` has two readings. */
export function numberReadings(text: string): string[] {
  const readings: string[] = [];
  if (/^-?(?:\d+|\d{1,3}(?:[.\s'’]\d{3})+)(?:,\d+)?$/.test(text)) {
    readings.push(text.replace(/[.\s'’]/g, '').replace(',', '.'));
  }
  if (/^-?[1-9]\d{0,2}(?:,\d{2,3})*,\d{3}(?:\.\d+)?$/.test(text)) readings.push(text.replace(/,/g, ''));
  return readings;
}

/** Whether a text is a day of the calendar as ISO 8601 writes it, perhaps with a time and a zone. */
export function isIsoDate(text: string): boolean {
  const [, day = ''] =
    /^(\d{4}-\d\d-\d\d)(?:[T ](?:[01]\d|2[0-3]):[0-5]\d(?::[0-5]\d(?:\.\d+)?)?(?:Z|[+-]\d\d:?\d\d)?)?$/i.exec(text) ??
    [];
  const time = Date.parse(day);
  return !Number.isNaN(time) && new Date(time).toISOString().startsWith(day);
}

/** The days that `1/7/2026` or `2026.7.1` may mean. Undefined where the text is not three such numbers. */
export function dateReadings(text: string): string[] | undefined {
  const [, a = '', b = '', c = ''] = /^(\d{1,4})[./-](\d\d?)[./-](\d{1,4})$/.exec(text) ?? [];
  if (a.length !== 4 && c.length !== 4) return undefined;
  const orders =
    a.length === 4
      ? [[a, b, c]]
      : [
          [c, a, b],
          [c, b, a],
        ];
  return [...new Set(orders.map((parts) => parts.map((part) => part.padStart(2, '0')).join('-')))].filter(isIsoDate);
}
