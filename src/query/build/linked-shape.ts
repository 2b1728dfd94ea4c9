/** What concerns the whole of a query with links: its settings, and its grouping. */
import { entitiesOf } from '../model/filters';
import { MAX_JOINS } from '../model/limits';
import { findColumn } from '../model/metadata';
import {
  column,
  hasTopWithPaging,
  type Entity,
  type FetchXmlQuery,
  type Order,
  type SelectedColumn,
} from '../model/tree';
import { rootSeat } from './linked';
import type { Context, Mode, Shape } from './seat';
import { changing, inTurn, refuse, removing, type Step } from './step';
import { summariesFor, summarized, withoutSummary } from './summaries';

const SETTINGS = [
  ...(['count', 'page', 'pagingCookie', 'returnTotalRecordCount', 'aggregateLimit'] as const),
  ...(['useRawOrderBy', 'lateMaterialize', 'noLock', 'options', 'dataSource'] as const),
];

const columnsOf = ({ entity }: FetchXmlQuery): SelectedColumn[] => entitiesOf(entity).flatMap((each) => each.columns);

export function linkedShape(context: Context<FetchXmlQuery>): Shape {
  const { query } = context;
  const root = rootSeat(context);
  const settings = SETTINGS.filter((name) => query[name] !== undefined);
  const unshown = [
    ...settings.map((name) => ({ remove: changing(query, (old) => ({ ...old, [name]: undefined })) })),
    ...(query.extras ?? []).map((extra) => ({ span: extra.span, remove: removing(extra) })),
  ];
  const aliases = new Set(columnsOf(query).flatMap(({ alias }) => alias?.toLowerCase() ?? []));
  const rowCount = (): SelectedColumn =>
    summarized({ column: column(root.table?.primaryIdAttribute ?? '') }, 'count', new Set(aliases));
  const counting = changing(query.entity, (old) => ({ ...old, columns: [...old.columns, rowCount()] }));
  return {
    root: { ...root, unshown: [...root.unshown, ...unshown] },
    mode: query.aggregate ? 'groups' : query.distinct ? 'distinct' : 'rows',
    obstacles: [
      ...(entitiesOf(query.entity).length > MAX_JOINS + 1 ? (['tooManyJoins'] as const) : []),
      ...(hasTopWithPaging(query) ||
      (query.top !== undefined && query.extras?.some(({ clause }) => /TOP|OFFSET/.test(clause)))
        ? (['topWithPaging'] as const)
        : []),
    ],
    setMode(mode: Mode): Step {
      const [aggregate, distinct] = [mode === 'groups' || undefined, mode === 'distinct' || undefined];
      const taken = new Set(aliases);
      const regroup = (entity: Entity): Step =>
        changing(entity, (old) => (aggregate ? grouped(context, entity, old, taken) : ungrouped(old)));
      return inTurn(
        ...(aggregate === query.aggregate ? [] : entitiesOf(query.entity).map(regroup)),
        changing(query, (old) => ({
          ...old,
          aggregate,
          distinct,
          extras: old.extras?.filter(({ clause }) => aggregate ?? /TOP|OFFSET/.test(clause)),
        })),
        (now) =>
          aggregate && 'entity' in now && !columnsOf(now).some((each) => each.aggregate === 'count')
            ? counting(now)
            : now,
      );
    },
    tidy(now) {
      if (!('entity' in now)) return now;
      const left = new Set(columnsOf(now).map(({ alias }) => alias?.toLowerCase()));
      const isDangling = ({ byAlias, column: { name } }: Order): boolean =>
        byAlias === true && aliases.has(name.toLowerCase()) && !left.has(name.toLowerCase());
      const dangling = entitiesOf(now.entity).flatMap(({ orders }) => orders.filter(isDangling));
      const unselected = now.distinct && context.language.translator ? unselectedOrders(now) : [];
      return inTurn(...[...dangling, ...unselected].map(removing), now.aggregate && !left.size && counting)(now);
    },
  };
}

/** SQL sorts distinct rows only by what they hold. */
function unselectedOrders({ entity: root }: FetchXmlQuery): Order[] {
  const tables = entitiesOf(root);
  return tables.flatMap((own) =>
    own.orders.filter(({ byAlias, column: { path, name } }) => {
      const table = tables.find(({ alias }) => path.length > 0 && alias === path[0]) ?? own;
      return !byAlias && !table.allColumns && !table.columns.some((each) => each.column.name === name);
    }),
  );
}

/** Each column is grouped by, or added up if it is a number. A sort stays where its column does. */
function grouped(
  { query, schema }: Context<FetchXmlQuery>,
  written: Entity,
  entity: Entity,
  aliases: Set<string>,
): Entity {
  const columns = entity.columns.flatMap((selected) => {
    const table = schema.table(entity.name) ?? refuse('stillLoading');
    const metadata = findColumn(table, selected.column.name);
    const [summary] = metadata && !selected.rowAggregate ? summariesFor(table, metadata, written === query.entity) : [];
    return summary ? summarized(selected, summary, aliases) : [];
  });
  const orders = entity.orders.flatMap((order) => {
    const { path, name } = order.column;
    const alias = path.length ? undefined : columns.find((each) => each.column.name === name)?.alias;
    return order.byAlias ? order : alias ? { ...order, column: column(alias), byAlias: true } : [];
  });
  return { ...entity, columns, orders, allColumns: undefined, noColumns: undefined };
}

function ungrouped(entity: Entity): Entity {
  const kept = entity.columns.filter(({ aggregate }) => aggregate !== 'count');
  const firstOf = <T extends Order | SelectedColumn>(each: T, index: number, all: readonly T[]): boolean =>
    all.findIndex((other) => other.column.name === each.column.name) === index;
  const orders = entity.orders.flatMap((order) => {
    const sorted = kept.find(({ alias }) => alias === order.column.name);
    return sorted ? { ...order, column: sorted.column, byAlias: undefined } : [];
  });
  return { ...entity, columns: kept.filter(firstOf).map(withoutSummary), orders: orders.filter(firstOf) };
}
