/** A table's conditions and their groups, with the steps that change them. */
import { updated } from '../model/changes';
import { columnOf } from '../model/filters';
import type { ColumnMetadata } from '../model/metadata';
import type { Filter, Group } from '../model/tree';
import { withConjunct, withoutConjuncts } from './conjuncts';
import { canBeTested, operatorsFor, type Operator } from './operators';
import type { Piece, Showing } from './pieces';
import type { Seat } from './seat';
import type { Step } from './step';
import { askedBy, columnNamed, isProperty, testFor, testIn, type Asked, type NamedColumn } from './tests';

export interface ConditionItem extends Asked, Omit<NamedColumn, 'path'> {
  readonly kind: 'condition';
  /** Those that suit the column, and the one that the text has. */
  readonly operators: readonly Operator[];
  ask(asked: Asked): Step;
  /** Puts it in a group with a new condition: an `or` group inside `and`, and the other way round. */
  pair(column: ColumnMetadata): Step;
  readonly remove: Step;
}

export interface GroupItem {
  readonly kind: 'group';
  readonly type: Group['type'];
  readonly items: readonly (ConditionItem | GroupItem | Piece)[];
  /** A new condition asks only that its column is filled, which needs no value. */
  add(column: ColumnMetadata): Step;
  /** From `and` to `or`, or back. */
  readonly flip: Step;
  /** Absent for a table's own list of conditions. */
  readonly remove?: Step;
}

const other = (type: Group['type']): Group['type'] => (type === 'and' ? 'or' : 'and');

/** A table's own list is always `and`. Flipped, it becomes one `or` group in that list. */
export function conditionsOf({ language, piece }: Showing, seat: Seat): GroupItem {
  const filled = (column: ColumnMetadata, path = seat.filterPath): Filter =>
    testFor(language, { column, path }, { operator: 'not-null', values: [] });
  const changing = <T extends Filter>(node: T, by: T | Filter | undefined): Step =>
    seat.updateFilter((filter) => filter && updated<Filter, Filter>(filter, node, () => by));

  const itemOf = (node: Filter, within: Group['type']): GroupItem['items'][number] => {
    const remove = changing(node, undefined);
    if (node.kind === 'group') {
      return {
        kind: 'group',
        type: node.type,
        items: node.filters.map((each) => itemOf(each, node.type)),
        add: (column) => changing(node, { ...node, filters: [...node.filters, filled(column)] }),
        flip: changing(node, { ...node, type: other(node.type) }),
        remove,
      };
    }
    const test = testIn(node);
    const named = test && columnNamed(seat, columnOf(test), isProperty(language, test));
    const asked = test && named && askedBy(test, node !== test, named.column);
    if (!named || !asked || !canBeTested(named.column)) return piece({ span: node.span, remove });
    const operators = operatorsFor(named.table, named.column);
    return {
      kind: 'condition',
      ...named,
      ...asked,
      operators: operators.includes(asked.operator) ? operators : [asked.operator, ...operators],
      ask: (now) => changing(node, { ...testFor(language, named, now, test), span: node.span }),
      pair: (column) => changing(node, { kind: 'group', type: other(within), filters: [node, filled(column)] }),
      remove,
    };
  };

  const { conjuncts } = seat;
  const isAll = (filter?: Filter): filter is Group =>
    filter?.kind === 'group' &&
    filter.span !== undefined &&
    filter.filters.length === conjuncts.length &&
    filter.filters.every((each) => conjuncts.includes(each));
  return {
    kind: 'group',
    type: 'and',
    items: conjuncts.map((each) => itemOf(each, 'and')),
    add: (column) => seat.addConjunct((path) => filled(column, path)),
    flip: seat.updateFilter((filter) => {
      if (isAll(filter)) return { ...filter, type: 'or' };
      return withConjunct(withoutConjuncts(filter, conjuncts), { kind: 'group', type: 'or', filters: conjuncts });
    }),
  };
}
