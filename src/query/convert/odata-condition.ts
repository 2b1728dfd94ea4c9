/** One FetchXML condition, in OData's words. */
import { messages } from '../../messages';
import { findColumn, MANAGED_VALUE, propertyName, stateNamed, type ColumnMetadata } from '../model/metadata';
import { OPERATORS, type ComparisonOperator } from '../model/operators';
import { asStringFunctions } from '../model/patterns';
import { hasPlaceholder, solePlaceholder } from '../model/placeholders';
import { column, literal, UNREAD, type Column, type Filter } from '../model/tree';
import { refuse, type ConversionContext, type Part } from './context';
import { call, columnOf, combine, compare, isEmpty, isNull, isTest, not, otherColumnOf } from '../model/filters';
import type { Test } from '../model/filters';
import { columnIn, soleNavigation, type Source } from './sources';
import {
  checkDay,
  isLocalTime,
  listedValue,
  literalTypeOf,
  noteDateParameter,
  takesColumnValues,
  typedValue,
} from './values';

export interface Scope {
  readonly context: ConversionContext;
  /** The table whose row the filter is about. */
  readonly source: Source;
  /** The lambda variable and the lookups that lead to that row. */
  readonly path: readonly string[];
  /** How many lambdas enclose the filter. */
  readonly depth: number;
}

const DAY = 86_400_000;
/** The service's first and last dates, with a day to spare for any time zone. */
const FIRST_DATE = '1753-01-02';
const LAST_DATE = '9999-12-29';

export const isBehindLookup = ({ path, depth }: Scope): boolean => path.length > (depth ? 1 : 0);

/** A test of the scope's row, or a combination of such tests. */
export async function testsInOData(filter: Filter | undefined, scope: Scope, part: Part): Promise<Filter | undefined> {
  if (filter?.kind === 'group')
    return combine(filter.type, await Promise.all(filter.filters.map((each) => testsInOData(each, scope, part))));
  if (filter?.kind === 'not') return not(await testsInOData(filter.filter, scope, part));
  return filter && isTest(filter) ? testInOData(filter, scope, part) : undefined;
}

/** A lookup's name, such as `primarycontactidname`, is a column of the one table that the lookup can point to. */
async function testedColumn(test: Test, scope: Scope, part: Part): Promise<[ColumnMetadata, Scope['path']]> {
  const { context, source, path } = scope;
  const { name } = columnOf(test);
  const lookup = findColumn(source.table, name)?.attributeOf;
  const navigation = lookup && name === `${lookup}name` && soleNavigation(source, lookup);
  if (navigation && !otherColumnOf(test)) {
    const table = await context.table(navigation.target, part);
    const tested = findColumn(table, table.primaryNameAttribute ?? '');
    // An owner is a user or a team, and OData has no name property that the two tables share.
    if (tested && lookup !== 'ownerid') return [tested, [...path, navigation.name]];
  }
  return [columnIn(source, name, part), path];
}

async function testInOData(test: Test, scope: Scope, part: Part): Promise<Filter | undefined> {
  const { context, source } = scope;
  const { table } = source;
  const [tested, path] = await testedColumn(test, scope, part);
  const { logicalName, type } = tested;
  const left =
    type === 'ManagedProperty' ? column(MANAGED_VALUE, [...path, logicalName]) : column(propertyName(tested), path);
  if (test.isSearch && (test.operator !== 'like' || literalTypeOf(tested) !== 'string'))
    refuse(part, messages.convert.quickFind);
  if (context.apiVersion < 9 && isBehindLookup({ ...scope, path }) && logicalName !== source.table.primaryIdAttribute)
    context.block(part, messages.convert.relatedColumnInVersion8);
  // FetchXML may name a table by its type code, and OData only by its name.
  const tables = type === 'EntityName' ? await context.metadata.tables() : [];
  // It may name a state too, and OData takes only its number.
  const states = type === 'State' ? await context.metadata.options(table.logicalName, tested) : [];
  const named = (text: string): string => {
    if (type !== 'EntityName' || !/^\d+$/.test(text)) return String(stateNamed(states, text)?.value ?? text);
    const coded = tables.find(({ objectTypeCode }) => String(objectTypeCode) === text);
    return coded?.logicalName ?? refuse(part, messages.convert.noTypeCode(text));
  };

  if (test.kind === 'comparison') {
    const { operator, right } = test;
    if (right.kind === 'column') {
      context.needsRecentOrg(part, 'twoColumns');
      return compare(left, operator, column(propertyName(columnIn(source, right.name, part)), path));
    }
    if (hasPlaceholder(right.text)) noteDateParameter(tested, context);
    if (isLocalTime(right.text, tested)) {
      context.differ(messages.convert.userTime(right.text.trim()));
      return inUserTime(left, operator, right.text.trim());
    }
    return compare(left, operator, isNull(right) ? right : typedValue(named(right.text), tested, part));
  }
  const { values: shape } = OPERATORS[test.operator];
  if (shape === 'pattern') {
    if (literalTypeOf(tested) !== 'string') refuse(part, messages.convert.patternNeedsText);
    const [{ text } = UNREAD] = test.values;
    if (test.isSearch) context.differ(messages.convert.searchText);
    else if (test.operator.endsWith('like') && solePlaceholder(text)) refuse(part, messages.convert.patternParameter);
    return asStringFunctions({ ...test, column: left, operator: test.isSearch ? 'begins-with' : test.operator });
  }
  const values = test.values.map(({ text }) => {
    if (takesColumnValues(test)) return literal('string', listedValue(named(text), tested, part));
    if (shape === 'date') checkDay(text, tested, part);
    return literal(
      (shape === 'integer' || shape === 'periodAndYear') && /^\d+$/.test(text) ? 'number' : 'string',
      text,
    );
  });
  return { kind: 'condition', operator: test.operator, column: column(logicalName, path), values };
}

/** OData's own dates are in UTC. Only its query functions read a time in the user's zone, as FetchXML does. */
function inUserTime(left: Column, operator: ComparisonOperator, time: string): Filter | undefined {
  if (operator === 'eq') return call('in', left, time);
  if (operator === 'ne') return combine('or', [call('not-in', left, time), isEmpty(left)]);
  if (operator === 'le') return call('between', left, FIRST_DATE, time);
  if (operator === 'gt') return call('not-between', left, FIRST_DATE, time);
  const day = time.length === FIRST_DATE.length ? Date.parse(time) : NaN;
  if (Number.isNaN(day)) return call(operator === 'ge' ? 'between' : 'not-between', left, time, LAST_DATE);
  if (operator === 'ge') return call('on-or-after', left, time);
  return call('on-or-before', left, new Date(day - DAY).toISOString().slice(0, 10));
}
