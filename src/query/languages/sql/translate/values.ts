/** A constant as a value of the column that it is compared with. */
import { messages } from '../../../../messages';
import type { ColumnMetadata, DateTimeBehavior } from '../../../model/metadata';
import { change } from '../../../model/problem';
import type { Column } from '../../../model/tree';
import { FORBIDDEN_IN_XML } from '../../../model/xml';
import { GUID, kindOf, type ColumnType } from '../../../model/values';
import { spellText } from '../tokens';
import type { Constant } from './constants';
import type { Context } from './context';
import { DAY, FIRST_HELD, floorTo, LAST_HELD, readDate, SECOND } from './dates';
import { plainNumber, truncated } from './numbers';

/** What a condition tests. */
export interface Subject {
  readonly column: Column;
  /** As the statement names it. */
  readonly name: string;
  readonly type: ColumnType;
  readonly behavior?: DateTimeBehavior;
  /** Only this part of a date is tested. */
  readonly grain?: 'year' | 'day';
  /** The date is taken on the user's clock. */
  readonly isLocal?: boolean;
}

/** A column cannot hold every constant. `side` is 1 where the constant lies above `text`, and -1 where it lies below. */
export interface Value {
  readonly text: string;
  readonly side: number;
}

const PLACES: Partial<Record<ColumnType, number>> = { Money: 4, Decimal: 10, Double: Infinity };

/** The org compares and joins only columns that it stores alike, where T-SQL would convert one of them. */
export function areStoredAlike(a: ColumnMetadata, b: ColumnMetadata): boolean {
  const storageOf = ({ type, dateTimeBehavior }: ColumnMetadata): string => {
    const kind = kindOf({ type });
    if (kind === 'choice') return 'Integer';
    return dateTimeBehavior === 'DateOnly' ? dateTimeBehavior : kind === 'number' ? type : (kind ?? type);
  };
  return storageOf(a) === storageOf(b);
}

export function isNumeric({ type, grain }: Subject): boolean {
  return grain === 'year' || ['number', 'choice', 'boolean'].includes(kindOf({ type }) ?? '');
}

export function valueFor(context: Context, subject: Subject, constant: Exclude<Constant, { type: 'null' }>): Value {
  const { name, type } = subject;
  const { span } = constant;
  const kind = kindOf({ type });
  if (constant.type === 'open') {
    if (kind === 'date' && isZoned(subject) && !subject.isLocal)
      context.differences.add(messages.sql.dateParameter(name));
    return { text: constant.text, side: 0 };
  }
  if (kind === 'date') {
    const isLocal = subject.isLocal === true || (constant.type === 'date' && constant.isLocal);
    return dateValue(context, { ...subject, isLocal }, timeFor(context, subject, constant));
  }
  if (constant.type === 'date') return context.refuse(span, ['sqlTakesNoDate', name]);
  const { text } = constant;
  if (isNumeric(subject)) {
    const number =
      kind === 'boolean' && /^(?:true|false)$/i.test(text) ? String(Number(/t/i.test(text))) : plainNumber(text);
    if (number !== undefined) return numberValue(type, number);
    const { span: tested } = subject.column;
    const byLabel = kind === 'choice' && tested && change(tested, `${name}name`, ['changeTo', `${name}name`]);
    return context.refuse(span, byLabel ? ['sqlChoiceByLabel', name] : ['notANumberValue', name, text], byLabel);
  }
  if (kind === 'reference') {
    const guid = GUID.exec(text.trim())?.[1];
    return guid ? { text: guid.toLowerCase(), side: 0 } : context.refuse(span, ['notAGuid', name, text]);
  }
  // T-SQL would turn each of the column's texts into a number, and fail at the first that is none.
  if (constant.type === 'number' && kind === 'text') refuseBare(context, constant);
  return { text: sendable(context, constant), side: 0 };
}

/** The org fails on a number that is beyond the column's type, such as 2 for a yes/no. */
function numberValue(type: ColumnType, number: string): Value {
  const kind = kindOf({ type });
  const isInteger = type === 'Integer' || kind === 'choice';
  const [least, most] = kind === 'boolean' ? [0, 1] : isInteger ? [-(2 ** 31), 2 ** 31 - 1] : [-Infinity, Infinity];
  if (Number(number) < least) return { text: String(least), side: -1 };
  return Number(number) > most ? { text: String(most), side: 1 } : truncated(number, PLACES[type] ?? 0);
}

export function sendable(context: Context, { text, span }: Constant & { readonly text: string }): string {
  return FORBIDDEN_IN_XML.test(text) ? context.refuse(span, 'sqlControlCharacter') : text;
}

/** The nearest time that the column can hold. The org fails on one outside its range. */
export function dateValue(context: Context, subject: Subject, time: number): Value {
  const held = floorTo(Math.min(Math.max(time, FIRST_HELD), LAST_HELD), subject.behavior === 'DateOnly' ? DAY : SECOND);
  return { text: spellTime(context, subject, held), side: Math.sign(time - held) };
}

export function timeFor(context: Context, { name }: Subject, constant: Constant): number {
  if (constant.type === 'date') return constant.time;
  if (constant.type === 'open') context.refuse(constant.span, 'sqlNeedsValue');
  // Without quotes, 2026-03-31 is a subtraction, and T-SQL would take its result for a day in 1905.
  if (constant.type !== 'text') return refuseBare(context, constant);
  return readDate(constant.text) ?? context.refuse(constant.span, ['notADate', name, constant.text]);
}

/** The org reads a time that names no zone as the user's, but only in a column that it converts. */
function spellTime(context: Context, subject: Subject, time: number): string {
  const iso = new Date(time).toISOString();
  if (subject.behavior === 'DateOnly') return iso.slice(0, 'yyyy-mm-dd'.length);
  const clock = iso.slice(0, 'yyyy-mm-ddThh:mm:ss'.length);
  if (subject.isLocal === true || !isZoned(subject)) return clock;
  context.notes.add(messages.sql.datesInUtc);
  return `${clock}Z`;
}

export function isZoned({ behavior = 'UserLocal' }: Pick<Subject, 'behavior'>): boolean {
  return behavior === 'UserLocal';
}

function refuseBare(context: Context, { span }: Constant): never {
  const written = context.reading.text.slice(span.from, span.to);
  return context.refuse(
    span,
    'takesQuotedValue',
    /^[\d.+/-]+$/.test(written) && change(span, spellText(written), 'addQuotes'),
  );
}
