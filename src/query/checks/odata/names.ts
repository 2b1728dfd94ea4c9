/** Looks up OData's names, and says what is wrong with those that are not there. */
import {
  findColumn,
  findNavigation,
  findProperty,
  isLookup,
  propertyName,
  type MetadataSource,
  type NavigationProperty,
  type TableMetadata,
} from '../../model/metadata';
import { partiesOf } from '../../model/party-lists';
import type { Problem } from '../../model/problem';
import type { Word } from '../../text/xml-tokens';
import { isCollection, type TableColumn } from '../catalog';
import { changes, error, misspelt, shorten, warning, type Findings } from '../report';
import { closest, closestColumns, plainName } from '../spelling';

export interface Scope {
  /** The URL, in which spans count. */
  readonly text: string;
  readonly metadata: MetadataSource;
  /** Undefined where it is not known. Then no name is doubted. */
  readonly table?: TableMetadata;
  readonly variables?: ReadonlyMap<string, TableMetadata | undefined>;
  /** The names that `$apply` gives. */
  readonly aliases?: readonly (string | undefined)[];
}

const MAX_TARGETS = 10;

/** The places of names that follow each other from an offset. */
export function wordsFrom({ text }: Scope, offset: number, names: readonly string[]): Word[] {
  let to = offset;
  return names.map((name) => {
    const from = Math.max(to, text.indexOf(name, to));
    to = from + name.length;
    return { text: name, from, to };
  });
}

export function* propertyOf(table: TableMetadata, word: Word): Generator<Problem, TableColumn | undefined, undefined> {
  const column = findProperty(table, word.text);
  if (column?.attributeOf && word.text.endsWith('name')) {
    const owner = findColumn(table, column.attributeOf);
    const message = `OData has no ${word.text}. That text comes as the formatted value of ${column.attributeOf}.`;
    yield warning(word, message, ...changes(word, owner ? [propertyName(owner)] : []));
  }
  if (column?.type === 'PartyList') {
    const parties = partiesOf(table)?.name ?? 'activityparty';
    yield error(word, `${word.text} is a party list, which OData has no property for. Its rows are in ${parties}.`);
  }
  if (column) return { table, column };
  const navigation = findNavigation(table, word.text);
  const lookup = findColumn(table, navigation?.kind === 'manyToOne' ? navigation.lookup : word.text);
  if (lookup && isLookup(lookup)) {
    const name = propertyName(lookup);
    yield error(word, `${word.text} is a lookup, which OData reads as ${name}.`, ...changes(word, [name]));
    return { table, column: lookup };
  }
  // Users and teams inherit their key's other name from a type that metadata does not list.
  if (word.text !== 'ownerid' || !/^(?:systemuser|team)$/.test(table.logicalName)) {
    yield unknownProperty(table, word);
  }
  return undefined;
}

function unknownProperty(table: TableMetadata, word: Word): Problem {
  const navigation = findNavigation(table, word.text);
  if (navigation && isCollection(navigation)) {
    return error(word, `${word.text} is a collection. Read it with $expand, or filter on it with any or all.`);
  }
  if (findNavigation(table, word.text.split('.')[0] ?? '') && word.text.includes('.')) {
    return error(word, 'A path is written with slashes.', ...changes(word, [word.text.replace(/\./g, '/')]));
  }
  const names = closestColumns(word.text, table).map(propertyName);
  return misspelt(word, `${table.logicalName} has no column ${shorten(word.text)}.`, names);
}

/** `fits` says which navigation properties could stand here, for suggestions. */
export async function* navigationOf(
  { metadata }: Scope,
  table: TableMetadata,
  word: Word,
  fits: (navigation: NavigationProperty) => boolean = () => true,
): Findings<NavigationProperty | undefined> {
  const found = findNavigation(table, word.text);
  // An activity also has those of the type that it derives from.
  const base = !found && table.primaryIdAttribute === 'activityid' && (await metadata.table('activitypointer'));
  const navigation = base ? findNavigation(base, word.text) : found;
  if (navigation) return navigation;

  const candidates = table.navigationProperties.filter(fits);
  const lookup = plainName(word.text).toLowerCase();
  const targets = candidates.filter((each) => each.kind === 'manyToOne' && each.lookup === lookup);
  const fixes = changes(
    word,
    targets.slice(0, MAX_TARGETS).map(({ name }) => name),
  );
  if (targets.length > 1) {
    yield error(word, `${lookup} can point to several tables, and has a navigation property for each.`, ...fixes);
  } else if (targets[0]) {
    yield error(word, `This needs the lookup's navigation property, ${targets[0].name}.`, ...fixes);
  } else if (findProperty(table, word.text)) {
    yield error(word, `${word.text} is a column, not a navigation property.`);
  } else {
    const sets = new Map((await metadata.tables()).map((each) => [each.logicalName, each.entitySetName]));
    const near = closest(word.text, candidates, ({ name, target }) => [name, target, sets.get(target) ?? target]);
    const names = near.map(({ name }) => name);
    yield misspelt(word, `${table.logicalName} has no navigation property ${shorten(word.text)}.`, names);
  }
  return undefined;
}

/** The table that a path leads to: through lookups, perhaps from a lambda's variable. */
export async function* tableAlong(scope: Scope, path: readonly Word[]): Findings<TableMetadata | undefined> {
  const first = path[0]?.text ?? '';
  const isVariable = first === '$it' || scope.variables?.has(first);
  let table = isVariable ? scope.variables?.get(first) : scope.table;
  for (const word of path.slice(isVariable ? 1 : 0)) {
    if (!table || isCast(word.text)) return undefined;
    const navigation = yield* navigationOf(scope, table, word, (each) => !isCollection(each));
    if (navigation && isCollection(navigation)) {
      yield error(word, `${word.text} is a collection. Filter on its rows with ${word.text}/any(x:x/…).`);
      return undefined;
    }
    table = navigation && (await scope.metadata.table(navigation.target));
  }
  return table;
}

/** A derived type or a bound function. */
export function isCast(name: string): boolean {
  return name.includes('.');
}
