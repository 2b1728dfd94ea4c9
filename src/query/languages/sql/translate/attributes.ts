import { messages } from '../../../../messages';
import type { RowField, TotalField } from '../../../model/finishing';
import { findColumn } from '../../../model/metadata';
import { change } from '../../../model/problem';
import { at } from '../../../model/syntax';
import { column, type SelectedColumn } from '../../../model/tree';
import { kindOf } from '../../../model/values';
import { termOf, type Term } from '../functions';
import type { Expression } from '../statement';
import { fieldOf, type Context, type Named, type Source } from './context';
import { isZoned } from './values';

/** A term with its column looked up. `key` is the same for two that one attribute serves. */
type Resolved = Omit<Term, 'reference'> & { readonly named: Named; readonly key: string };

/** The attributes of an aggregate query. Each is asked for once, whichever clauses need it. */
export class Attributes {
  readonly totals: TotalField[] = [];
  private readonly grouped: readonly Resolved[];
  /** Some group was refused, so a column that seems not to be grouped may well be. */
  private readonly isBroken: boolean;
  private readonly asked = new Map<string, SelectedColumn>();

  constructor(
    private readonly context: Context,
    private readonly root: Source,
    groups: readonly Expression[],
  ) {
    this.grouped = context.each(groups, (each) => {
      const term = this.resolve(each);
      const { type, logicalName } = term.named.column;
      if (term.aggregate) context.refuse(each.span, 'sqlAggregateInWhere');
      if (type === 'DateTime' && !term.dateGrouping) context.refuse(each.span, ['sqlGroupByDate', logicalName]);
      if (type !== 'EntityName' && [undefined, 'multiSelect'].includes(kindOf({ type })))
        context.refuse(each.span, ['sqlCannotGroup', logicalName]);
      return term;
    });
    this.isBroken = this.grouped.length < groups.length;
  }

  /** What tells the groups apart. A label does only where its value is not grouped too. */
  keys(): RowField[] {
    const needed = this.grouped.filter(
      ({ key, named }) => !named.reads || !this.grouped.some((other) => other.key === key && !other.named.reads),
    );
    return needed.map((term) => fieldOf(term.named, this.ask(term)));
  }

  fieldFor(expression: Expression, alias?: string): RowField {
    const { context } = this;
    const term = this.resolve(expression);
    const { named, aggregate, key } = term;
    if (aggregate) this.check(term, expression);
    else if (
      !this.isBroken &&
      !this.grouped.some((each) => each.key === key && (!each.named.reads || each.named.reads === named.reads))
    ) {
      const { clauses } = context.reading.statement;
      const [words, end] = [
        context.wordsAt(context.names.meant(expression).span),
        clauses['GROUP BY'] ?? clauses.WHERE ?? clauses.FROM,
      ];
      const mend =
        end && change(at(end.to), clauses['GROUP BY'] ? `, ${words}` : ` GROUP BY ${words}`, ['sqlGroupBy', words]);
      context.refuse(expression.span, 'notAggregated', mend);
    }
    return fieldOf(named, this.ask(term, alias));
  }

  resolve(expression: Expression): Resolved {
    const { context, root } = this;
    const meant = context.names.meant(expression);
    const { reference, ...term } =
      termOf(meant) ??
      context.refuse(
        expression.span,
        meant.kind === 'star' ? 'sqlStarInGroups' : ['sqlCalculated', context.wordsAt(meant.span)],
      );
    const { primaryIdAttribute: logicalName } = root.table;
    const named = reference
      ? context.named(reference)
      : { source: root, column: { logicalName, displayName: logicalName, type: 'Uniqueidentifier' as const } };
    const { column: own } = named;
    if (own.attributeOf) context.refuse(expression.span, ['sqlDerivedColumn', own.logicalName, own.attributeOf]);
    if (term.dateGrouping && own.type !== 'DateTime')
      context.refuse(expression.span, ['unsuitableOperator', 'date', own.logicalName, own.type]);
    return { ...term, named, key: keyOf(named, term) };
  }

  private check({ named, aggregate = 'count', distinct }: Resolved, { span }: Expression): void {
    const { context } = this;
    const { source, column: own, reads } = named;
    const kind = reads ? undefined : kindOf(own);
    const adds = aggregate === 'sum' || aggregate === 'avg';
    const fits = aggregate.startsWith('count')
      ? !reads && own.type !== 'PartyList'
      : kind === 'number' || (!adds && (kind === 'text' || kind === 'date'));
    if (!fits) context.refuse(span, ['sqlCannotAggregate', context.wordsAt(span)]);
    if (distinct && adds) context.refuse(span, 'sqlDistinctAggregate');
    const usesValues = !aggregate.startsWith('count') || distinct;
    if (usesValues && own.type === 'Money' && findColumn(source.table, `${own.logicalName}_base`))
      context.notes.add(messages.sql.baseCurrency(own.logicalName));
  }

  private ask(term: Resolved, wanted?: string): SelectedColumn {
    const { context } = this;
    const { named, aggregate, distinct, dateGrouping, userTimeZone, key } = term;
    const known = this.asked.get(key);
    if (known) return known;
    const { source, column: own } = named;
    const name = own.logicalName;
    const usual =
      aggregate === 'count'
        ? aggregate
        : [name, aggregate?.replace('column', '') ?? dateGrouping?.replace('-', '_')].filter(Boolean).join('_');
    const plain = { column: column(name), alias: context.newAlias(wanted, usual) };
    const selected = aggregate
      ? { ...plain, aggregate, distinct }
      : { ...plain, groupBy: true, dateGrouping, userTimeZone: dateGrouping && Boolean(userTimeZone) };
    this.asked.set(key, selected);
    if (dateGrouping && !userTimeZone && isZoned({ behavior: own.dateTimeBehavior }))
      context.notes.add(messages.sql.datesInUtc);
    if (dateGrouping === 'week') context.notes.add(messages.sql.weeks);
    // The org may give 0 for a sum of no values, and may round an average of whole numbers. With a count, neither matters.
    const isCounted = (aggregate === 'sum' || aggregate === 'avg') && !context.setting.isAlone;
    source.entity.columns.push(isCounted ? { ...selected, aggregate: 'sum' } : selected);
    const count = isCounted
      ? this.ask({ named, aggregate: 'countcolumn', key: keyOf(named, { aggregate: 'countcolumn' }) }).alias
      : undefined;
    if (aggregate) this.totals.push({ ...fieldOf(named, selected), count });
    return selected;
  }
}

function keyOf({ source, column: own }: Named, { aggregate, distinct, dateGrouping, userTimeZone }: Term): string {
  return [source.alias, own.logicalName, aggregate, distinct, dateGrouping, userTimeZone].join();
}
