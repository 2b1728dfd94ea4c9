/** A FetchXML filter, and what the query's inner joins ask of a row, as an OData filter. */
import { column, type Column, type Filter, type LinkEntity } from '../model/tree';
import { refuse, type Findings, type Part } from './findings';
import {
  asksForNoRow,
  chainTo,
  isCollection,
  isJoin,
  joinOf,
  returnsColumns,
  sourceNamed,
  type Join,
  type Source,
} from './joins';
import {
  columnOf,
  combine,
  FAILS,
  groupType,
  holdsOnEmpty,
  inSense,
  isEmpty,
  isFilled,
  isTest,
  keepsEmpty,
  leavesOf,
  type Test,
} from './logic';
import { isBehindLookup, testsInOData, type Scope } from './odata-condition';

export function scopeOf(source: Source, findings: Findings): Scope {
  return { findings, source, path: [], variables: [] };
}

/** All that the source asks of its row. Where `fails`, the exact contrary: the rows that it rejects, empty values too. */
export async function conditionsOf(scope: Scope, fails = false): Promise<Filter | undefined> {
  const { source, findings } = scope;
  const own = await filterInOData(source.filter, scope, fails);
  const joins = await findings.each(source.joins, (join) => {
    const inner = join.needs !== 'some' && join.joins.find(({ needs }) => needs !== 'nothing');
    if (inner) refuse(inner.part, 'OData has no inner join below an outer join. Make both inner, or both outer.');
    return join.needs === 'nothing' ? undefined : requirement(join, scope, (join.needs === 'some') !== fails);
  });
  return combine(groupType('and', fails), [own, ...joins]);
}

/** That the link has a row which passes its conditions, or that it has none. */
async function requirement(join: Join, scope: Scope, wanted: boolean): Promise<Filter | undefined> {
  const { findings, path, variables } = scope;
  const { navigation, table, filter, part } = join;
  if (!isCollection(join)) {
    const behind = { ...scope, source: join, path: [...path, navigation.name] };
    const key = column(table.primaryIdAttribute, behind.path);
    const conditions = await conditionsOf(behind, !wanted);
    if (!wanted) return combine('or', [isEmpty(key), conditions]);
    return combine('and', [filter && !keepsEmpty(filter) ? undefined : isFilled(key), conditions]);
  }
  if (isBehindLookup(scope)) refuse(part, 'OData cannot filter on a collection that lies behind a lookup.');
  findings.needsRecentOrg(part, 'any() in a filter');
  const variable = table.logicalName.charAt(0) + (variables.length ? String(variables.length + 1) : '');
  const body = await conditionsOf({ findings, source: join, path: [variable], variables: [...variables, variable] });
  const any: Filter = {
    kind: 'lambda',
    quantifier: 'any',
    collection: column(navigation.name, path),
    ...(body && { variable, filter: body }),
  };
  return wanted ? any : { kind: 'not', filter: any };
}

async function filterInOData(filter: Filter | undefined, scope: Scope, fails: boolean): Promise<Filter | undefined> {
  if (!filter) return undefined;
  const { findings } = scope;
  const items = await findings.each(filter.kind === 'group' ? filter.filters : [filter], (item) => {
    if (item.kind === 'link') return linkInOData(item.link, scope, fails);
    return isTest(item) ? testInOData(item, scope, fails) : filterInOData(item, scope, fails);
  });
  if (filter.kind !== 'group') return items[0];
  if (filter.hint !== undefined || filter.isQuickFindFields)
    findings.differ('OData takes no hint or isquickfindfields on a filter.');
  return combine(groupType(filter.type, fails), items);
}

async function linkInOData(link: LinkEntity, scope: Scope, fails: boolean): Promise<Filter | undefined> {
  const join = await joinOf(link, scope.source, scope.findings);
  // Despite their names, `not all` is `any`, and `all` asks for rows of which none passes.
  if (link.linkType !== 'all') return requirement(join, scope, (link.linkType !== 'not any') !== fails);
  const some = await requirement({ ...join, filter: undefined, joins: [] }, scope, !fails);
  return combine(groupType('and', fails), [some, await requirement(join, scope, fails)]);
}

async function testInOData(test: Test, scope: Scope, fails: boolean): Promise<Filter | undefined> {
  const tested = columnOf(test);
  const part = { part: `<condition attribute="${[...tested.path, tested.name].join('.')}">`, span: test.span };
  const owner = ownerOf(tested, scope.source, part);
  if (test.kind === 'comparison' && test.right.kind === 'column') {
    const other = test.right.path.length ? ownerOf(test.right, scope.source, part) : owner;
    if (other !== owner) refuse(part, 'OData compares two columns only within one row.');
  }
  if (owner === scope.source) return testsInOData(fails ? contrary(test) : test, scope, part);
  if (isJoin(owner) && isCollection(owner)) return afterJoin(test, owner, scope, part);
  return testsInOData(test, { ...scope, source: owner, path: lookupsTo(owner, part) }, part);
}

function contrary(test: Test): Filter | undefined {
  return inSense(test, FAILS, () => [
    { kind: 'not', filter: test },
    holdsOnEmpty(test, { negated: true, orUnknown: false }),
  ]);
}

function ownerOf({ path: [name] }: Column, source: Source, part: Part): Source {
  if (name === undefined || (isJoin(source) && name === source.name)) return source;
  if (isJoin(source)) refuse(part, "Inside a link, OData can filter only on that table's row.");
  return sourceNamed(source, name) ?? refuse(part, `The query has no link named ${name}.`);
}

/** The path from the root to a joined table, where one row leads to at most one. */
export function lookupsTo(source: Source, part: Part): string[] {
  return chainTo(source).map((join) => {
    if (isCollection(join) || !join.joined)
      refuse(part, `OData has no path to a column of ${join.name}, only along lookups.`);
    if (join.needs === 'nothing' && join.filter)
      refuse(part, `An OData path cannot leave out the rows that the filter in ${join.name} rejects.`);
    return join.navigation.name;
  });
}

/** A root condition on a joined collection, among others. Alone, and with no column returned, it asks whether any row passes. */
async function afterJoin(test: Test, join: Join, scope: Scope, part: Part): Promise<Filter | undefined> {
  const root = scope.source;
  const mentions = leavesOf(root.filter).filter(
    (leaf) => isTest(leaf) && sourceNamed(root, columnOf(leaf).path[0] ?? '') === join,
  );
  if (mentions.length > 1 || join.above !== root || join.needs === 'none' || returnsColumns(join) || !join.joined) {
    refuse(
      part,
      `OData filters the rows of ${join.name} and their parents separately, and this condition ties them together.`,
    );
  }
  const passes =
    asksForNoRow(test, join) && join.needs === 'nothing'
      ? undefined
      : await requirement({ ...join, filter: combine('and', [join.filter, test]) }, scope, true);
  const lacksRow = join.needs === 'nothing' && keepsEmpty(test);
  return combine('or', [passes, lacksRow ? await requirement(join, scope, false) : undefined]);
}
