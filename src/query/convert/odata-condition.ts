/** One FetchXML condition, in OData's words. */
import { messages } from '../../messages';
import { findColumn, MANAGED_VALUE, propertyName, type ColumnMetadata } from '../model/metadata';
import { OPERATORS, type ComparisonOperator } from '../model/operators';
import { lastOf } from '../model/syntax';
import { column, literal, type Column, type Condition, type Filter } from '../model/tree';
import { refuse, type ConversionContext, type Part } from './context';
import {
  call,
  columnOf,
  combine,
  compare,
  isEmpty,
  isFilled,
  isNull,
  isTest,
  not,
  otherColumnOf,
} from '../model/filters';
import type { Test } from '../model/filters';
import { columnIn, soleNavigation, type Source } from './sources';
import { isLocalTime, listedValue, literalTypeOf, takesColumnValues, typedValue } from './values';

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
/** One character of a pattern: a set in brackets, or any other character. */
const PATTERN_ITEM = /\[[^\]]*\]|[^]/gu;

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
  const [tested, path] = await testedColumn(test, scope, part);
  const { logicalName, type } = tested;
  const left =
    type === 'ManagedProperty' ? column(MANAGED_VALUE, [...path, logicalName]) : column(propertyName(tested), path);
  if (context.apiVersion < 9 && isBehindLookup({ ...scope, path }) && logicalName !== source.table.primaryIdAttribute)
    context.block(part, messages.convert.relatedColumnInVersion8);
  // FetchXML may name a table by its type code, and OData only by its name.
  const tables = type === 'EntityName' ? await context.metadata.tables() : [];
  const named = (text: string): string =>
    tables.find(({ objectTypeCode }) => String(objectTypeCode) === text)?.logicalName ?? text;

  if (test.kind === 'comparison') {
    const { operator, right } = test;
    if (right.kind === 'column') {
      context.needsRecentOrg(part, 'twoColumns');
      return compare(left, operator, column(propertyName(columnIn(source, right.name, part)), path));
    }
    if (isLocalTime(right.text, tested)) {
      context.differ(messages.convert.userTime(right.text.trim()));
      return inUserTime(left, operator, right.text.trim());
    }
    return compare(left, operator, isNull(right) ? right : typedValue(named(right.text), tested, part));
  }
  const { values: shape } = OPERATORS[test.operator];
  if (shape === 'pattern') {
    if (literalTypeOf(tested) !== 'string') refuse(part, messages.convert.patternNeedsText);
    return patternInOData(left, test);
  }
  const values = test.values.map(({ text }) => {
    if (takesColumnValues(test)) return literal('string', listedValue(named(text), tested, part));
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

/**
 * FetchXML's `like` and its kin, in OData's three string functions. Wildcards and their escapes are live in both
 * languages, so they pass unchanged; only the ends of the pattern need saying differently.
 */
function patternInOData(left: Column, { operator, values }: Condition): Filter | undefined {
  const pattern =
    (operator.includes('end') ? '%' : '') + (values[0]?.text ?? '') + (operator.includes('begin') ? '%' : '');
  return operator.startsWith('not-') ? not(matching(left, pattern, true)) : matching(left, pattern, false);
}

/** A match that will be negated uses only string functions, since `eq` and `ne` treat an empty column differently. */
function matching(left: Column, pattern: string, negated: boolean): Filter | undefined {
  const items: string[] = pattern.match(PATTERN_ITEM) ?? [];
  const openStart = items[0] === '%';
  const openEnd = lastOf(items) === '%';
  while (items[0] === '%') items.shift();
  while (lastOf(items) === '%') items.pop();
  const text = items.join('');
  const begins = call('begins-with', left, text);

  if (openStart && !text && !negated) return isFilled(left);
  if (openStart) return call(openEnd ? 'contains' : 'ends-with', left, text);
  if (openEnd) return begins;
  // For `a%b`, startswith takes the whole pattern, which keeps the two ends from overlapping.
  if (items.includes('%'))
    return combine('and', [begins, call('ends-with', left, items.slice(items.lastIndexOf('%') + 1).join(''))]);
  const characters = items.map((item) => /^(?:\[([%_[])\]|([^_[]))$/u.exec(item)?.slice(1).join(''));
  if (!negated && !characters.includes(undefined)) return compare(left, 'eq', literal('string', characters.join('')));
  // `a_c` has a fixed length: the value starts with the pattern, and no further character follows.
  return combine('and', [begins, not(call('begins-with', left, `${text}_`))]);
}
