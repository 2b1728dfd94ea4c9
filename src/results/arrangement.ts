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

export function inOrder<T extends Named>(columns: readonly T[], { order }: Arrangement): T[] {
  const places = new Map(order.map((name, index) => [name, index]));
  const placeOf = ({ name }: T): number => places.get(name) ?? order.length;
  return [...columns].sort((a, b) => placeOf(a) - placeOf(b));
}

export function isHidden(name: string, { order, hidden, hidesOthers = false }: Arrangement): boolean {
  return hidden.includes(name) || (hidesOthers && !order.includes(name));
}

/** Where that would leave none, all are shown. */
export function shownColumns<T extends Named>(columns: readonly T[], arrangement: Arrangement): T[] {
  const ordered = inOrder(columns, arrangement);
  const shown = ordered.filter(({ name }) => !isHidden(name, arrangement));
  return shown.length ? shown : ordered;
}

export function widthOf(name: string, { widths }: Arrangement): number | undefined {
  return widths.find(([each]) => each === name)?.[1];
}

export function withWidth(arrangement: Arrangement, name: string, width?: number): Arrangement {
  const others = arrangement.widths.filter(([each]) => each !== name);
  return { ...arrangement, widths: width === undefined ? others : [...others, [name, Math.round(width)]] };
}

export function withHidden(arrangement: Arrangement, name: string, hides: boolean): Arrangement {
  const { order, hidden, hidesOthers } = arrangement;
  const others = hidden.filter((each) => each !== name);
  if (hides) return { ...arrangement, hidden: [...others, name] };
  return { ...arrangement, hidden: others, order: hidesOthers && !order.includes(name) ? [...order, name] : order };
}

/** Puts a column in the place of `target`, which moves aside. */
export function withMove(
  arrangement: Arrangement,
  columns: readonly Named[],
  name: string,
  target: string,
): Arrangement {
  const unlisted = columns.map((each) => each.name).filter((each) => !arrangement.order.includes(each));
  const order = [...arrangement.order, ...unlisted];
  const [from, to] = [order.indexOf(name), order.indexOf(target)];
  if (from < 0 || to < 0) return arrangement;
  order.splice(to, 0, ...order.splice(from, 1));
  return {
    ...arrangement,
    order,
    hidden: [...new Set([...arrangement.hidden, ...(arrangement.hidesOthers ? unlisted : [])])],
  };
}
