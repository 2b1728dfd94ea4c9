/** The seats of a query whose related tables are expands, paths and lambdas, as in OData. */
import { updated } from '../model/changes';
import { combine, isEmpty, isFilled } from '../model/filters';
import { findColumn, findNavigation, findTable, nameProperty, type TableMetadata } from '../model/metadata';
import { uniqueAlias } from '../model/spelling';
import { column, type Expand, type Filter, type Lambda, type ODataSelection, type SelectedColumn } from '../model/tree';
import { conjunctsIn, withConjunct, withoutConjuncts } from './conjuncts';
import { lambdaIn, partsOf, type Expanded, type Home, type Parts, type Place } from './expanded-parts';
import { isPath, rebased, startsWith, type Path } from './paths';
import type { Needs, RelatedSeat, Seat } from './seat';
import { changing, inTurn, refuse, removing, type Step, type Update } from './step';

function updateGroups(update: Update<readonly SelectedColumn[]>): Step {
  return (query) =>
    'entity' in query ? query : { ...query, apply: { ...query.apply, columns: update(query.apply?.columns ?? []) } };
}

export function seatOf(context: Expanded, place: Place): Seat {
  const { schema, groups } = context;
  const { logicalName, selection, lookups, home, isExcluded } = place;
  const table = schema.table(logicalName);
  const parts = table ? partsOf(context, table, place) : [];
  const taken = parts.flatMap(({ expand, test, tests }) => [expand, test, ...tests]);
  const isOwn = (each: SelectedColumn): boolean => lookups !== undefined && isPath(each.column.path, lookups);
  const expands = groups ? [] : (selection?.expands ?? []);
  const update = (change: (old: ODataSelection) => Partial<ODataSelection>): Step =>
    place.select((old) => ({ ...old, ...change(old) }));
  return {
    logicalName,
    table,
    columns: groups?.filter(isOwn) ?? selection?.columns ?? [],
    takesAllColumns: !groups && selection !== undefined && (selection.allColumns ?? !selection.columns.length),
    conjuncts: home.conjuncts.filter((each) => !taken.includes(each)),
    orders: selection?.orders ?? [],
    related: parts.map((each) => relatedSeat(context, place, each)),
    unshown: expands.filter((each) => !taken.includes(each)).map((each) => ({ remove: removing(each) })),
    isExcluded,
    canSort: !isExcluded,
    columnPath: (groups && lookups) ?? [],
    filterPath: home.path,
    tableAt(path) {
      let [reached, via]: [TableMetadata?, string?] = [startsWith(path, home.path) ? table : undefined];
      for (const name of path.slice(home.path.length)) {
        const navigation = reached && findNavigation(reached, name);
        if (!reached || navigation?.kind !== 'manyToOne') return {};
        [reached, via] = [schema.table(navigation.target), findColumn(reached, navigation.lookup)?.displayName ?? name];
      }
      return { table: reached, via };
    },
    updateColumns(change) {
      if (!groups)
        return update((old) => {
          const columns = change(old.columns);
          return { columns, allColumns: columns.length > old.columns.length ? undefined : old.allColumns };
        });
      return updateGroups((all) => {
        const own = [...(lookups ? change(all.filter(isOwn)) : refuse('groupChildRows'))];
        return [...all.flatMap((each) => (isOwn(each) ? own.splice(0, 1) : each)), ...own];
      });
    },
    updateOrders: (change) => update((old) => ({ orders: change(old.orders) })),
    updateFilter: (change) => home.update(change),
    addConjunct: (make) => home.update((filter) => withConjunct(filter, make(home.path))),
    addRelated(navigation, first) {
      const isLookup = navigation.kind === 'manyToOne';
      if (isLookup && parts.some((each) => each.navigation === navigation)) return () => refuse('relatedTwice');
      const added = relatedSeat(context, place, { navigation, tests: [], needs: 'nothing' });
      if (first) return added.updateColumns(() => [first(added.columnPath)]);
      return added.setNeeds(isLookup && !isExcluded && (lookups ?? !groups) ? 'nothing' : 'some');
    },
  };
}

