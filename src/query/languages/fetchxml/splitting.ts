/**
 * Asks a FetchXML query again: for a range of its rows, or for other columns. It works on the syntax tree, so that
 * filters and joins keep the parts that only the org knows.
 */
import { entitiesOf } from '../../model/filters';
import { boundsOf, type KeyRange } from '../../model/key-range';
import type { TableSummary } from '../../model/metadata';
import { lastOf } from '../../model/syntax';
import type { Entity, FetchXmlQuery, Order, SelectedColumn } from '../../model/tree';
import { element, printXml, type ElementToPrint } from '../../model/xml';
import { linksBelow, ordersOf } from './added-orders';
import { aliasOf, copyOf, isEntity, type Element } from './elements';
import { keysIn, repeatsParent } from './paging';
import { elementOf } from './print';
import { readFetchXml } from './read';

/** The query's own table, or one that it joins. */
export interface JoinedTable {
  readonly entity: Entity;
  readonly element: Element;
  readonly key: string;
  /** Those of its orders that sort the result. */
  readonly orders: readonly Order[];
  /** One row of the root can meet several rows of this table. */
  readonly varies: boolean;
}

export interface TableColumn extends SelectedColumn {
  readonly table: JoinedTable;
}

export interface TableRange extends KeyRange {
  readonly table: JoinedTable;
}

type Attributes = ElementToPrint['attributes'];

const FROM_THE_START = { page: undefined, 'paging-cookie': undefined, returntotalrecordcount: undefined };
const EVERY_ROW = { ...FROM_THE_START, top: undefined, count: undefined };
const PLAIN_ROWS = { ...EVERY_ROW, distinct: undefined, aggregate: undefined, aggregatelimit: undefined };

/** Where the answer to `keyAt` has its key. */
export const KEY_ALIAS = 'qlab_key';

/** Undefined for a text that is not FetchXML with a table. */
export function splitQuery(xml: string, summaries: readonly TableSummary[]): SplitQuery | undefined {
  const { query, isWellFormed, fetch, entity: root } = readFetchXml(xml);
  if (!isWellFormed || !fetch || root?.parent !== fetch) return undefined;
  const keyOf = keysIn(summaries);
  const varies = (each: Element): boolean =>
    each !== root && (repeatsParent(each, keyOf) || varies(each.parent ?? root));
  const entities = entitiesOf(query.entity);
  const [first, ...links] = [root, ...linksBelow(root)].flatMap((each): JoinedTable | [] => {
    const entity = entities.find(({ span }) => span?.from === each.from);
    if (!entity) return [];
    const orders = ordersOf(each).length ? entity.orders : [];
    return { entity, element: each, key: keyOf(each), orders, varies: varies(each) };
  });
  return first && new SplitQuery(query, fetch, [first, ...links]);
}

export class SplitQuery {
  readonly root: JoinedTable;
  readonly columns: readonly TableColumn[];
  /** The links by whose keys the joined rows of a single root row can be told apart. */
  readonly dividingLinks: readonly JoinedTable[];

  constructor(
    readonly query: FetchXmlQuery,
    private readonly fetch: Element,
    readonly tables: readonly [JoinedTable, ...JoinedTable[]],
  ) {
    this.root = tables[0];
    this.columns = tables.flatMap((table) => table.entity.columns.map((each) => ({ ...each, table })));
    const names = tables.map((table) => aliasOf(table.element));
    const isNamedOnce = (name: string): boolean => names.indexOf(name) === names.lastIndexOf(name);
    this.dividingLinks = tables.filter((table) => table.varies && isNamedOnce(aliasOf(table.element)));
  }

  /** The query's own columns and orders. */
  rowsWithin(range: KeyRange): string {
    return this.print(FROM_THE_START, this.conditionsOf({ ...range, table: this.root }));
  }

  /** The same, whatever `top` or page the query asks for. */
  everyRow(): string {
    return this.print(EVERY_ROW, []);
  }

  /** One row, with the org's count of them all. */
  counting(): string {
    return this.print({ ...EVERY_ROW, count: 1, returntotalrecordcount: true }, []);
  }

  /** Other columns of all the rows, in no order. */
  selecting(columns: readonly TableColumn[], ranges: readonly TableRange[] = []): string {
    const aggregates = columns.some(({ aggregate, groupBy }) => aggregate ?? groupBy);
    const attributes = aggregates ? { aggregate: true, aggregatelimit: this.query.aggregateLimit } : {};
    return this.print({ ...PLAIN_ROWS, ...attributes }, this.conditionsIn(ranges), (table) =>
      columns.filter((each) => each.table === table).map(elementOf),
    );
  }

  /** The key of one row, where rows count from 1 in the order of the last range's table. */
  keyAt(position: number, ranges: readonly TableRange[], distinct?: boolean): string {
    const { table: sorted = this.root, descending } = lastOf(ranges) ?? {};
    const filled = sorted === this.root ? [] : [this.condition(sorted, 'not-null')];
    const attributes = { ...PLAIN_ROWS, distinct, count: 1, page: position };
    return this.print(attributes, [...this.conditionsIn(ranges), ...filled], (table) =>
      table === sorted
        ? [
            element('attribute', { name: table.key, alias: KEY_ALIAS }),
            element('order', { attribute: table.key, descending: descending || undefined }),
          ]
        : [],
    );
  }

  private conditionsIn(ranges: readonly TableRange[]): ElementToPrint[] {
    return ranges.flatMap((range) => this.conditionsOf(range));
  }

  private conditionsOf(range: TableRange): ElementToPrint[] {
    const { table, after, upTo } = range;
    const bounds = boundsOf(range).map(([operator, value]) => this.condition(table, operator, value));
    // An outer join leaves a link's key empty. Such rows belong to the first range.
    const takesEmpty = table !== this.root && !after && upTo;
    return takesEmpty ? [element('filter', { type: 'or' }, [this.condition(table, 'null'), ...bounds])] : bounds;
  }

  private condition(table: JoinedTable, operator: string, value?: string): ElementToPrint {
    const entityname = table === this.root ? undefined : aliasOf(table.element);
    return element('condition', { entityname, attribute: table.key, operator, value });
  }

  /** With `columnsOf`, the query's own columns and orders give way to what that returns for each table. */
  private print(
    attributes: Attributes,
    conditions: readonly ElementToPrint[],
    columnsOf?: (table: JoinedTable) => ElementToPrint[],
  ): string {
    const copy = (original: Element): ElementToPrint => {
      const table = this.tables.find((each) => each.element === original);
      const kept = original.children.filter((child) => !columnsOf || !shapesRows(child)).map(copy);
      const children = [...(table && columnsOf ? columnsOf(table) : []), ...kept];
      if (table !== this.root) return copyOf(original, children);
      // A root that names no column would return them all.
      const needsColumn = columnsOf && !attributes?.aggregate && !children.some(({ name }) => name === 'attribute');
      if (needsColumn) children.unshift(element('attribute', { name: table.key }));
      if (!conditions.length) return copyOf(original, children);
      const filters = children.filter(({ name }) => name === 'filter');
      const others = children.filter(({ name }) => name !== 'filter');
      return copyOf(original, [...others, element('filter', { type: 'and' }, [...conditions, ...filters])]);
    };
    return printXml({ ...copy(this.fetch), attributes: { ...this.fetch.attributes, ...attributes } }, true);
  }
}

/** A column, or an order that sorts the result. */
function shapesRows(child: Element): boolean {
  const { name, parent } = child;
  if (!parent || !isEntity(parent)) return false;
  return ['attribute', 'all-attributes', 'no-attrs'].includes(name) || ordersOf(parent).includes(child);
}
