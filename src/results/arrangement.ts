/** The order, widths and hidden columns that a user or a view's layout gave a grid. It goes by the columns' names. */
export interface Arrangement {
  /** Columns that it lacks follow in the query's order. It may name columns that a result lacks. */
  readonly order: readonly string[];
  readonly hidden: readonly string[];
  /** In pixels. A column without one fits its values. */
  readonly widths: readonly (readonly [name: string, width: number])[];
  /** Columns that `order` lacks are hidden too. */
  readonly hidesOthers?: boolean;
}

export const AS_QUERIED: Arrangement = { order: [], hidden: [], widths: [] };

interface Named {
  readonly name: string;
}

/** A lookup is `ownerid` in a layout and in FetchXML, and `_ownerid_value` in OData and among all attributes. */
function keyOf(name: string): string {
  return name.replace(/^_(\w+)_value$/, '$1');
}

export function inOrder<T extends Named>(columns: readonly T[], { order }: Arrangement): T[] {
  const places = new Map(order.map((key, index) => [key, index]));
  const placeOf = ({ name }: T): number => places.get(keyOf(name)) ?? order.length;
  return [...columns].sort((a, b) => placeOf(a) - placeOf(b));
}

export function isHidden(name: string, { order, hidden, hidesOthers = false }: Arrangement): boolean {
  return hidden.includes(keyOf(name)) || (hidesOthers && !order.includes(keyOf(name)));
}

/** Where that would leave none, all are shown. */
export function shownColumns<T extends Named>(columns: readonly T[], arrangement: Arrangement): T[] {
  const ordered = inOrder(columns, arrangement);
  const shown = ordered.filter(({ name }) => !isHidden(name, arrangement));
  return shown.length ? shown : ordered;
}

export function widthOf(name: string, { widths }: Arrangement): number | undefined {
  return widths.find(([key]) => key === keyOf(name))?.[1];
}

export function withWidth(arrangement: Arrangement, name: string, width?: number): Arrangement {
  const others = arrangement.widths.filter(([key]) => key !== keyOf(name));
  return { ...arrangement, widths: width === undefined ? others : [...others, [keyOf(name), Math.round(width)]] };
}

export function withHidden(arrangement: Arrangement, name: string, hides: boolean): Arrangement {
  const { order, hidden, hidesOthers } = arrangement;
  const key = keyOf(name);
  const others = hidden.filter((each) => each !== key);
  if (hides) return { ...arrangement, hidden: [...others, key] };
  return { ...arrangement, hidden: others, order: hidesOthers && !order.includes(key) ? [...order, key] : order };
}

/** Puts a column in the place of `target`, which moves aside. */
export function withMove(
  arrangement: Arrangement,
  columns: readonly Named[],
  name: string,
  target: string,
): Arrangement {
  const unlisted = columns.map((each) => keyOf(each.name)).filter((key) => !arrangement.order.includes(key));
  const order = [...new Set([...arrangement.order, ...unlisted])];
  const [from, to] = [order.indexOf(keyOf(name)), order.indexOf(keyOf(target))];
  if (from < 0 || to < 0) return arrangement;
  order.splice(to, 0, ...order.splice(from, 1));
  const hidden = arrangement.hidesOthers ? [...arrangement.hidden, ...unlisted] : arrangement.hidden;
  return { ...arrangement, order, hidden };
}
