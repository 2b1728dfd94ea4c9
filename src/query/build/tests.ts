/** A test of one column, as the builder shows it, and back. */
import type { Language } from '../language';
import { call, compare, isEmpty, isFilled, isNull, isTest, type Test } from '../model/filters';
import { findColumn, findProperty, MANAGED_VALUE, propertyName } from '../model/metadata';
import type { ColumnMetadata, TableMetadata } from '../model/metadata';
import { isComparisonOperator, OPERATORS } from '../model/operators';
import { escaped, hasPlaceholder } from '../model/placeholders';
import { lastOf } from '../model/syntax';
import { column, literal, type Column, type Filter, type Literal } from '../model/tree';
import { kindOf, KINDS } from '../model/values';
import { fieldFor, type Operator } from './operators';
import type { Seat } from './seat';

/** What a condition asks of its column. */
export interface Asked {
  readonly operator: Operator;
  readonly values: readonly string[];
  /** Its text has live wildcards. Otherwise `%`, `_` and `[` are characters like any other. */
  readonly isPattern?: boolean;
}

export interface NamedColumn {
  readonly table: TableMetadata;
  readonly column: ColumnMetadata;
  /** For a column of another table than the one that it is listed under: the display name of the way there. */
  readonly via?: string;
  /** What leads to its table. */
  readonly path: readonly string[];
}

/** The operators that look for a piece of text, with the wildcards that `like` needs around it. */
const SEARCHES = [
  { operator: 'contains', negative: 'not-contains', before: '%', after: '%' },
  { operator: 'begins-with', negative: 'not-begin-with', before: '', after: '%' },
  { operator: 'ends-with', negative: 'not-end-with', before: '%', after: '' },
] as const;
const DAY = /^\d{4}-\d\d-\d\d$/;
const LAST_SECOND = 'T23:59:59';
const ESCAPED = /\[([%_[])\]/g;

const searchFor = (name: Operator): (typeof SEARCHES)[number] | undefined =>
  SEARCHES.find(({ operator, negative }) => name === operator || name === negative);

/** `isProperty`: a lookup is `_name_value` here. */
export function columnNamed(seat: Seat, { path: written, name }: Column, isProperty: boolean): NamedColumn | undefined {
  const isManaged = isProperty && name === MANAGED_VALUE;
  const path = isManaged ? written.slice(0, -1) : written;
  const { table, via } = seat.tableAt(path);
  const found = table && (isProperty ? findProperty : findColumn)(table, (isManaged && lastOf(written)) || name);
  return found && { table, column: found, via, path };
}

export function isProperty(language: Language, test: Test): boolean {
  return language.hasProperties && (test.kind === 'comparison' || !OPERATORS[test.operator].queryFunction);
}

/** The test that a filter is, perhaps behind the `not` of a string function. */
export function testIn(filter: Filter): Test | undefined {
  if (filter.kind !== 'not') return isTest(filter) ? filter : undefined;
  return filter.filter.kind === 'condition' && searchFor(filter.filter.operator) ? filter.filter : undefined;
}

/** A range of days includes its last, so it is written up to that day's last second. */
function endsInTime(metadata: ColumnMetadata, operator: Operator): boolean {
  return operator.endsWith('between') && kindOf(metadata) === 'date' && metadata.dateTimeBehavior !== 'DateOnly';
}

export function askedBy(test: Test, isNegated: boolean, metadata: ColumnMetadata): Asked | undefined {
  if (test.kind === 'comparison') {
    const { operator, right } = test;
    if (right.kind === 'column' || right.type === 'enum') return undefined;
    if (!isNull(right)) return { operator, values: [right.text] };
    return operator === 'eq' || operator === 'ne'
      ? { operator: operator === 'eq' ? 'null' : 'not-null', values: [] }
      : undefined;
  }
  const values = test.values.map(({ text }) => text);
  const [text = '', end = ''] = values;
  if (endsInTime(metadata, test.operator)) {
    const day = end.endsWith(LAST_SECOND) ? end.slice(0, -LAST_SECOND.length) : end;
    return { operator: test.operator, values: [text, DAY.test(end) ? `${end}T00:00:00` : day] };
  }
  if (OPERATORS[test.operator].values !== 'pattern') return { operator: test.operator, values };
  const isLike = test.operator.endsWith('like');
  const fits = ({ before, after }: (typeof SEARCHES)[number]): boolean =>
    text.length > before.length + after.length && text.startsWith(before) && text.endsWith(after);
  const search = isLike ? SEARCHES.find(fits) : searchFor(test.operator);
  if (!search) return { operator: test.operator, values, isPattern: true };
  const operator = isNegated || test.operator.startsWith('not-') ? search.negative : search.operator;
  const sought = isLike ? text.slice(search.before.length, text.length - search.after.length) : text;
  const isPattern = /[%_[]/.test(sought.replace(ESCAPED, ''));
  return { operator, values: [isPattern ? sought : sought.replace(ESCAPED, '$1')], isPattern };
}

/** `old` is the test that this one replaces. */
export function testFor(
  language: Language,
  named: Pick<NamedColumn, 'column' | 'path'>,
  asked: Asked,
  old?: Test,
): Filter {
  const { column: metadata, path } = named;
  const { operator, values, isPattern } = asked;
  const [first = ''] = values;
  const plain = column(metadata.logicalName, path);
  const managed = metadata.type === 'ManagedProperty' && column(MANAGED_VALUE, [...path, metadata.logicalName]);
  const property = language.hasProperties ? managed || column(propertyName(metadata), path) : plain;
  if (operator === 'null' || operator === 'not-null') return (operator === 'null' ? isEmpty : isFilled)(property);
  if (isComparisonOperator(operator)) return compare(property, operator, literalFor(language, metadata, first));

  const search = searchFor(operator);
  if (search || operator === 'not-contains') {
    const { operator: positive, before, after } = search ?? SEARCHES[0];
    const text = isPattern ? first : escaped(first, ['Wildcards']);
    const isNegative = operator !== positive;
    const test = call(positive, property, text);
    if (language.hasProperties) return isNegative ? { kind: 'not', filter: test } : test;
    // The app's own views use `like`, but a text that has `begins-with` keeps it.
    if (old?.operator === operator) return call(operator, plain, text);
    return call(isNegative ? 'not-like' : 'like', plain, before + text + after);
  }
  // OData's query functions take even numbers as text.
  const own = language.hasProperties ? 'string' : KINDS[kindOf(metadata) ?? 'text'].literal;
  const type =
    fieldFor(metadata, operator).kind === 'count' || (!language.hasProperties && kindOf(metadata) === 'multiSelect')
      ? 'number'
      : own;
  const literalAt = (text: string, index: number): Literal =>
    literal(type, index && endsInTime(metadata, operator) && DAY.test(text) ? text + LAST_SECOND : text);
  return { kind: 'condition', operator, column: plain, values: values.map(literalAt) };
}

function literalFor(language: Language, metadata: ColumnMetadata, text: string): Literal {
  const kind = kindOf(metadata) ?? 'text';
  const type = KINDS[kind].literal;
  if (type === 'string' || !language.hasTypedValues) return literal(type, text);
  if (hasPlaceholder(text)) return literal('placeholder', text);
  const isDay = metadata.dateTimeBehavior === 'DateOnly' && DAY.test(text);
  return literal(type, isDay ? text : language.spell(kind, text));
}