function relatedSeat(context: Expanded, above: Place, parts: Parts): RelatedSeat {
  const { schema, groups, obstacles } = context;
  const { navigation, expand, test, tests, needs } = parts;
  const { kind, name, target } = navigation;
  const isLookup = kind === 'manyToOne';
  const summary = findTable(schema.tables, target) ?? refuse('stillLoading');
  const key = summary.primaryIdAttribute;
  const firstColumn = nameProperty(summary) ?? key;
  const lambda = lambdaIn(test);
  const variable = lambda?.variable ?? uniqueAlias(context.variables, target.charAt(0));
  const testedPath = isLookup ? [...above.home.path, name] : [variable];
  const lookups = isLookup && above.lookups ? [...above.lookups, name] : undefined;
  const move = (filter: Filter | undefined, from: Path, to: Path): Filter | undefined =>
    filter && (rebased(filter, from, to) ?? refuse('notEditable'));

  const select = (update: (old: Expand) => ODataSelection): Step =>
    above.select((selection) => {
      const old = selection.expands.find((each) => each.navigation === name);
      if (groups) refuse(isLookup ? 'groupOptional' : 'groupChildRows');
      if (old?.span && !expand) refuse('relatedTwice');
      const start = old ?? {
        navigation: name,
        columns: [],
        orders: [],
        expands: [],
        filter: move(lambda?.filter, testedPath, []),
      };
      const now = { ...start, ...update(start) };
      if (old) return { ...selection, expands: selection.expands.map((each) => (each === old ? now : each)) };
      // Without `$select`, an expand returns every column.
      const columns = now.columns.length ? now.columns : [{ column: column(firstColumn) }];
      return { ...selection, expands: [...selection.expands, { ...now, columns }] };
    });
  const filtering = (update: Update<Filter | undefined>): Step =>
    select((old) => ({ ...old, filter: update(old.filter) }));
  const inLambda = (written: Lambda, update: Update<Filter | undefined>): Step => {
    let filter: Filter | undefined;
    const change = (old: Lambda): Lambda => ({
      ...old,
      filter: (filter = update(old.filter)),
      variable: filter && variable,
    });
    // The expand asks for the same rows, and so gets a copy.
    return inTurn(
      above.home.update((old) => old && updated(old, written, change)),
      expand && filtering(() => move(filter, testedPath, [])),
    );
  };
  const home: Home = lambda
    ? { path: testedPath, conjuncts: conjunctsIn(lambda.filter), update: (update) => inLambda(lambda, update) }
    : needs === 'nothing'
      ? { path: [], conjuncts: conjunctsIn(expand?.filter), update: filtering }
      : {
          path: testedPath,
          conjuncts: tests,
          isBehindLookup: true,
          update: (update) => (needs === 'none' ? () => refuse('noneWithConditions') : above.home.update(update)),
        };

  const untesting = above.home.update((filter) => withoutConjuncts(filter, test ? [test, ...tests] : tests));
  const unselecting = inTurn(
    expand && removing(expand),
    groups && lookups && updateGroups((all) => all.filter((each) => !startsWith(each.column.path, lookups))),
  );
  const testing = (added: Filter | undefined): Step | undefined =>
    added && above.home.update((filter) => withConjunct(filter, added));
  const setNeeds =
    (wanted: Needs): Step =>
    (query) => {
      const own = combine('and', home.conjuncts);
      const hasGroups = lookups && groups?.some((each) => startsWith(each.column.path, lookups));
      const any: Lambda = lambda ?? {
        kind: 'lambda',
        quantifier: 'any',
        collection: column(name, above.home.path),
        variable: own && variable,
        filter: move(own, home.path, testedPath),
      };
      const asked: Filter = isLookup
        ? (wanted === 'some' ? isFilled : isEmpty)(column(key, testedPath))
        : wanted === 'some'
          ? any
          : { kind: 'not', filter: any };
      if (wanted === 'nothing') {
        const returning: Step | undefined =
          groups && lookups && !own
            ? hasGroups
              ? undefined
              : updateGroups((all) => [...all, { column: column(firstColumn, lookups), groupBy: true }])
            : filtering(() => move(own, home.path, []));
        return inTurn(needs !== 'nothing' && untesting, returning)(query);
      }
      if (isLookup && own && wanted === 'none') refuse('noneWithConditions');
      return inTurn(
        test ? above.home.update((filter) => filter && updated(filter, test, () => asked)) : testing(asked),
        isLookup &&
          own &&
          needs === 'nothing' &&
          inTurn(
            testing(move(own, [], testedPath)),
            filtering(() => undefined),
          ),
        wanted === 'none' && unselecting,
      )(query);
    };

  const isOld = schema.apiVersion < 9;
  if (isOld && (lambda ?? (tests.length || (test && above.home.isBehindLookup)))) obstacles.push('filterOnOldOrg');
  if (lambda && above.home.isBehindLookup) obstacles.push('childRowsBehindLookup');
  const isExcluded = above.isExcluded || needs === 'none';
  const seat = seatOf(context, { logicalName: target, selection: expand, lookups, isExcluded, home, select });
  const option = (left: Partial<Expand>): Seat['unshown'] =>
    expand ? [{ remove: changing(expand, (old) => ({ ...old, ...left })) }] : [];
  const becomesRequired = isLookup && needs === 'nothing' && !home.conjuncts.length;
  return {
    ...seat,
    key: name,
    kind,
    lookup: kind === 'manyToMany' ? undefined : navigation.lookup,
    needs,
    becomesRequired,
    isMentioned: false,
    repeatsParent: false,
    overridesParent: false,
    unshown: [
      ...seat.unshown,
      ...(expand?.top === undefined ? [] : option({ top: undefined })),
      ...(expand?.filter && home.isBehindLookup ? option({ filter: undefined }) : []),
    ],
    setNeeds,
    remove: inTurn(needs !== 'nothing' && untesting, unselecting),
    addConjunct: (make) =>
      becomesRequired ? inTurn(setNeeds('some'), testing(make(testedPath))) : seat.addConjunct(make),
    updateOrders: (change) => (isLookup ? () => refuse('sortByRelated') : seat.updateOrders(change)),
  };
}
