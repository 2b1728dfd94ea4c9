/** Checks groups, aggregates and aliases. */
import type { Change } from '../model/changes';
import { entitiesOf } from '../model/filters';
import { error, misspelt, warning, type Fix, type Wording } from '../model/problem';
import { closestWords, uniqueAlias } from '../model/spelling';
import { at } from '../model/syntax';
import { partOf, spanOf } from '../model/tree';
import type { Apply, FetchXmlQuery, Located, Order, SelectedColumn } from '../model/tree';
import { kindOf, type ValueKind } from '../model/values';
import { columnOf } from './columns';
import { checkFilter } from './filters';
import { fixBy, replacing, type Scope } from './scope';

export async function checkSelected(scope: Scope, selected: SelectedColumn): Promise<ValueKind | undefined> {
  const kind = kindOf((await columnOf({ ...scope, isSelected: true }, selected.column))?.column);
  const adds = selected.aggregate === 'sum' || selected.aggregate === 'avg';
  if (adds && kind && kind !== 'number') scope.report(error(partOf(selected), ['notANumber', selected.column.name]));
  return kind;
}

export async function checkApply(scope: Scope, { filter, columns }: Apply): Promise<void> {
  await checkFilter(scope, filter);
  checkAliases(scope, columns);
  for (const selected of columns) {
    const kind = await checkSelected(scope, selected);
    if (selected.groupBy && kind === 'date') scope.report(error(spanOf(selected), 'groupByDate'));
    if (selected.distinct) scope.report(error(spanOf(selected), 'countDistinct'));
  }
}

export function checkAggregates(scope: Scope, query: FetchXmlQuery): void {
  const entities = entitiesOf(query.entity);
  const columns = entities.flatMap((entity) => entity.columns);
  checkAliases(scope, columns);
  checkAliases(scope, entities);
  // A misspelt attribute would look like a missing one.
  const { reading, language } = scope;
  if (reading.faults.length || [...language.advise(reading)].some(({ meant }) => meant)) return;
  const lacks = (node: SelectedColumn, wording: Wording, attribute: string, step: Change): void =>
    scope.report(error(partOf(node), wording, fixBy(scope, ['add', attribute], step)));
  const first = !query.aggregate && columns.find(({ aggregate, groupBy }) => aggregate ?? groupBy);
  if (first) lacks(first, 'needsAggregate', 'aggregate="true"', replacing(query, { aggregate: true }));
  for (const each of query.aggregate ? columns : []) {
    const alias = `${each.column.name}_${each.aggregate ?? 'group'}`;
    const groups = replacing(each, { groupBy: true });
    if (!each.aggregate && !each.groupBy) lacks(each, 'notAggregated', 'groupby="true"', groups);
    if (!each.alias) lacks(each, 'needsAlias', `alias="${alias}"`, replacing(each, { alias }));
  }
  for (const { orders } of query.aggregate ? entities : []) for (const each of orders) checkOrder(scope, each, columns);
}

function checkOrder(scope: Scope, order: Order, columns: readonly SelectedColumn[]): void {
  const { name, span = at(0) } = order.column;
  const meant = columns.filter((each) => order.byAlias ?? (each.alias === name || each.column.name === name));
  const aliases = meant.flatMap(({ alias }) => alias ?? []);
  const sortBy = (alias: string): Fix | undefined =>
    fixBy(scope, ['sortByAlias', alias], replacing(order, { column: { ...order.column, name: alias }, byAlias: true }));
  if (!order.byAlias) scope.report(error(span, 'sortedByColumn', ...aliases.map(sortBy)));
  else if (!aliases.includes(name)) scope.report(misspelt(span, 'unknownColumnAlias', closestWords(name, aliases)));
}

function checkAliases({ report, reading }: Scope, nodes: readonly (Located & { readonly alias?: string })[]): void {
  const taken = new Set(nodes.flatMap(({ alias }) => alias?.toLowerCase() ?? []));
  const seen = new Set<string>();
  for (const node of nodes) {
    const { alias = '' } = node;
    const span = partOf(node, 'alias');
    const plain = alias.replace(/\W+|^(?=\d)/g, '_');
    if (alias && seen.has(alias)) report(error(span, 'repeatedAlias', uniqueAlias(taken, alias)));
    if (!/^(?:[A-Za-z_][\w.]*)?$/.test(alias)) {
      // A new name would leave its uses behind.
      const isUnused = reading.text.split(alias).length <= 2;
      report(warning(span, 'aliasCharacters', isUnused && plain));
    }
    seen.add(alias);
  }
}
