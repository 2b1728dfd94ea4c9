/** Checks the path before the `?`. */
import { findNavigation, findProperty, type TableMetadata } from '../../model/metadata';
import { isList } from '../../languages/odata/parse-values';
import type { Segment } from '../../model/tree';
import { misspelt, shorten, type Findings } from '../report';
import { closestTables, closestWords } from '../spelling';
import { quotedGuid, spanOf } from './filter';
import { isCast, navigationOf, type Scope } from './names';

/** What the service has beside the tables' entity sets, as far as people misspell it. */
const OTHER_ROOTS = ['EntityDefinitions', 'RelationshipDefinitions', 'GlobalOptionSetDefinitions', 'WhoAmI'];

/** Gives the table whose rows the path leads to, where that is known. */
export async function* checkPath(scope: Scope, path: readonly Segment[]): Findings<TableMetadata | undefined> {
  for (const { parameters: [key] = [] } of path) {
    const value = key && !key.name && !isList(key.value) ? key.value : undefined;
    const problem = value?.type === 'string' && quotedGuid(value.text, spanOf(value));
    if (problem) yield problem;
  }
  const [first, ...rest] = path;
  let table = first && (yield* entitySetOf(scope, first));
  for (const segment of rest) {
    const { name } = segment;
    if (name === '$count') break;
    if (table && !findNavigation(table, name) && !findProperty(table, name) && closestWords(name, ['$count']).length) {
      yield misspelt(spanOf(segment), `There is no segment ${name}.`, ['$count']);
      return undefined;
    }
    if (!table || name.startsWith('$') || isCast(name) || findProperty(table, name)) return undefined;
    const navigation = yield* navigationOf(scope, table, { ...spanOf(segment), text: name });
    table = navigation && (await scope.metadata.table(navigation.target));
  }
  return table;
}

async function* entitySetOf({ metadata }: Scope, segment: Segment): Findings<TableMetadata | undefined> {
  const { name } = segment;
  const tables = await metadata.tables();
  const table = tables.find(({ entitySetName }) => entitySetName === name);
  if (table) return metadata.table(table.logicalName);
  if (!tables.length || name.startsWith('$') || OTHER_ROOTS.includes(name)) return undefined;
  const names = [...closestTables(name, tables).map((each) => each.entitySetName), ...closestWords(name, OTHER_ROOTS)];
  // Functions have capitals in their names, and metadata does not list them.
  if (names.length || !/[A-Z]/.test(name)) {
    yield misspelt(spanOf(segment), `This org has no entity set ${shorten(name)}.`, names);
  }
  return undefined;
}
