/** An OData filter in FetchXML. */
import { messages } from '../../messages';
import { link, linksAlong } from '../model/links';
import { printFilter } from '../languages/odata/print';
import {
  columnOf,
  combine,
  compare,
  isEmpty,
  isFilled,
  isNull,
  isTest,
  MIRRORED,
  otherColumnOf,
} from '../model/filters';
import { opposite } from '../model/opposites';
import type { Test } from '../model/filters';
import { findColumn, findNavigation, MANAGED_VALUE, type ColumnMetadata, type TableMetadata } from '../model/metadata';
import { OPERATORS } from '../model/operators';
import { hasPlaceholder } from '../model/placeholders';
import { lastOf } from '../model/syntax';
import { column, literal, type Column, type Filter, type Lambda } from '../model/tree';
import { refuse, type ConversionContext, type Part } from './context';
import { having, lookupOf, navigationOf, propertyOf } from './links';
import { FAILS, groupType, holdsOnEmpty, inSense, keepsEmpty, PASSES, type Sense } from './negation';
import { checkDay, listedValue, noteDateParameter, takesColumnValues, typedValue, xmlValue } from './values';

interface FilterScope {
  readonly context: ConversionContext;
  readonly table: TableMetadata;
  /** The lambda variable that stands for the table's row. */
  readonly variable?: string;
  /** Joins the table at the end of some lookups. Only the root's filter can name a joined table, by its alias. */
  readonly join?: (lookups: readonly string[], part: Part) => Promise<{ table: TableMetadata; alias?: string }>;
}

/** FetchXML has no `not`, so negation is carried down to each condition. */
export async function filterInFetchXml(
  filter: Filter | undefined,
  scope: FilterScope,
  sense = PASSES,
): Promise<Filter | undefined> {
  if (!filter) return undefined;
  if (filter.kind === 'not') return filterInFetchXml(filter.filter, scope, { ...sense, negated: !sense.negated });
  if (filter.kind === 'group') {
    const items = await scope.context.each(filter.filters, (item) => filterInFetchXml(item, scope, sense));
    return combine(groupType(filter.type, sense.negated), items);
  }
  const part = { part: printFilter(filter), span: filter.span };
  if (filter.kind === 'lambda') return lambdaInFetchXml(filter, scope, sense.negated, part);
  if (filter.kind === 'operand' && filter.operand.kind === 'column') {
    // A yes/no column that stands alone is unknown where it is empty, and only `ne` keeps such a row.
    const value = literal('boolean', String(sense.negated === sense.orUnknown));
    const comparison = compare(filter.operand, sense.orUnknown ? 'ne' : 'eq', value);
    return filterInFetchXml({ ...comparison, span: filter.span }, scope);
  }
  if (filter.kind === 'operand' && filter.operand.kind === 'literal' && filter.operand.type === 'boolean') {
    // FetchXML has no bare true or false, but every row has a key.
    const key = column(scope.table.primaryIdAttribute);
    return (filter.operand.text === 'true') === sense.negated ? isEmpty(key) : isFilled(key);
  }
  const test = withoutManagedValue(asTest(filter, part));
  const path = pathInScope(columnOf(test), scope, part);
  const other = otherColumnOf(test);
  if (other && pathInScope(other, scope, part).join() !== path.join()) refuse(part, messages.convert.differentRows);
  return testInFetchXml(inFetchXmlWords(test, part), path, scope, sense, part);
}

function asTest(filter: Filter, part: Part): Test {
  if (isTest(filter)) return filter;
  if (filter.kind !== 'comparison' || filter.right.kind !== 'column')
    refuse(part, messages.convert.noColumnInCondition);
  return compare(filter.right, MIRRORED[filter.operator], filter.left);
}

/** FetchXML compares a managed property itself, where OData has `iscustomizable/Value`. */
function withoutManagedValue(test: Test): Test {
  const { path, name } = columnOf(test);
  const property = lastOf(path);
  if (test.kind !== 'comparison' || name !== MANAGED_VALUE || property === undefined) return test;
  return { ...test, left: column(property, path.slice(0, -1)) };
}

function pathInScope({ path }: Column, { variable }: FilterScope, part: Part): readonly string[] {
  if (variable === undefined) return path[0] === '$it' ? path.slice(1) : path;
  return path[0] === variable ? path.slice(1) : refuse(part, messages.convert.outsideLambda(variable));
}

