/** An OData filter in FetchXML. */
import { findColumn, findNavigation, MANAGED_VALUE, type ColumnMetadata, type TableMetadata } from '../model/metadata';
import { printFilter } from '../languages/odata/print';
import { OPERATORS } from '../model/operators';
import { column, literal, NULL, type Column, type Filter, type Lambda } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import { having, link, LINK_IN_FILTER, linksAlong, lookupOf, navigationOf, propertyOf } from './links';
import {
  columnOf,
  combine,
  compare,
  FAILS,
  groupType,
  holdsOnEmpty,
  inSense,
  isNull,
  isTest,
  keepsEmpty,
  opposite,
  PASSES,
  type Sense,
  type Test,
} from './logic';
import { listedValue, takesColumnValues, typedValue, xmlValue } from './values';

/** The table at the end of some lookups, and the alias that conditions on it need. */
export interface Joined {
  readonly table: TableMetadata;
  readonly alias?: string;
}

export interface FilterScope {
  readonly findings: Findings;
  readonly table: TableMetadata;
  /** The lambda variable that stands for the table's row. */
  readonly variable?: string;
  /** Only the root's filter can name a joined table. */
  readonly join?: (lookups: readonly string[], part: Part) => Promise<Joined>;
}

const MIRRORED = { eq: 'eq', ne: 'ne', gt: 'lt', lt: 'gt', ge: 'le', le: 'ge' } as const;

/** FetchXML has no `not`, so negation is carried down to each condition. */
export async function filterInFetchXml(
  filter: Filter | undefined,
  scope: FilterScope,
  sense = PASSES,
): Promise<Filter | undefined> {
  if (!filter) return undefined;
  if (filter.kind === 'not') return filterInFetchXml(filter.filter, scope, { ...sense, negated: !sense.negated });
  if (filter.kind === 'group') {
    const items = await scope.findings.each(filter.filters, (item) => filterInFetchXml(item, scope, sense));
    return combine(groupType(filter.type, sense.negated), items);
  }
  const part = { part: printFilter(filter), span: filter.span };
  if (filter.kind === 'lambda') return lambdaInFetchXml(filter, scope, sense.negated, part);
  if (filter.kind === 'operand' && filter.operand.kind === 'column') {
    // A yes/no column that stands alone is unknown where it is empty, and only `ne` keeps such a row.
    const value = literal('boolean', String(sense.negated === sense.orUnknown));
    return filterInFetchXml(
      { ...compare(filter.operand, sense.orUnknown ? 'ne' : 'eq', value), span: filter.span },
      scope,
    );
  }
  if (filter.kind === 'operand' && filter.operand.kind === 'literal' && filter.operand.type === 'boolean') {
    // Every row has a key.
    return compare(
      column(scope.table.primaryIdAttribute),
      (filter.operand.text === 'true') === sense.negated ? 'eq' : 'ne',
      NULL,
    );
  }
  const test = withoutManagedValue(asTest(filter, part));
  const path = pathInScope(columnOf(test), scope, part);
  const other = test.kind === 'comparison' && test.right.kind === 'column' ? test.right : undefined;
  if (other && pathInScope(other, scope, part).join() !== path.join())
    refuse(part, 'Both columns must be in the same row.');
  return testInFetchXml(inFetchXmlWords(test, part), path, scope, sense, part);
}

function asTest(filter: Filter, part: Part): Test {
  if (isTest(filter)) return filter;
  if (filter.kind === 'comparison' && filter.right.kind === 'column') {
    return compare(filter.right, MIRRORED[filter.operator], filter.left);
  }
  return refuse(part, 'A FetchXML condition must name a column.');
}

/** FetchXML compares a managed property itself, where OData has `iscustomizable/Value`. */
function withoutManagedValue(test: Test): Test {
  const { path, name } = columnOf(test);
  const property = path[path.length - 1];
  if (test.kind !== 'comparison' || name !== MANAGED_VALUE || property === undefined) return test;
  return { ...test, left: column(property, path.slice(0, -1)) };
}

function pathInScope({ path }: Column, { variable }: FilterScope, part: Part): readonly string[] {
  if (variable === undefined) return path[0] === '$it' ? path.slice(1) : path;
  if (path[0] === variable) return path.slice(1);
  return refuse(
    part,
    `A filter inside a link-entity sees only that table's row. Move what is not about ${variable} out of the lambda.`,
  );
}

