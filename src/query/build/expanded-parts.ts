/** Finds the parts of an OData query that together stand for one related table. */
import { columnOf, isNull, isTest } from '../model/filters';
import { findNavigation, findTable, type NavigationProperty, type TableMetadata } from '../model/metadata';
import { namesOf } from '../model/tree';
import type { Expand, Filter, Lambda, ODataQuery, ODataSelection, SelectedColumn } from '../model/tree';
import { meaningOf } from './meaning';
import { isPath, rebased, rejectsEmpty, startsWith, type Path } from './paths';
import type { Context, Needs } from './seat';
import type { Reason, Step, Update } from './step';

export interface Expanded extends Context<ODataQuery> {
  /** The columns of `$apply`, where the query has any. */
  readonly groups?: readonly SelectedColumn[];
  readonly obstacles: Reason[];
  /** The names of the lambdas' variables. */
  readonly variables: Set<string>;
}

/** Where a table's conditions are written. */
export interface Home {
  readonly path: Path;
  readonly conjuncts: readonly Filter[];
  readonly isBehindLookup?: boolean;
  update(update: Update<Filter | undefined>): Step;
}

export interface Place {
  readonly logicalName: string;
  /** Absent where the table is not expanded. */
  readonly selection?: ODataSelection;
  /** The way from the root, where it is all lookups. Only such a table's columns can be grouped. */
  readonly lookups?: Path;
  readonly isExcluded: boolean;
  readonly home: Home;
  /** Expands the table, if need be. */
  select(update: Update<ODataSelection>): Step;
}

/** The parts of the text that stand for one related table. */
export interface Parts {
  readonly navigation: NavigationProperty;
  readonly expand?: Expand;
  /** The parent's conjunct that says whether it must have a related row: a lambda, or a test of the related key. */
  readonly test?: Filter;
  /** For a lookup: the parent's conjuncts that are about its columns. */
  readonly tests: readonly Filter[];
  readonly needs: Needs;
}

export const lambdaIn = (filter?: Filter): Lambda | undefined => {
  const inner = filter?.kind === 'not' ? filter.filter : filter;
  return inner?.kind === 'lambda' && inner.quantifier === 'any' ? inner : undefined;
};

/** Sorts a table's expands, conjuncts and groups by the related table that each is about. */
export function partsOf(context: Expanded, table: TableMetadata, { selection, home, lookups }: Place): Parts[] {
  const { schema, groups, query } = context;
  const expands = groups ? [] : (selection?.expands.filter(({ ref }) => !ref) ?? []);
  const grouped = (lookups && groups?.filter((each) => startsWith(each.column.path, lookups))) ?? [];
  const groupedNames = grouped.map((each) => each.column.path[lookups?.length ?? 0]);
  const nameIn = (filter: Filter): string | undefined => {
    if (filter.kind === 'group') return filter.filters[0] && nameIn(filter.filters[0]);
    if (filter.kind === 'not') return nameIn(filter.filter);
    const named = filter.kind === 'lambda' ? filter.collection : isTest(filter) ? columnOf(filter) : undefined;
    return named && namesOf(named)[home.path.length];
  };
  const names = new Set([...expands.map((each) => each.navigation), ...groupedNames, ...home.conjuncts.map(nameIn)]);
  return [...names].flatMap((name = ''): Parts[] => {
    const navigation = findNavigation(table, name);
    const key = navigation && findTable(schema.tables, navigation.target)?.primaryIdAttribute;
    if (!navigation || !key) return [];
    const expand = expands.find((each) => each.navigation === name);
    const path = [...home.path, name];
    if (navigation.kind === 'manyToOne') {
      const own = home.conjuncts.filter((each) => rebased(each, path, []));
      const test = own.find(
        (each) =>
          isTest(each) &&
          each.kind === 'comparison' &&
          isNull(each.right) &&
          isPath(namesOf(each.left), [...path, key]),
      );
      if (test && !rejectsEmpty(test)) return [{ navigation, expand, test, tests: [], needs: 'none' }];
      if (own.some(rejectsEmpty))
        return [{ navigation, expand, test, tests: own.filter((each) => each !== test), needs: 'some' }];
      return expand || groupedNames.includes(name) ? [{ navigation, expand, tests: [], needs: 'nothing' }] : [];
    }
    const tested = home.conjuncts.flatMap((test): Parts | [] => {
      const { collection } = lambdaIn(test) ?? {};
      const isOwn = collection && isPath(namesOf(collection), path);
      return isOwn ? { navigation, test, tests: [], needs: test.kind === 'not' ? 'none' : 'some' } : [];
    });
    // An expand and a lambda are one related table where they ask for the same rows.
    const meaning = (filter: Filter | undefined): string => meaningOf({ ...query, filter });
    const twin = tested.find(({ test, needs }) => {
      const { filter, variable = '' } = lambdaIn(test) ?? {};
      const own = filter && rebased(filter, [variable], []);
      return expand && needs === 'some' && !own === !filter && meaning(own) === meaning(expand.filter);
    });
    const alone: Parts[] = expand && !twin ? [{ navigation, expand, tests: [], needs: 'nothing' }] : [];
    return [...alone, ...tested.map((each) => (each === twin ? { ...each, expand } : each))];
  });
}
