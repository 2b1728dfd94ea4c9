/** Follows names to their tables: entity sets, navigation properties, aliases and variables. */
import {
  findColumn,
  findNavigation,
  findProperty,
  isLookup,
  navigationsOf,
  type NavigationProperty,
  type TableMetadata,
} from '../model/metadata';
import { error, misspelt, warning, type Problem } from '../model/problem';
import { closest, closestTables, closestWords, plainName } from '../model/spelling';
import { at, word, type Word } from '../model/syntax';
import { isList, partOf, ROW_COUNT, type Entity, type Segment } from '../model/tree';
import type { Scope } from './scope';
import { quotedGuid } from './values';

/** What the service has beside the tables' entity sets, as far as people misspell it. */
const OTHER_ROOTS = ['EntityDefinitions', 'RelationshipDefinitions', 'GlobalOptionSetDefinitions', 'WhoAmI'];
const MAX_TARGETS = 10;

type Table = Promise<TableMetadata | undefined>;

export async function tableNamed({ metadata, language, report }: Scope, node: Entity | Segment): Table {
  const { name } = node;
  const tables = await metadata.tables();
  const table = tables.find((each) => each[language.tableName] === name);
  if (table) return metadata.table(table.logicalName);
  const isSet = language.tableName === 'entitySetName';
  const others = isSet ? OTHER_ROOTS : [];
  if (!tables.length || !name || name.startsWith('$') || others.includes(name)) return undefined;
  const near = [...closestTables(name, tables).map((each) => each[language.tableName]), ...closestWords(name, others)];
  // Functions have capitals in their names, and metadata does not list them.
  if (isSet && !near.length && /[A-Z]/.test(name)) return undefined;
  report(misspelt(partOf(node, 'name'), [isSet ? 'unknownEntitySet' : 'unknownTable', name], near));
  return undefined;
}

/** The table whose rows a URL's path leads to. */
export async function tableAtPath(scope: Scope, path: readonly Segment[]): Table {
  let table = path[0] && (await tableNamed(scope, path[0]));
  for (const { name, value } of path.flatMap(({ parameters = [] }) => parameters)) {
    const problem = !name && !isList(value) && value.type === 'string' && quotedGuid(value, warning);
    if (problem) scope.report(problem);
  }
  for (const { name = table?.primaryIdAttribute ?? '', value } of path[0]?.parameters ?? []) {
    const column = table && findProperty(table, name);
    if (table && column && !isList(value)) scope.seen.values.push({ value, target: { table, column } });
  }
  for (const { name, span = at(0) } of path.slice(1)) {
    if (name === ROW_COUNT) break;
    if (!table || findProperty(table, name)) return undefined;
    const near = findNavigation(table, name) ? [] : closestWords(name, [ROW_COUNT]);
    if (near.length) scope.report(misspelt(span, ['unknownSegment', name], near));
    if (near.length || name.startsWith('$') || isCast(name)) return undefined;
    table = await scope.metadata.table((await navigationOf({ ...scope, table }, word(name, span.from)))?.target ?? '');
  }
  return table;
}

/** The table that a column's path leads to: from a link's alias or a lambda's variable, and through lookups. */
export async function tableAlong(scope: Scope, path: readonly Word[]): Table {
  const { named, metadata, language } = scope;
  const [first] = path;
  const isNamed = first && (first.text === '$it' || named.has(first.text) || !language.hasProperties);
  if (isNamed && !language.hasProperties && !named.has(first.text)) scope.report(unknownAlias(scope, first));
  let table = isNamed ? await metadata.table(named.get(first.text) ?? '') : scope.table;
  for (const name of path.slice(isNamed ? 1 : 0)) {
    const navigation = isCast(name.text) ? undefined : await navigationOf({ ...scope, table }, name, 'lookup');
    if (navigation && navigation.kind !== 'manyToOne') scope.report(error(name, ['collectionInPath', name.text]));
    table = navigation?.kind === 'manyToOne' ? await metadata.table(navigation.target) : undefined;
  }
  return table;
}

function unknownAlias({ named }: Scope, alias: Word): Problem {
  const aliased = [...named].flatMap(([each, table]) => (table === alias.text ? each : []));
  const near = aliased.length ? aliased : closestWords(alias.text, [...named.keys()]);
  // The service may know a link by its table's name too, or by the alias that it makes up.
  const mayBeKnown = aliased.length > 0 || named.has(alias.text.replace(/\d+$/, ''));
  return { ...misspelt(alias, ['unknownLinkAlias', alias.text], near), severity: mayBeKnown ? 'warning' : 'error' };
}

/** `kind` says which navigation properties could stand here, for suggestions. */
export async function navigationOf(
  { metadata, report, table }: Scope,
  name: Word,
  kind?: 'lookup' | 'collection',
): Promise<NavigationProperty | undefined> {
  const found = table && findNavigation(table, name.text);
  // An activity also has the navigation properties of the type that it derives from.
  const base = !found && table?.primaryIdAttribute === 'activityid' && (await metadata.table('activitypointer'));
  const navigation = base ? findNavigation(base, name.text) : found;
  if (navigation ?? !table) return navigation;
  // Metadata may list a lookup and not its relationship. Then its navigation property cannot be judged.
  const own = findColumn(table, name.text.toLowerCase());
  if (own && isLookup(own) && !navigationsOf(table, own.logicalName).length) return undefined;

  const fitting = table.navigationProperties.filter(
    (each) => !kind || (each.kind === 'manyToOne') === (kind === 'lookup'),
  );
  const lookup = plainName(name.text).toLowerCase();
  const targets = fitting.flatMap((each) => (each.kind === 'manyToOne' && each.lookup === lookup ? each.name : []));
  const sets = new Map((await metadata.tables()).map((each) => [each.logicalName, each.entitySetName]));
  const near = closest(name.text, fitting, (each) => [each.name, each.target, sets.get(each.target) ?? each.target]);
  const names = near.map((each) => each.name);
  if (targets.length > 1) report(error(name, ['severalTargets', lookup], ...targets.slice(0, MAX_TARGETS)));
  else if (targets[0]) report(error(name, ['needsNavigation', targets[0]], targets[0]));
  else if (findProperty(table, name.text)) report(error(name, ['columnAsNavigation', name.text]));
  else report(misspelt(name, ['unknownNavigation', table.logicalName, name.text], names));
  return undefined;
}

/** A derived type or a bound function. */
export function isCast(name: string): boolean {
  return name.includes('.');
}
