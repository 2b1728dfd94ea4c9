/** What concerns the whole of an OData query: its path, its options, its grouping, and the limits of `$expand`. */
import { leavesOf } from '../model/filters';
import { MAX_JOINS } from '../model/limits';
import { findNavigation, findProperty, type TableMetadata } from '../model/metadata';
import { lastOf } from '../model/syntax';
import { column, namesOf, ROW_COUNT, runsOtherQuery } from '../model/tree';
import { summaryOf } from '../model/summaries';
import type { Expand, Filter, ODataQuery, ODataSelection, SelectedColumn } from '../model/tree';
import { conjunctsIn } from './conjuncts';
import { seatOf } from './expanded';
import type { Expanded } from './expanded-parts';
import { isPath, type Path } from './paths';
import { seatsFrom, type Context, type Mode, type Schema, type Shape, type Unshown } from './seat';
import { refuse, type Reason, type Step, type Update } from './step';
import { summariesFor, summarized } from './summaries';

const updating =
  (update: Update<ODataQuery>): Step =>
  (query) =>
    'entity' in query ? query : update(query);

/** Undefined where the path does not lead to a table's rows. */
export function expandedShape(given: Context<ODataQuery>): Shape | undefined {
  const { query, schema } = given;
  const resource = resourceOf(query, schema);
  if (!resource || runsOtherQuery(query)) return undefined;
  const { apply, path } = query;
  const groups = apply?.columns.length ? apply.columns : undefined;
  const variables = new Set([query, ...expandsIn(query), apply].flatMap((each) => variablesIn(each?.filter)));
  const context: Expanded = { ...given, groups, obstacles: [], variables };
  const root = seatOf(context, {
    logicalName: resource.logicalName,
    selection: query,
    lookups: [],
    isExcluded: false,
    select: (update) => updating((old) => ({ ...old, ...update(old) })),
    home: {
      path: [],
      conjuncts: conjunctsIn(groups ? apply?.filter : query.filter),
      update: (update) =>
        updating((old) =>
          old.apply && groups
            ? { ...old, apply: { ...old.apply, filter: update(old.apply.filter) } }
            : { ...old, filter: update(old.filter) },
        ),
    },
  });
  const without = (isThere: unknown, left: Partial<ODataQuery>): Unshown[] =>
    isThere ? [{ remove: updating((old) => ({ ...old, ...left })) }] : [];
  const withoutParameter = (name: string): Unshown[] =>
    without(true, { parameters: { ...query.parameters, [name]: undefined } });
  const unshown = [
    ...(path.length > 1 || path[0]?.parameters ? [{ span: query.spans?.path }] : []),
    ...Object.keys(query.parameters).flatMap(withoutParameter),
    ...without(query.count, { count: undefined }),
    ...without(apply && !groups, { apply: undefined }),
    ...without(groups && query.filter, { filter: undefined }),
    ...without(groups && (query.allColumns ?? query.columns.length), { columns: [], allColumns: undefined }),
    ...without(groups && query.expands.length, { expands: [] }),
  ];
  const asksOfRows = query.filter ?? query.top ?? apply ?? query.orders[0];
  const joins = seatsFrom(root).length - 1 + expandsIn(query).filter(({ filter }) => filter).length;
  const obstacles: (Reason | false)[] = [
    ...context.obstacles,
    ...expandObstacles(schema, root.table, query),
    ...groupObstacles(schema, root.table, groups),
    resource.isOneRow && asksOfRows !== undefined && 'oneRow',
    joins > MAX_JOINS && 'tooManyJoins',
  ];
  const rowCount = summarized({ column: column(ROW_COUNT) }, 'count', new Set(groups?.map(({ alias = '' }) => alias)));
  return {
    root: { ...root, unshown: [...unshown, ...root.unshown] },
    mode: groups ? (groups.some(({ aggregate }) => aggregate) ? 'groups' : 'distinct') : 'rows',
    obstacles: obstacles.filter((each) => each !== false),
    setMode: (mode) =>
      updating((old) => {
        if (mode === 'rows') return ungrouped(old, context);
        const columns = groups?.filter(({ groupBy }) => groupBy) ?? groupsOf(context, root.table, old, [], mode);
        if (apply?.filter && old.filter && !groups) refuse('notEditable');
        return {
          ...old,
          ...(!groups && { columns: [], allColumns: undefined, expands: [], filter: undefined }),
          apply: {
            ...apply,
            filter: apply?.filter ?? (groups ? undefined : old.filter),
            columns:
              mode === 'groups' ? [...columns, rowCount] : columns.length ? columns : refuse('distinctNeedsColumns'),
          },
        };
      }),
    tidy: updating((now) => {
      if (!now.apply || now.apply.columns === apply?.columns) return now;
      const all = now.apply.columns.length ? now.apply.columns.map(inODataTerms) : [rowCount];
      const by = all.filter(({ groupBy }) => groupBy);
      const orders = now.orders.filter((order) =>
        by.some((each) => isPath(namesOf(each.column), namesOf(order.column))),
      );
      return { ...now, orders, apply: { ...now.apply, columns: [...by, ...all.filter(({ groupBy }) => !groupBy)] } };
    }),
  };
}

function expandsIn({ expands }: ODataSelection): Expand[] {
  return expands.flatMap((expand) => [expand, ...expandsIn(expand)]);
}

