/** Sorting and paging. A cookie's page starts after the last values of the page before, in the data as it is now. */
import { isLookup, MAX_PAGE_SIZE } from '../../query';
import type { Call } from '../context';
import { CODES, invalidArgument, refuse } from '../errors';
import { allOf, anyOf, join, raw, sql, type Sql } from '../store/sql';
import type { Cells } from '../store/store';
import type { Value } from '../values/value';
import { printCookie, type Cookie } from './cookie';
import { nameField, type Field } from './field';
import type { From } from './from';
import { readOperand } from './operand';
import type { Projection } from './projection';

export interface SortKey {
  readonly field: Field;
  readonly descending: boolean;
}

export interface Sorting {
  /** What a cookie records. */
  readonly keys: readonly SortKey[];
  /** These settle the order of rows that a cookie cannot tell apart. */
  readonly tieBreakers?: readonly Field[];
  /** Rows that agree in all of these are one. */
  readonly distinct?: readonly Field[];
}

export interface PageRequest {
  readonly size: number;
  readonly after?: Cookie;
  readonly offset?: number;
  readonly where?: readonly Sql[];
}

export interface Page {
  readonly rows: readonly Cells[];
  readonly more: boolean;
}

/** A lookup sorts by its row's name. A choice sorts by its label where `byLabel`, and else by its number. */
export function sortKey({ schema }: Call, field: Field, descending: boolean, byLabel = false): SortKey {
  const { column } = field;
  const named = isLookup(column) || (byLabel && column.options && column.type !== 'Boolean');
  const own = valueKey(field, descending);
  return named ? { ...own, field: nameField(schema, field) } : own;
}

/** Even a lookup sorts by its own value, as in SQL. */
export function valueKey(field: Field, descending: boolean): SortKey {
  const { type, logicalName } = field.column;
  if (type === 'MultiSelectPicklist' || type === 'Image')
    invalidArgument(`Rows cannot be ordered by '${logicalName}'.`);
  return { field, descending };
}

export class Pager {
  private readonly call: Call;
  private readonly keys: readonly (SortKey & { readonly read: (row: Cells) => Value })[];
  private readonly groupBy: Sql;
  private readonly orderBy: Sql;

  constructor(
    private readonly from: From,
    private readonly projection: Projection,
    { keys, tieBreakers = [], distinct = [] }: Sorting,
  ) {
    this.call = from.planner.call;
    const same = (a: Field, b: Field): boolean => a.source === b.source && a.key.text === b.key.text;
    this.keys = keys
      .filter(({ field }, index) => keys.findIndex((other) => same(other.field, field)) === index)
      .map((key) => ({ ...key, read: projection.value(key.field) }));
    const terms = this.keys.map(({ field, descending }) => sql`${field.key}${raw(descending ? ' DESC' : '')}`);
    this.orderBy = sql`ORDER BY ${join([...terms, ...tieBreakers.map(({ key }) => key)])}`;
    this.groupBy = distinct.length ? sql`GROUP BY ${join(distinct.map(({ key }) => key))}` : sql``;
  }

  /** For a whole table, where sorting every row for every page would be slow. */
  indexOrder(): void {
    if (!this.isIndexable()) return;
    const terms = this.keys.map(({ field, descending }) => `${field.indexTerm ?? ''}${descending ? ' DESC' : ''}`);
    this.call.store.index(this.from.root.table, terms);
  }

  page({ size, after, offset = 0, where = [] }: PageRequest): Page {
    let rows: Cells[] = [];
    for (const range of after ? this.rangesAfter(after) : [sql`1`]) {
      const limit = sql`LIMIT ${size + 1 - rows.length} OFFSET ${offset}`;
      const rest = sql`${this.from.toSql(range, ...where)} ${this.groupBy} ${this.orderBy} ${limit}`;
      rows = rows.concat(this.call.store.select(this.projection.cells, rest));
      if (rows.length > size) break;
    }
    return { rows: rows.slice(0, size), more: rows.length > size };
  }

  /** Stops at one more than the service will report. */
  count(): number {
    const rows = sql`SELECT 1 ${this.from.toSql()} ${this.groupBy} LIMIT ${MAX_PAGE_SIZE + 1}`;
    return Number(this.call.store.select([sql`count(*)`], sql`FROM (${rows})`)[0]?.[0]);
  }

  cookie(page: number, rows: readonly Cells[]): string {
    const [first = [], last = []] = [rows[0], rows.at(-1)];
    const columns = this.keys.map(({ field, read }) => ({
      column: field.column,
      first: read(first),
      last: read(last),
    }));
    return printCookie(page, columns);
  }

  checkCookie({ last }: Cookie): void {
    if (last.map(({ name }) => name).join() !== this.keys.map(({ field }) => field.column.logicalName).join()) {
      refuse('Order by columns do not match those in paging cookie.', CODES.cookieColumns);
    }
  }

  private isIndexable(): boolean {
    return this.keys.length > 0 && this.keys.every(({ field }) => field.indexTerm && field.source === this.from.root);
  }

  /**
   * The rows after the cookie, as ranges in their order. Each is one seek in an index, however many rows tie, which
   * their disjunction is not. Nulls sort first.
   */
  private rangesAfter(cookie: Cookie): Sql[] {
    this.checkCookie(cookie);
    const ranges: Sql[] = [];
    const tied: Sql[] = [];
    this.keys.forEach(({ field: { column, key }, descending }, index) => {
      const text = cookie.last[index]?.text ?? null;
      const last = text === null ? null : readOperand(this.call, column, text).value;
      let beyond = descending ? [sql`${key} < ${last}`, sql`${key} IS NULL`] : [sql`${key} > ${last}`];
      if (last === null) beyond = descending ? [] : [sql`${key} IS NOT NULL`];
      ranges.unshift(...beyond.map((range) => allOf([...tied, range])));
      tied.push(sql`${key} IS ${last}`);
    });
    return this.isIndexable() ? ranges : [anyOf(ranges)];
  }
}