async function lambdaInFetchXml(lambda: Lambda, scope: FilterScope, negated: boolean, part: Part): Promise<Filter> {
  const { findings, table } = scope;
  const navigation = pathInScope(lambda.collection, scope, part).length
    ? undefined
    : navigationOf(table, lambda.collection.name, part);
  if (!navigation || navigation.kind === 'manyToOne')
    refuse(part, 'The org takes any and all only on a collection of the row itself.');
  findings.needsRecentOrg(part, LINK_IN_FILTER);
  const all = lambda.quantifier === 'all';
  // FetchXML's own link type `all` means something else.
  if (all)
    findings.differ('all() becomes "not any" of the rows that fail its condition. A row with no related rows passes.');
  const related = await findings.table(navigation.target, part);
  const filter = await filterInFetchXml(
    lambda.filter,
    { findings, table: related, variable: lambda.variable },
    all ? FAILS : PASSES,
  );
  const { target, intersect } = linksAlong(table, navigation, related, 'any');
  return intersect
    ? having(intersect, having(target, filter), all === negated)
    : having(target, filter, all === negated);
}

async function testInFetchXml(
  test: Test,
  path: readonly string[],
  scope: FilterScope,
  sense: Sense,
  part: Part,
): Promise<Filter | undefined> {
  const { findings } = scope;
  const [lookup, ...rest] = path;
  if (lookup !== undefined && (!scope.join || (sense.negated && !opposite(test)))) {
    const navigation = lookupOf(scope.table, lookup, part);
    findings.needsRecentOrg(part, LINK_IN_FILTER);
    const table = await findings.table(navigation.target, part);
    const { target } = linksAlong(scope.table, navigation, table, 'any');
    const passing = having(target, await testInFetchXml(test, rest, { findings, table }, sense, part));
    return holdsOnEmpty(test, sense) ? combine('or', [passing, having(target, undefined, false)]) : passing;
  }

  const { table, alias } = scope.join ? await scope.join(path, part) : { table: scope.table, alias: undefined };
  const plain = onColumn(test, table, alias ? [alias] : [], part);
  return inSense(plain, sense, () => {
    // An operator such as `today` has no opposite. So the row is linked to itself, and that link must not pass.
    findings.needsRecentOrg(part, LINK_IN_FILTER);
    const itself = link(table.logicalName, table.primaryIdAttribute, table.primaryIdAttribute, 'any');
    return [having(itself, plain, false), !keepsEmpty(plain)];
  });
}

function inFetchXmlWords(test: Test, part: Part): Test {
  if (test.operator === 'full-text-contains') refuse(part, 'FetchXML has no operator for a full-text search.');
  if (test.operator !== 'contains') return test;
  return { ...test, operator: 'like', values: test.values.map((value) => ({ ...value, text: `%${value.text}%` })) };
}

function onColumn(test: Test, table: TableMetadata, path: readonly string[], part: Part): Test {
  const property = testedProperty(test, table, part);
  const left = column(property.logicalName, path);

  if (test.kind === 'condition') {
    if (test.values.some(isNull)) refuse(part, 'FetchXML takes no null among the values of this operator.');
    const values = test.values.map((value) =>
      xmlValue(takesColumnValues(test) ? listedValue(value.text, property, part) : value.text, part),
    );
    return { kind: 'condition', operator: test.operator, column: left, values };
  }
  const { operator, right } = test;
  if (right.kind === 'column')
    return compare(left, operator, column(propertyOf(table, right.name, part).logicalName, path));
  if (isNull(right) && operator !== 'eq' && operator !== 'ne') refuse(part, 'Only eq and ne can compare with null.');
  return compare(left, operator, isNull(right) ? right : xmlValue(typedValue(right.text, property, part).text, part));
}

function testedProperty(test: Test, table: TableMetadata, part: Part): ColumnMetadata {
  const { name } = columnOf(test);
  // A query function names a lookup plainly, and so may a comparison with null.
  const navigation = test.kind === 'comparison' && isNull(test.right) ? findNavigation(table, name) : undefined;
  const plainly = test.kind === 'condition' ? OPERATORS[test.operator].queryFunction : navigation?.kind === 'manyToOne';
  return (plainly ? findColumn(table, name) : undefined) ?? propertyOf(table, name, part);
}
