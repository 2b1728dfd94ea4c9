/** The groups and aggregates of a `SELECT`, with its `HAVING` and its order. */
import { messages } from '../../../../messages';
import type { RowField } from '../../../model/finishing';
import { error } from '../../../model/problem';
import { at } from '../../../model/syntax';
import { column } from '../../../model/tree';
import type { ColumnType } from '../../../model/values';
import { isAggregate } from '../functions';
import { partsOf, type Expression, type Select } from '../statement';
import { Attributes } from './attributes';
import { claimsIn, Conditions, type Claim, type Judge } from './conditions';
import type { Context, Source } from './context';
import { headingOf, type Shaping } from './outputs';
import { orderedByOrg } from './sorts';
import { isZoned, type Subject } from './values';

export function shapeGroups(
  context: Context,
  select: Select,
  root: Source,
  having: readonly Claim[],
  isOnePage: boolean,
): Shaping {
  const { isAlone } = context.setting;
  const { items, groups, distinct, clauses } = select;
  // Distinct years are groups by another name.
  const isByDistinct = !groups.length && distinct !== undefined && !items.some(({ value }) => isAggregate(value));
  const attributes = new Attributes(context, root, isByDistinct ? items.map(({ value }) => value) : groups);
  const outputs = context.each(items, (item) => {
    const [heading, field] = [headingOf(context, item), attributes.fieldFor(item.value, item.alias?.text)];
    const { alias = '', column: own } = field.selected;
    if (field.reads) context.differences.add(messages.sql.label(heading.name, own.name, field.reads));
    else if (item.alias && item.alias.text !== alias)
      context.differences.add(messages.sql.renamed(heading.name, alias));
    return { ...heading, field };
  });
  const keys = attributes.keys();
  const isShown = (field: RowField): boolean =>
    outputs.some((each) => each.field.selected.alias === field.selected.alias && each.field.reads === field.reads);
  const repeats = distinct !== undefined && !keys.every(isShown);
  for (const key of keys)
    if (key.reads && !isShown(key)) context.differences.add(messages.sql.groupedByValue(key.selected.column.name));

  const tested: RowField[] = [];
  const verdict = new Conditions(judgeOfGroups(context, attributes, tested)).all(having);
  // A group of no conditions joined by `or` lets no row pass.
  const filter = verdict === true ? undefined : verdict || ({ kind: 'group', type: 'or', filters: [] } as const);
  if (isAlone && filter) context.problems.push(error(clauses.HAVING ?? select.span, 'sqlAloneHaving'));
  if (isAlone && repeats) context.problems.push(error(distinct, 'sqlAloneDistinct'));

  const sorts = context.each(select.orders, ({ value, descending, span }) => {
    const field = attributes.fieldFor(value);
    return distinct && !isShown(field) ? context.refuse(span, 'sqlDistinctOrder') : { field, descending, span };
  });
  // The org may pass over `descending` on a group, and knows only the sum of what is to be an average.
  const isBeyondOrg = sorts.some(({ field: { selected }, descending }) =>
    selected.aggregate ? selected.aggregate === 'avg' : descending,
  );
  const isWhole = !filter && !repeats && !keys.some(({ reads }) => reads);
  const order = orderedByOrg(context, sorts, { isOnePage: isOnePage && isWhole });
  const isInOrg = order && (isAlone === true || (isWhole && !isBeyondOrg));
  for (const { field, descending } of isInOrg ? sorts : [])
    root.entity.orders.push({ column: column(field.selected.alias ?? ''), descending, byAlias: true });
  return {
    outputs,
    groups: { keys, totals: attributes.totals },
    having: filter && { filter, fields: tested },
    distinct: repeats,
    orders: isInOrg ? [] : sorts.map(({ field, descending }) => ({ ...field, descending })),
    useRawOrderBy: isInOrg ? order.useRawOrderBy : undefined,
  };
}

/** Of a `HAVING`: the parts that test only grouped columns, which the org can do before it groups, and the rest. */
export function splitHaving({ names }: Context, { having, groups }: Select): { early: Claim[]; late: Claim[] } {
  const isGrouped = (part: Expression): boolean =>
    groups.some(
      (group) =>
        group.kind === 'column' &&
        part.kind === 'column' &&
        group.name.text === part.name.text &&
        names.tableOf(group) === names.tableOf(part) &&
        !names.itemOf(part),
    );
  const isEarly = ({ expression }: Claim): boolean => {
    const parts = partsOf(expression);
    const columns = parts.filter(({ kind }) => kind === 'column');
    return columns.length > 0 && columns.every(isGrouped) && !parts.some(isAggregate);
  };
  const claims = having ? claimsIn(having) : [];
  return { early: claims.filter(isEarly), late: claims.filter((each) => !isEarly(each)) };
}

/** The page tests the groups itself, so each test keeps SQL's meaning. */
function judgeOfGroups(context: Context, attributes: Attributes, fields: RowField[]): Judge {
  return {
    context,
    subjectOf(expression): Subject | undefined {
      if (!partsOf(expression).some((each) => each.kind === 'column' || isAggregate(each))) return undefined;
      const field = attributes.fieldFor(expression);
      const { aggregate = '', dateGrouping } = field.selected;
      const isCount = aggregate.startsWith('count') || (dateGrouping !== undefined && dateGrouping !== 'fiscal-period');
      // A sum can be beyond the range of its column.
      const isWhole = isCount || (aggregate === 'sum' && field.type === 'Integer');
      // The page has only the name of a table, which the org would compare with its number too.
      const isText = (field.reads ?? dateGrouping) !== undefined || field.type === 'EntityName';
      const type: ColumnType = isWhole ? 'BigInt' : isText ? 'String' : field.type;
      const tested = { ...column(String(fields.push({ ...field, type }) - 1)), span: expression.span };
      const behavior = attributes.resolve(expression).named.column.dateTimeBehavior;
      return { column: tested, name: context.wordsAt(expression.span), type, behavior };
    },
    decide(test, subject) {
      const values = test.kind === 'comparison' ? [test.right] : test.values;
      const isLocal =
        subject.type === 'DateTime' &&
        isZoned(subject) &&
        values.some((each) => each.kind === 'literal' && /T[\d:]+$/.test(each.text));
      const isOwn = test.kind === 'comparison' || /^(?:not-)?(?:like|in|between)$/.test(test.operator);
      return isOwn && !isLocal ? test : context.refuse(test.span ?? subject.column.span ?? at(0), 'sqlHavingBeyond');
    },
    subquery: ({ span }) => context.refuse(span, 'sqlHavingBeyond'),
  };
}
