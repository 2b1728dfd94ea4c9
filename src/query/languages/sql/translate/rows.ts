/** The columns and the order of a `SELECT` that lists rows. */
import { messages } from '../../../../messages';
import type { RowField, SortField } from '../../../model/finishing';
import { findColumn, isLookup, ownColumns } from '../../../model/metadata';
import { column } from '../../../model/tree';
import { kindOf } from '../../../model/values';
import type { Expression, Item, Select } from '../statement';
import {
  canBeAlias,
  fieldOf,
  FIRST_API_ACROSS_TABLES,
  isKey,
  isSameColumn,
  type Context,
  type Named,
  type Source,
} from './context';
import { headingOf, type Output, type Shaping } from './outputs';
import { orderedByOrg, type Sort } from './sorts';

type RowSort = Sort & { readonly named: Named };

/** `<all-attributes>` returns none of these. */
const NOT_IN_ALL = ['Image', 'PartyList', 'Other'];

/** `sources` are in the order of the FetchXML. `isOnePage`: one response holds all the rows that are asked for. */
export function shapeRows(
  context: Context,
  select: Select,
  sources: readonly [Source, ...Source[]],
  isOnePage: boolean,
): Shaping {
  const [root] = sources;
  const shown: Named[] = [];
  const outputs = context.each(select.items, (item) => outputsOf(context, select, item, shown)).flat();
  const sorts = context.each(select.orders, ({ value, descending, span }): RowSort => {
    const named = columnIn(context, context.names.meant(value));
    if (select.distinct && !shown.some((each) => isSameColumn(each, named))) context.refuse(span, 'sqlDistinctOrder');
    return { named, descending, span, field: fieldOf(named) };
  });

  const namesNoColumn = !root.entity.columns.length && !root.entity.allColumns;
  // A root that names no column would return them all.
  if (namesNoColumn && select.distinct) Object.assign(root.entity, { noColumns: true });
  else if (namesNoColumn) ask(keyOf(root));
  // Two values may have one label, and the org adds its currency to an amount.
  const mayRepeat = namesNoColumn || shown.some(({ reads, column: { type } }) => reads ?? type === 'Money');
  const distinct = select.distinct !== undefined && mayRepeat && !context.setting.isAlone;

  const hasEntityName = context.setting.apiVersion >= FIRST_API_ACROSS_TABLES;
  const places = sorts.map(({ named }) => sources.indexOf(named.source));
  // On an older org an order stands in its own link, and the root's outrank the links'.
  const misplaced = hasEntityName
    ? undefined
    : sorts.find((_, index) => (places[index] ?? 0) < (places[index - 1] ?? 0));
  const order = orderedByOrg(context, sorts, { isOnePage: isOnePage && !distinct, misplaced });
  const plain = { outputs, distinct, isDistinctInOrg: select.distinct !== undefined };
  if (!order) return { ...plain, orders: sorts.map(({ named, descending }) => ({ ...ask(named), descending })) };

  const resuming =
    select.distinct || isOnePage || context.setting.isAlone ? undefined : totalOrder(sorts, sources, hasEntityName);
  for (const { named, descending } of resuming ?? sorts) {
    const { source, column: own } = named;
    const [holder, path] = hasEntityName && source.alias ? [root, [source.alias]] : [source, []];
    holder.entity.orders.push({ column: column(own.logicalName, path), descending });
  }
  const resumesBy = resuming?.map(({ named, descending }): SortField => ({ ...ask(named), descending }));
  return { ...plain, ...order, orders: [], resumesBy };
}

function outputsOf(context: Context, select: Select, item: Item, shown: Named[]): Output[] {
  const { value, alias } = item;
  if (value.kind === 'star') {
    const table = context.names.tableOf(value);
    return (table ? [table] : select.tables).flatMap((reference) => {
      const source = context.sources.get(reference);
      if (!source) return [];
      source.entity.allColumns = true;
      const all = ownColumns(source.table).flatMap((own): Named | [] =>
        NOT_IN_ALL.includes(own.type) ? [] : { source, column: own },
      );
      shown.push(...all);
      return all.map((named) => ({ field: fieldOf(named), name: named.column.logicalName, reference }));
    });
  }
  const named = columnIn(context, value);
  const { source, column: own, reads } = named;
  if (own.type === 'PartyList' && (source.parent ?? select.distinct)) context.refuse(value.span, 'partyListElsewhere');
  shown.push(named);
  const heading = headingOf(context, item);
  if (!context.setting.isAlone) return [{ ...heading, field: ask(named) }];
  // Alone, the FetchXML must name its own columns.
  const isFree = alias && !reads && canBeAlias(alias.text) && !findColumn(source.table, alias.text.toLowerCase());
  const key = isFree ? context.newAlias(alias.text, own.logicalName) : undefined;
  if (key) source.entity.columns.push({ column: column(own.logicalName), alias: key });
  if (reads) context.differences.add(messages.sql.label(heading.name, own.logicalName, reads));
  else if (alias && alias.text !== (key ?? own.logicalName))
    context.differences.add(messages.sql.renamed(alias.text, key ?? own.logicalName));
  return [{ ...heading, field: key ? fieldOf(named) : ask(named) }];
}

function columnIn(context: Context, expression: Expression): Named {
  if (expression.kind !== 'column')
    return context.refuse(expression.span, ['sqlCalculated', context.wordsAt(expression.span)]);
  const named = context.named(expression);
  const { attributeOf } = named.column;
  return attributeOf ? context.refuse(expression.span, ['sqlDerivedColumn', expression.name.text, attributeOf]) : named;
}

/** Has the org return the column. */
function ask(named: Named): RowField {
  const {
    source: { entity },
    column: { logicalName, type },
  } = named;
  const isThere = entity.columns.some((each) => each.column.name === logicalName && !each.alias);
  if (!isThere && (!entity.allColumns || NOT_IN_ALL.includes(type)))
    entity.columns.push({ column: column(logicalName) });
  return fieldOf(named);
}

function keyOf(source: Source): Named {
  const { primaryIdAttribute: logicalName } = source.table;
  return {
    source,
    column: findColumn(source.table, logicalName) ?? {
      logicalName,
      displayName: logicalName,
      type: 'Uniqueidentifier',
    },
  };
}

/**
 * The sorts, and then the keys that tell any two rows apart. Undefined where the pager needs no help, and where a
 * condition cannot say "behind this value" as the order does.
 */
function totalOrder(
  sorts: readonly RowSort[],
  sources: readonly [Source, ...Source[]],
  hasEntityName: boolean,
): Pick<RowSort, 'named' | 'descending'>[] | undefined {
  const [root, ...links] = sources;
  const [first] = sorts;
  const repeating = links.filter(({ entity, table }) => 'from' in entity && entity.from !== table.primaryIdAttribute);
  const sortsByLink = sorts.some(({ named }) => named.source !== root);
  const isExact = ({ named: { column: own, reads } }: RowSort): boolean =>
    (!reads || (reads === 'label' && isLookup(own))) &&
    !['Memo', 'Double'].includes(own.type) &&
    ['text', 'number', 'date', 'reference'].includes(kindOf(own) ?? '');
  if (!first || (first.named.source === root && isKey(first.named)) || !(repeating.length || sortsByLink))
    return undefined;
  if (!sorts.every(isExact) || (sortsByLink && !hasEntityName)) return undefined;
  const keys = [root, ...repeating].map(keyOf).filter((key) => !sorts.some(({ named }) => isSameColumn(named, key)));
  return [...sorts, ...keys.map((named) => ({ named, descending: false }))];
}