function variablesIn(filter: Filter | undefined): string[] {
  return leavesOf(filter).flatMap((leaf) => [
    ...(leaf.kind === 'lambda' && leaf.variable ? [leaf.variable.toLowerCase()] : []),
    ...('filter' in leaf ? variablesIn(leaf.filter) : []),
  ]);
}

function resourceOf({ path }: ODataQuery, schema: Schema): { logicalName: string; isOneRow: boolean } | undefined {
  let logicalName = schema.tables.find(({ entitySetName }) => entitySetName === path[0]?.name)?.logicalName;
  let isLookup = false;
  for (const { name } of path.slice(1)) {
    const table = logicalName === undefined ? undefined : schema.table(logicalName);
    // The table that is still loading stands in for the one that it leads to.
    if (!table) break;
    const navigation = findNavigation(table, name);
    [logicalName, isLookup] = [navigation?.target, navigation?.kind === 'manyToOne'];
  }
  return logicalName === undefined
    ? undefined
    : { logicalName, isOneRow: isLookup || lastOf(path)?.parameters !== undefined };
}

function expandObstacles(schema: Schema, root: TableMetadata | undefined, query: ODataQuery): (Reason | false)[] {
  const isNested = query.expands.some(({ expands }) => expands.length);
  const kindsIn = (table: TableMetadata | undefined, { expands }: ODataSelection): unknown[] =>
    expands.flatMap((expand) => {
      const navigation = table && findNavigation(table, expand.navigation);
      return [navigation?.kind, ...kindsIn(navigation && schema.table(navigation.target), expand)];
    });
  const kinds = kindsIn(root, query);
  return [
    isNested && schema.apiVersion < 9 && 'nestingOnOldOrg',
    isNested && expandsIn(query).some(({ orders, top }) => top ?? orders.length) && 'sortInNesting',
    kinds.includes('manyToMany') && (isNested || kinds.some((kind) => kind !== 'manyToMany')) && 'mixedManyToMany',
  ];
}

function groupObstacles(
  schema: Schema,
  root?: TableMetadata,
  groups: readonly SelectedColumn[] = [],
): (Reason | false)[] {
  // A related column's group is named for its table, and not for the lookup that leads there.
  const names = groups.flatMap(({ column: { path, name }, groupBy }) => {
    const follow = (from: string | undefined, step: string): string | undefined => {
      const table = from === undefined ? undefined : schema.table(from);
      return table && findNavigation(table, step)?.target;
    };
    return groupBy && path.length ? `${path.reduce(follow, root?.logicalName) ?? path.join()}_${name}` : [];
  });
  return [
    groups.length > 0 && schema.apiVersion < 9 && 'groupOnOldOrg',
    new Set(names).size < names.length && 'sameGroupName',
  ];
}

/** `$apply` names no column to count, and gives a group no alias. */
function inODataTerms(selected: SelectedColumn): SelectedColumn {
  const summary = summaryOf(selected);
  if (selected.dateGrouping) refuse('groupByDate');
  if (summary === 'countcolumn' || summary === 'countdistinct') refuse('countValues');
  if (summary === 'count')
    return selected.column.name === ROW_COUNT ? selected : { ...selected, column: column(ROW_COUNT) };
  return selected.alias && selected.groupBy ? { ...selected, alias: undefined } : selected;
}

/** The selected columns, with those behind lookups, as columns of `$apply`. */
function groupsOf(
  context: Expanded,
  given: TableMetadata | undefined,
  { columns, expands }: ODataSelection,
  path: Path,
  mode: Mode,
  aliases = new Set<string>(),
): SelectedColumn[] {
  const table = given ?? refuse('stillLoading');
  const own = columns.flatMap(({ column: { name } }) => {
    const metadata = findProperty(table, name);
    const summaries = metadata ? summariesFor(table, metadata, !path.length) : [];
    const [first] = summaries;
    if (mode === 'distinct' && !summaries.includes('group'))
      refuse(metadata?.type === 'DateTime' ? 'groupByDate' : 'distinctOfType');
    const summary = mode === 'distinct' ? 'group' : first;
    return summary && summary !== 'count' ? summarized({ column: column(name, path) }, summary, aliases) : [];
  });
  const related = expands.flatMap((expand) => {
    const navigation = findNavigation(table, expand.navigation);
    if (navigation?.kind !== 'manyToOne') refuse('groupChildRows');
    if (expand.filter) refuse('groupOptional');
    return groupsOf(
      context,
      context.schema.table(navigation.target),
      expand,
      [...path, navigation.name],
      mode,
      aliases,
    );
  });
  return [...own, ...related];
}

function ungrouped(query: ODataQuery, { groups = [] }: Expanded): ODataQuery {
  if (query.filter && query.apply?.filter) refuse('notEditable');
  const selectionOf = (lists: readonly Path[]): Pick<ODataSelection, 'columns' | 'expands'> => {
    const firsts = (isColumn: boolean): string[] => [
      ...new Set(lists.flatMap(([first = '', ...rest]) => (!rest.length === isColumn ? first : []))),
    ];
    return {
      columns: firsts(true).map((name) => ({ column: column(name) })),
      expands: firsts(false).map((navigation) => {
        const inner = lists.flatMap(([first, ...rest]) => (first === navigation && rest.length ? [rest] : []));
        return { navigation, orders: [], ...selectionOf(inner) };
      }),
    };
  };
  const kept = groups.filter(({ aggregate }) => aggregate !== 'count').map((each) => namesOf(each.column));
  return { ...query, ...selectionOf(kept), filter: query.filter ?? query.apply?.filter, apply: undefined };
}
