/** Whether a value suits its column, in either language. */
import type { MetadataSource } from '../model/metadata';
import { OPERATORS, type ConditionOperator } from '../model/operators';
import type { Problem } from '../model/problem';
import { kindOf, suits } from '../text/vocabulary';
import type { Span } from '../model/tree';
import type { TableColumn } from './catalog';
import { change, error, hint, shorten, warning } from './report';
import { closest } from './spelling';

export const GUID = /^\{?([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})\}?$/i;
export const DAY = /^\d{4}-\d\d-\d\d$/;
export const DECIMAL_POINT = 'Write a number with a decimal point, and without separators between thousands.';
export const WHOLE_DAY = 'A bare date stands for the moment of midnight, so rows later on that day do not match.';
export const DAY_OPERATORS: ReadonlyMap<string, ConditionOperator> = new Map([
  ['eq', 'on'],
  ['le', 'on-or-before'],
]);

/** A value where it stands, and how its language would write another in its place. */
export interface WrittenValue {
  readonly text: string;
  readonly span: Span;
  readonly spell: (text: string) => string;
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

export async function checkValue(
  value: WrittenValue,
  target: TableColumn,
  metadata: MetadataSource,
): Promise<Problem | undefined> {
  const { span, spell } = value;
  const text = value.text.trim();
  const { logicalName, type } = target.column;
  const takes = (what: string): string => `${logicalName} takes ${what}, not '${shorten(text)}'.`;
  switch (kindOf(target.column)) {
    case 'number': {
      if (/^[+-]?(?:\d+(?:\.\d*)?|\.\d+)(?:e[+-]?\d+)?$/i.test(text)) return undefined;
      const readings = numberReadings(text);
      const fitting = readings.filter((each) => !(type.includes('Int') && each.includes('.')));
      const message = fitting.length ? DECIMAL_POINT : takes(readings.length ? 'a whole number' : 'a number');
      return error(span, message, ...fitting.map((each) => change(span, spell(each))));
    }
    case 'reference': {
      if (GUID.test(text) || /^[\da-f]{32}$/i.test(text)) return undefined;
      const guid = GUID.exec(text.slice(1, -1))?.[1];
      return error(span, takes("a row's GUID"), ...(guid ? [change(span, spell(guid))] : []));
    }
    case 'date':
      return /^\d{4}-\d\d-\d\d/.test(text) ? undefined : warning(span, takes('a date such as 2026-03-31'));
    case 'boolean':
      return /^(?:true|false|0|1)$/i.test(text) ? undefined : checkChoice(value, target, metadata);
    case 'choice':
    case 'multiSelect':
      return /^\d+(?:,\d+)+$/.test(text) && type === 'MultiSelectPicklist'
        ? undefined
        : checkChoice(value, target, metadata);
    default:
      return undefined;
  }
}

async function checkChoice(
  { text, span, spell }: WrittenValue,
  { table, column }: TableColumn,
  metadata: MetadataSource,
): Promise<Problem | undefined> {
  const options = await metadata.options(table.logicalName, column);
  const isNumber = /^\s*-?\d+\s*$/.test(text);
  if (isNumber && (!options.length || options.some(({ value }) => value === Number(text)))) return undefined;
  const listed = options.slice(0, 8).map(({ value, label }) => `${value} (${label})`);
  const known = listed.length
    ? ` It has ${listed.join(', ')}${options.length > listed.length ? ' and more' : ''}.`
    : '';
  if (isNumber) return hint(span, `${column.logicalName} has no choice ${shorten(text)}.${known}`);
  const fixes = closest(text, options, ({ label }) => [label]).map(({ value, label }) =>
    change(span, spell(String(value)), `Change to ${spell(String(value))} (${label})`),
  );
  return error(span, `${column.logicalName} is compared by a choice's value, not its label.${known}`, ...fixes);
}

const KIND_NAMES = {
  any: 'any',
  text: 'a text',
  date: 'a date',
  reference: 'a lookup or key',
  integer: 'a whole-number',
  multiSelect: 'a multi-select choice',
};

export function checkOperator(operator: ConditionOperator, { column }: TableColumn, span: Span): Problem[] {
  const { appliesTo } = OPERATORS[operator];
  if (suits(appliesTo, column)) return [];
  return [warning(span, `This needs ${KIND_NAMES[appliesTo]} column, and ${column.logicalName} is ${column.type}.`)];
}

/** In `like`, a `%` at either end is surely meant as a wildcard. So is one inside, unless it follows a number. */
export function checkPattern(operator: ConditionOperator, { text, span, spell }: WrittenValue): Problem[] {
  if (OPERATORS[operator].values !== 'pattern') return [];
  const isLike = operator.endsWith('like');
  if (/^\*|\*$/.test(text)) {
    const meant = text.replace(/^\*|\*$/g, isLike ? '%' : '');
    return [hint(span, 'An asterisk is no wildcard here: it matches only itself.', change(span, spell(meant)))];
  }
  const pieces = isLike ? /\[[%_[]\]|\[|\d%(?!$)/g : /\[[%_[]\]|[%_[]/g;
  const literal = text.replace(pieces, (piece) =>
    piece.length === 3 ? piece : `${piece.slice(0, -1)}[${piece.slice(-1)}]`,
  );
  if (literal === text) return [];
  const literally = change(span, spell(literal), 'Match these characters literally');
  if ((operator === 'begins-with' && text.startsWith('%')) || (operator === 'ends-with' && text.endsWith('%'))) {
    return [warning(span, 'Dataverse does not support a % wildcard at this end of the text.', literally)];
  }
  return [hint(span, '%, _ and [ are wildcards here. To match one itself, put it in brackets: [%].', literally)];
}