async function lambdaInFetchXml(lambda: Lambda, scope: FilterScope, negated: boolean, part: Part): Promise<Filter> {
  const { context, table } = scope;
  if (pathInScope(lambda.collection, scope, part).length) refuse(part, messages.convert.misplacedLambda);
  const navigation = navigationOf(table, lambda.collection.name, part);
  if (navigation.kind === 'manyToOne') refuse(part, messages.convert.misplacedLambda);
  context.needsRecentOrg(part, 'linkInFilter');
  const all = lambda.quantifier === 'all';
  // FetchXML's own link type `all` means something else.
  if (all) context.differ(messages.convert.allAsNotAny);
  const related = await context.table(navigation.target, part);
  const inner = { context, table: related, variable: lambda.variable };
  const filter = await filterInFetchXml(lambda.filter, inner, all ? FAILS : PASSES);
  const { target, intersect } = linksAlong(table, navigation, related, 'any');
  return having(intersect ?? target, intersect ? having(target, filter) : filter, all === negated);
}

async function testInFetchXml(
  test: Test,
  path: readonly string[],
  scope: FilterScope,
  sense: Sense,
  part: Part,
): Promise<Filter | undefined> {
  const { context } = scope;
  const [lookup, ...rest] = path;
  // Where a join cannot serve, a link inside the filter follows the lookup.
  if (lookup !== undefined && (!scope.join || (sense.negated && !opposite(test)))) {
    const navigation = lookupOf(scope.table, lookup, part);
    context.needsRecentOrg(part, 'linkInFilter');
    const table = await context.table(navigation.target, part);
    const { target } = linksAlong(scope.table, navigation, table, 'any');
    const passing = having(target, await testInFetchXml(test, rest, { context, table }, sense, part));
    return holdsOnEmpty(test, sense) ? combine('or', [passing, having(target, undefined, false)]) : passing;
  }

  const { table, alias } = scope.join ? await scope.join(path, part) : { table: scope.table, alias: undefined };
  const plain = onColumn(test, { context, table }, alias ? [alias] : [], part);
  return inSense(plain, sense, () => {
    // An operator such as `today` has no opposite. So the row is linked to itself, and that link must not pass.
    context.needsRecentOrg(part, 'linkInFilter');
    const itself = link(table.logicalName, table.primaryIdAttribute, table.primaryIdAttribute, 'any');
    return [having(itself, plain, false), !keepsEmpty(plain)];
  });
}

function inFetchXmlWords(test: Test, part: Part): Test {
  if (test.operator === 'full-text-contains') refuse(part, messages.convert.fullText);
  if (test.kind === 'condition' && OPERATORS[test.operator].odataOnly && test.operator !== 'contains')
    refuse(part, messages.convert.noOperator);
  if (test.operator !== 'contains') return test;
  return { ...test, operator: 'like', values: test.values.map((value) => ({ ...value, text: `%${value.text}%` })) };
}

function onColumn(test: Test, { context, table }: FilterScope, path: readonly string[], part: Part): Test {
  const property = testedProperty(test, table, part);
  const left = column(property.logicalName, path);

  if (test.kind === 'condition') {
    if (test.values.some(isNull)) refuse(part, messages.convert.nullInValues);
    if (OPERATORS[test.operator].values === 'date') for (const { text } of test.values) checkDay(text, property, part);
    const values = test.values.map((value) =>
      xmlValue(takesColumnValues(test) ? listedValue(value.text, property, part) : value.text, part),
    );
    return { kind: 'condition', operator: test.operator, column: left, values };
  }
  const { operator, right } = test;
  if (right.kind === 'column')
    return compare(left, operator, column(propertyOf(table, right.name, part).logicalName, path));
  if (hasPlaceholder(right.text)) noteDateParameter(property, context);
  if (isNull(right) && operator !== 'eq' && operator !== 'ne') refuse(part, messages.convert.nullComparison);
  return compare(left, operator, isNull(right) ? right : xmlValue(typedValue(right.text, property, part).text, part));
}

function testedProperty(test: Test, table: TableMetadata, part: Part): ColumnMetadata {
  const { name } = columnOf(test);
  // A query function names a lookup without `_` and `_value`, and so may a comparison with null.
  const navigation = test.kind === 'comparison' && isNull(test.right) ? findNavigation(table, name) : undefined;
  const plainly = test.kind === 'condition' ? OPERATORS[test.operator].queryFunction : navigation?.kind === 'manyToOne';
  return (plainly ? findColumn(table, name) : undefined) ?? propertyOf(table, name, part);
}
