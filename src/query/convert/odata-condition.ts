/** One FetchXML condition, in OData's words. */
import { findColumn, MANAGED_VALUE, propertyName, type ColumnMetadata } from '../model/metadata';
import { OPERATORS, type ComparisonOperator, type ConditionOperator } from '../model/operators';
import { column, literal, type Column, type Filter } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import { isJoin, navigationsOf, type Source } from './joins';
import { columnOf, combine, compare, isEmpty, isNull, isTest, type Test } from './logic';
import { patternInOData } from './patterns';
import { isLocalTime, listedValue, literalTypeOf, takesColumnValues, typedValue } from './values';

export interface Scope {
  readonly findings: Findings;
  /** The table whose row the filter is about. */
  readonly source: Source;
  /** The lambda variable and the lookups that lead to that row. */
  readonly path: readonly string[];
  /** The variables of the enclosing lambdas. */
  readonly variables: readonly string[];
}

const DAY = 86_400_000;
/** The service's first and last dates, with a day to spare for any time zone. */
const FIRST_DATE = '1753-01-02';
const LAST_DATE = '9999-12-29';

export function isBehindLookup({ path, variables }: Scope): boolean {
  return path.length > (variables.length ? 1 : 0);
}

/** A column of the source that OData can read. */
export function columnIn(source: Source, name: string, part: Part): ColumnMetadata {
  const { table } = source;
  // The intersect table's column holds the related table's key.
  const isKey = isJoin(source) && source.navigation.kind === 'manyToMany' && name === source.navigation.targetColumn;
  const found =
    findColumn(table, isKey ? table.primaryIdAttribute : name) ??
    refuse(part, `${table.logicalName} has no column named ${name}.`);
  if (found.attributeOf) refuse(part, `OData has no property for ${name}, which is derived from ${found.attributeOf}.`);
  if (found.type === 'PartyList') {
    refuse(part, `${name} is a party list, which OData has no property for. Join activityparty instead.`);
  }
  return found;
}

/** A test of the scope's row, or a combination of such tests. */
export async function testsInOData(filter: Filter | undefined, scope: Scope, part: Part): Promise<Filter | undefined> {
  if (filter?.kind === 'group')
    return combine(filter.type, await Promise.all(filter.filters.map((each) => testsInOData(each, scope, part))));
  if (filter?.kind !== 'not') return filter && isTest(filter) ? spelled(filter, scope, part) : undefined;
  const inner = await testsInOData(filter.filter, scope, part);
  return inner && { kind: 'not', filter: inner };
}

/** A lookup's name, such as `primarycontactidname`, is a column of the one table that the lookup can point to. */
async function testedColumn(
  test: Test,
  { findings, source, path }: Scope,
  part: Part,
): Promise<{ tested: ColumnMetadata; path: readonly string[] }> {
  const { name } = columnOf(test);
  const [navigation, second] = navigationsOf(source.table, findColumn(source.table, name)?.attributeOf);
  const alone = test.kind === 'condition' || test.right.kind === 'literal';
  if (alone && navigation && !second && name === `${navigation.lookup}name`) {
    const table = await findings.table(navigation.target, part);
    const tested = findColumn(table, table.primaryNameAttribute ?? '');
    // An owner is a user or a team, and OData knows no name that the two share.
    if (tested && navigation.lookup !== 'ownerid') return { tested, path: [...path, navigation.name] };
  }
  return { tested: columnIn(source, name, part), path };
}

async function spelled(test: Test, scope: Scope, part: Part): Promise<Filter | undefined> {
  const { findings, source } = scope;
  const { tested, path } = await testedColumn(test, scope, part);
  const left =
    tested.type === 'ManagedProperty'
      ? column(MANAGED_VALUE, [...path, tested.logicalName])
      : column(propertyName(tested), path);
  if (
    isBehindLookup({ ...scope, path }) &&
    tested.logicalName !== source.table.primaryIdAttribute &&
    findings.apiVersion < 9
  ) {
    findings.block(part, "On a version 8 org, OData can filter only on a related row's key.");
  }
  // FetchXML may name a table by its type code, and OData only by its name.
  const tables = tested.type === 'EntityName' ? await findings.metadata.tables() : [];
  const named = (text: string): string =>
    tables.find(({ objectTypeCode }) => String(objectTypeCode) === text)?.logicalName ?? text;

  if (test.kind === 'comparison') {
    const { operator, right } = test;
    if (right.kind === 'column') {
      findings.needsRecentOrg(part, 'a comparison of two columns');
      return compare(left, operator, column(propertyName(columnIn(source, right.name, part)), path));
    }
    if (isLocalTime(right.text, tested)) return inUserTime(left, operator, right.text.trim(), findings);
    return compare(left, operator, isNull(right) ? right : typedValue(named(right.text), tested, part));
  }
  const { values: shape } = OPERATORS[test.operator];
  if (shape === 'pattern') {
    if (literalTypeOf(tested) !== 'string') refuse(part, "OData's string functions take only text columns.");
    return patternInOData({ ...test, column: left });
  }
  const values = test.values.map(({ text }) => {
    const counts = (shape === 'integer' || shape === 'periodAndYear') && /^\d+$/.test(text);
    return literal(
      counts ? 'number' : 'string',
      takesColumnValues(test) ? listedValue(named(text), tested, part) : text,
    );
  });
  return { kind: 'condition', operator: test.operator, column: column(tested.logicalName, path), values };
}

/** OData's own dates are in UTC. Only its query functions read a time in the user's zone, as FetchXML does. */
function inUserTime(left: Column, operator: ComparisonOperator, time: string, findings: Findings): Filter | undefined {
  findings.differ(
    `FetchXML reads ${time} in your time zone, so it becomes a query function. For a plain comparison, give a time with Z or an offset.`,
  );
  const call = (name: ConditionOperator, ...values: string[]): Filter => ({
    kind: 'condition',
    operator: name,
    column: left,
    values: values.map((text) => literal('string', text)),
  });
  const dayBefore = time.length === FIRST_DATE.length ? Date.parse(time) - DAY : NaN;
  switch (operator) {
    case 'eq':
      return call('in', time);
    case 'ne':
      return combine('or', [call('not-in', time), isEmpty(left)]);
    case 'ge':
      return Number.isNaN(dayBefore) ? call('between', time, LAST_DATE) : call('on-or-after', time);
    case 'lt':
      return Number.isNaN(dayBefore)
        ? call('not-between', time, LAST_DATE)
        : call('on-or-before', new Date(dayBefore).toISOString().slice(0, 10));
    case 'le':
      return call('between', FIRST_DATE, time);
    case 'gt':
      return call('not-between', FIRST_DATE, time);
  }
}
