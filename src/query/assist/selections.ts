/** Checks what a query asks of each of its tables, and the service's limits on the whole. */
import { combine, compare, entitiesOf } from '../model/filters';
import { MAX_CONDITIONS, MAX_JOINS, MAX_PAGE_SIZE } from '../model/limits';
import { findColumn, findNavigation, findProperty, MANAGED_VALUE, type TableMetadata } from '../model/metadata';
import { PARTICIPATION_TYPE, participationTypeOf, partiesOf } from '../model/party-lists';
import { error, hint, warning, type Fix } from '../model/problem';
import { lastOf } from '../model/syntax';
import { column, hasTopWithPaging, literal, partOf, ROW_COUNT, runsOtherQuery, spanOf } from '../model/tree';
import type { Entity, ODataSelection, SelectedColumn } from '../model/tree';
import { checkAggregates, checkApply, checkSelected } from './aggregates';
import { columnOf } from './columns';
import { checkFilter } from './filters';
import { checkExpand, checkLink } from './joins';
import { fixBy, replacing, type Scope } from './scope';
import { tableAtPath, tableNamed } from './tables';

export async function checkTree(outer: Scope): Promise<void> {
  const { reading, report, seen } = outer;
  const { query } = reading;
  if ('entity' in query) {
    const named = new Map(entitiesOf(query.entity).map(({ alias, name }) => [alias ?? name, name]));
    const scope = { ...outer, named, table: await tableNamed(outer, query.entity) };
    // A translation has its own rules for aliases and groups, and takes any number of rows.
    if (!outer.language.translator) checkAggregates(scope, query);
    if (!query.aggregate) checkHasColumns(scope, query.entity);
    await checkSelection(scope, query.entity);
    // `top` stays, since it says which rows are wanted. So does a later page, and then there is no fix.
    const paging = { page: undefined, count: undefined, returnTotalRecordCount: undefined };
    const withoutPaging = (): Fix | undefined =>
      (query.page ?? 1) === 1 ? fixBy(outer, 'removePaging', replacing(query, paging)) : undefined;
    if (hasTopWithPaging(query)) report(error(partOf(query, 'top'), 'topWithPaging', withoutPaging()));
  } else {
    const scope = { ...outer, table: await tableAtPath(outer, query.path) };
    const last = lastOf(query.path);
    const isPlain = !query.apply && !runsOtherQuery(query);
    if (last?.name !== ROW_COUNT && isPlain) checkHasColumns(scope, query, last?.span);
    if (query.apply) await checkApply(scope, query.apply);
    await checkSelection({ ...scope, aliases: query.apply?.columns.map(({ alias }) => alias) }, query);
  }
  const [condition, join] = [seen.conditions[MAX_CONDITIONS], seen.joins[MAX_JOINS]];
  if (condition) report(error(query.spans?.filter ?? partOf(condition), ['tooManyConditions', MAX_CONDITIONS]));
  if (join) report(error(query.spans?.joins ?? partOf(join), ['tooManyJoins', MAX_JOINS]));
  const size = (['top', 'count'] as const).find((each) => Number(query[each]) > MAX_PAGE_SIZE);
  if (size && !outer.language.translator)
    report(
      warning(
        partOf(query, size),
        ['tooManyRows', MAX_PAGE_SIZE],
        size === 'count' &&
          !('page' in query && Number(query.page) > 1) &&
          fixBy(outer, ['remove', size], replacing(query, { count: undefined })),
      ),
    );
}

export function checkHasColumns(scope: Scope, to: Entity | ODataSelection, span = partOf(to)): void {
  const { table, language, reading } = scope;
  // A fault may be the very place where the columns are named.
  if (!table || to.spans?.columns || reading.faults.length) return;
  const name = table.primaryNameAttribute ?? table.primaryIdAttribute;
  const mend = fixBy(scope, language.terms.addColumn(name), replacing(to, { columns: [{ column: column(name) }] }));
  scope.report(hint(span, ['allColumns', language.terms.columns], mend));
}

export async function checkSelection(scope: Scope, selection: ODataSelection | Entity): Promise<void> {
  const { report, table, aliases, language } = scope;
  const lists: SelectedColumn[] = [];
  for (const selected of selection.columns) {
    const { path, name } = selected.column;
    // A party list works as an attribute of the root entity, but not of a link.
    const isPartyList = table && !('linkType' in selection) && findColumn(table, name)?.type === 'PartyList';
    if (!path[0] && isPartyList) lists.push(selected);
    else if (!path[0] && 'expands' in selection && isSelectedNavigation(scope, selection, selected)) continue;
    else if (!path[0]) await checkSelected(scope, selected);
    else if (name === MANAGED_VALUE) await columnOf(scope, selected.column);
    else if (table && !aliases) report(error(spanOf(selected), ['relatedColumnInSelect', path[0], name]));
  }
  if (table && lists.length && 'expands' in selection) checkPartyLists(scope, table, selection, lists);
  await checkFilter(scope, selection.filter);
  for (const { column: sorted } of selection.orders.filter(({ byAlias }) => !byAlias)) {
    if (aliases?.includes(sorted.name)) report(error(spanOf(sorted), 'sortByAggregate'));
    else if (sorted.path.length && language.hasProperties && sorted.name !== MANAGED_VALUE)
      report(warning(spanOf(sorted), 'sortByRelated'));
    else await columnOf(scope, sorted);
  }
  if ('expands' in selection) for (const expand of selection.expands) await checkExpand(scope, expand);
  else for (const link of selection.links) await checkLink(scope, link);
}

/** `$select` takes a navigation property, and returns nothing for it. Alone, a lookup's was meant as its value. */
function isSelectedNavigation(
  { table, report }: Scope,
  { columns, expands }: ODataSelection,
  selected: SelectedColumn,
): boolean {
  const { name } = selected.column;
  const navigation = table && !findProperty(table, name) ? findNavigation(table, name) : undefined;
  const isExpanded = expands.some((each) => each.navigation === name);
  if (navigation?.kind !== 'manyToOne') return navigation !== undefined && isExpanded;
  const property = `_${navigation.lookup}_value`;
  const isRead = isExpanded || columns.some((each) => each.column.name === property);
  if (!isRead) report(warning(spanOf(selected), ['navigationInSelect', name, property], property));
  return true;
}

/** One fix serves all the lists, since a collection is expanded only once. */
function checkPartyLists(scope: Scope, table: TableMetadata, to: ODataSelection, lists: SelectedColumn[]): void {
  const parties = partiesOf(table);
  const navigation = parties?.name ?? 'activityparty';
  const types = lists.map((each) => participationTypeOf(each.column.name));
  const tests = types.map((type) => compare(column(PARTICIPATION_TYPE), 'eq', literal('number', String(type))));
  const filter = types.includes(undefined) ? undefined : combine('or', tests);
  const columns = [PARTICIPATION_TYPE, '_partyid_value', 'addressused'].map((name) => ({ column: column(name) }));
  const kept = to.columns.filter((each) => !lists.includes(each));
  const change = replacing(to, {
    columns: kept.length ? kept : [{ column: column(table.primaryIdAttribute) }],
    expands: [{ navigation, columns, filter, orders: [], expands: [] }, ...to.expands],
  });
  const canExpand = parties && !to.expands.some((each) => each.navigation === navigation);
  const mend = canExpand && fixBy(scope, ['expand', navigation], change);
  for (const list of lists)
    scope.report(error(spanOf(list), ['partyListInSelect', list.column.name, navigation], mend));
}
