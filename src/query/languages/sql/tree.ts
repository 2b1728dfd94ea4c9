/**
 * A statement as the query tree, for the checks, the parameters and the builder. Its conditions keep SQL's meaning, so
 * `ne` is `<>`. What the tree has no node for stays a piece of SQL. `translate/` works from the statement itself.
 */
import { aliasFor, summaryOf } from '../../model/summaries';
import { integerOf } from '../../model/values';
import { error, type Problem } from '../../model/problem';
import { uniqueAlias } from '../../model/spelling';
import { applyEdits, at, countWhile, edit, lastOf, type Edit, type Span } from '../../model/syntax';
import { column, ROW_COUNT, type Column, type Entity, type FetchXmlQuery, type Filter } from '../../model/tree';
import type { LinkEntity, LinkType, Order, SelectedColumn, Verbatim } from '../../model/tree';
import { isAggregate, termOf, type Term } from './functions';
import { beyondLink, correlationOf, joinTree, nodesOf, type Equality, type JoinNode } from './joins';
import type { Names } from './names';
import { conjunctsIn, expressionsOf, partsOf, referenceName } from './statement';
import type { ColumnReference, Expression, Select, Subquery, TableReference } from './statement';
import { oneLine, spellName, tokenizeSql } from './tokens';
import { filterOf, type FilterSource } from './tree-filter';

type Mutable<T> = { -readonly [Key in keyof T]: T[Key] };
type Table = Mutable<Entity> & { columns: SelectedColumn[]; links: LinkEntity[]; alias?: string };

export class TreeReader {
  readonly faults: Problem[] = [];
  private readonly entities = new Map<TableReference, Table>();
  /** Those of the statement's own tables, and of the subqueries that have become links. */
  private readonly aliases = new Map<TableReference, string>();
  /** What would put its table before each column that stands alone, in the order of the text. */
  private readonly qualifiers: readonly Edit[];

  constructor(
    private readonly text: string,
    private readonly statement: Select,
    readonly names: Names,
  ) {
    const parts = expressionsOf(statement).flatMap((each) => partsOf(each, true));
    this.qualifiers = parts
      .flatMap((each) => {
        const table = each.kind === 'column' && !each.qualifier && names.tableOf(each);
        return table ? edit(at(each.span.from), `${spellName(referenceName(table))}.`) : [];
      })
      .sort((a, b) => a.from - b.from);
  }

  read(): FetchXmlQuery {
    const { statement: select, names } = this;
    const { distinct, top, clauses, span } = select;
    const root = joinTree(select, names, (problem) => this.faults.push(problem));
    if (!root) return { language: 'sql', entity: { name: '', columns: [], orders: [], links: [] } };
    const entity = this.tablesOf(root, conjunctsIn(select.where));
    const computed = [...select.items, ...select.orders].some(({ value }) => partsOf(value).some(isAggregate));
    const aggregate = computed || select.groups.length > 0 || select.having !== undefined || undefined;
    const selected = this.select(entity, aggregate);

    const count = top?.count.kind === 'number' ? integerOf(top.count.text) : undefined;
    const groups = select.groups.filter(
      (group) => ![...selected.keys()].some((value) => this.isSameTerm(value, group)),
    );
    const extras = [
      ...(top && count === undefined ? [{ ...this.verbatim(top.span), clause: 'TOP' as const }] : []),
      ...groups.map((group) => ({ ...this.verbatim(group.span), clause: 'GROUP BY' as const })),
      ...(['HAVING', 'OFFSET'] as const).flatMap((clause) =>
        clauses[clause] ? { ...this.verbatim(clauses[clause]), clause } : [],
      ),
    ];
    const spans = { ...entity.spans, columns: extentOf(select.items), path: clauses.FROM, filter: select.where?.span };
    const alias = root.reference.alias?.text;
    const orders = select.orders.map((each): Order => ({
      ...this.sortedBy(each.value, root, aggregate && selected),
      descending: each.descending,
      span: each.span,
    }));
    return {
      language: 'sql',
      entity: { ...entity, alias, orders, span, spans } as Table,
      distinct: distinct && true,
      aggregate,
      top: count,
      extras,
      span: { ...span },
      spans: { top: top?.span, columns: extentOf(select.groups) },
    };
  }

  /** `where` goes to the root, but for its subqueries, each of which is a link of the table that it is tied to. */
  private tablesOf(root: JoinNode, where: readonly Expression[], outer?: Select): Table {
    // In SQL a subquery's table may hide one around it that has the same name. A link may not.
    const taken = new Set<string>();
    for (let around = outer; around; around = around.outer)
      for (const each of around.tables) taken.add(this.aliases.get(each)?.toLowerCase() ?? '');
    for (const { reference } of nodesOf(root)) {
      const { name, span } = reference;
      this.aliases.set(reference, uniqueAlias(taken, referenceName(reference)));
      this.entities.set(reference, {
        name: name.text,
        columns: [],
        orders: [],
        links: [],
        span,
        spans: { name, keyword: name, alias: reference.join ? undefined : span },
      });
    }
    const subqueries = new Map<Expression, { holder: TableReference; link: LinkEntity }>();
    for (const each of where) {
      const found = each.kind === 'subquery' && this.linkOf(each, each.left ? 'in' : 'exists');
      if (found) subqueries.set(each, found);
    }
    const finish = (node: JoinNode): Table => {
      const { reference, edge, children } = node;
      const entity = this.entityOf(reference);
      const own = edge?.on ?? where.filter((each) => !subqueries.has(each));
      entity.filter = this.conjunction(own, reference);
      for (const child of children) if (child.edge) entity.links.push(joined(child, child.edge));
      for (const { holder, link } of subqueries.values()) if (holder === reference) entity.links.push(link);
      return entity;
    };
    const joined = (node: JoinNode, { equality, isOuter }: NonNullable<JoinNode['edge']>): LinkEntity => {
      const { join, span, on } = node.reference;
      const entity = finish(node);
      // The table before a right join has no words of a join.
      entity.spans = {
        ...entity.spans,
        joins: join === 'left' || join === 'inner' ? span : undefined,
        operator: equality.span,
      };
      entity.span = { from: span.from, to: on?.span.to ?? span.to };
      return this.tie(node.reference, equality, isOuter ? 'outer' : 'inner');
    };
    return finish(root);
  }

  /** Undefined for a subquery that no link can hold, which the translation then refuses. */
  private linkOf(subquery: Subquery, linkType: LinkType): { holder: TableReference; link: LinkEntity } | undefined {
    const { select, span } = subquery;
    const faults: Problem[] = [];
    const root = joinTree(select, this.names, (problem) => faults.push(problem));
    const tie = root && correlationOf(subquery, root, this.names);
    const holder = tie && this.names.tableOf(tie.equality.other);
    const computes = select.items.some(({ value }) => partsOf(value).some(isAggregate));
    if (!holder || !this.entities.has(holder) || faults.length || beyondLink(select) || computes) return undefined;
    this.tablesOf(root, tie.rest, select.outer).span = span;
    return { holder, link: this.tie(root.reference, tie.equality, linkType) };
  }

  private tie(reference: TableReference, { own, other }: Equality, linkType: LinkType): LinkEntity {
    const entity = this.entityOf(reference);
    const spans = { ...entity.spans, from: own.name, to: other.name };
    return Object.assign(entity, {
      from: own.name.text,
      to: other.name.text,
      alias: this.aliases.get(reference),
      linkType,
      spans,
    });
  }

  private conjunction(conjuncts: readonly Expression[], own: TableReference): Filter | undefined {
    const source: FilterSource = {
      names: this.names,
      columnOf: (reference, beside) => this.columnOf(reference, beside ? undefined : own),
      verbatim: (span) => this.verbatim(span),
      linkOf: (subquery, linkType) => {
        const found = this.linkOf(subquery, linkType);
        return found?.holder === own ? found.link : undefined;
      },
    };
    const filters = conjuncts.map((each) => filterOf(each, source));
    return filters.length ? { kind: 'group', type: 'and', filters } : undefined;
  }

  /** Puts each item into its table. Gives the columns by their expressions. */
  private select(root: Table, isAggregated?: boolean): Map<Expression, SelectedColumn> {
    const { items, tables, groups } = this.statement;
    const selected = new Map<Expression, SelectedColumn>();
    const taken = new Set(items.flatMap(({ alias }) => alias?.text.toLowerCase() ?? []));
    for (const { value, alias, span } of items) {
      const table = this.names.tableOf(value);
      if (value.kind === 'star') {
        for (const each of table ? [table] : tables) Object.assign(this.entities.get(each) ?? {}, { allColumns: true });
        continue;
      }
      const term = termOf(value);
      if (!term) {
        this.faults.push(
          error(value.span, ['sqlCalculated', oneLine(tokenizeSql(this.text.slice(value.span.from, value.span.to)))]),
        );
        continue;
      }
      const { reference, ...summary } = term;
      const owner = reference && this.names.tableOf(reference);
      const groupBy = groups.some((group) => this.isSameTerm(value, group)) || undefined;
      const plain = { ...summary, groupBy, column: reference ? this.columnOf(reference, owner) : column(ROW_COUNT) };
      // The builder sorts groups by their aliases, so each has one.
      const name = alias?.text ?? (isAggregated && uniqueAlias(taken, aliasFor(plain.column, summaryOf(plain))));
      const made = { ...plain, alias: name || undefined, span, spans: { alias } };
      ((owner && this.entities.get(owner)) ?? root).columns.push(made);
      selected.set(value, made);
    }
    root.noColumns = (!root.columns.length && !root.allColumns) || undefined;
    return selected;
  }

  private sortedBy(
    written: Expression,
    root: JoinNode,
    selected?: ReadonlyMap<Expression, SelectedColumn>,
  ): Pick<Order, 'column' | 'byAlias'> {
    const value = this.names.meant(written);
    if (!selected && value.kind === 'column') return { column: this.columnOf(value, root.reference) };
    const [, item] = [...(selected ?? [])].find(([each]) => this.isSameTerm(each, value)) ?? [];
    return { column: column(item?.alias ?? this.verbatim(value.span).sql), byAlias: true };
  }

  /** Only the columns of another table than `own` have a path. */
  private columnOf(reference: ColumnReference, own: TableReference | undefined): Column {
    const { name, span, qualifier = at(span.from) } = reference;
    const table = this.names.tableOf(reference);
    const path = table && table !== own ? [this.aliases.get(table) ?? referenceName(table)] : [];
    // The checks look up only names that have words, and metadata need not list a label's.
    const words = this.names.columnOf(reference)?.reads
      ? undefined
      : [...path.map((text) => ({ ...qualifier, text })), name];
    return { kind: 'column', name: name.text, path, span, words };
  }

  /** On one line, and with a table before each column, so that it keeps its meaning when a table is joined. */
  private verbatim(span: Span): Verbatim {
    const inside = (edge: number): number => countWhile(this.qualifiers, ({ from }) => from < edge);
    const qualifiers = this.qualifiers
      .slice(inside(span.from), inside(span.to))
      .map(({ from, insert }) => edit(at(from - span.from), insert));
    const tokens = tokenizeSql(applyEdits(this.text.slice(span.from, span.to), qualifiers));
    return { kind: 'verbatim', sql: oneLine(tokens), span };
  }

  private isSameTerm(a: Expression, b: Expression): boolean {
    const [first, second] = [a, b].map((each): Term | undefined => termOf(this.names.meant(each)));
    if (!first || !second) return false;
    const keyOf = ({ reference, aggregate, distinct, dateGrouping, userTimeZone }: Term): string =>
      [reference?.name.text, aggregate, distinct, dateGrouping, userTimeZone].join();
    const [own, other] = [first, second].map(({ reference }) => reference && this.names.tableOf(reference));
    return own === other && keyOf(first) === keyOf(second);
  }

  private entityOf(reference: TableReference): Table {
    const entity = this.entities.get(reference);
    if (!entity) throw new TypeError('Each table of the tree has its entity.');
    return entity;
  }
}

function extentOf(list: readonly { readonly span: Span }[]): Span | undefined {
  const [first, last] = [list[0], lastOf(list)];
  return first && last && { from: first.span.from, to: last.span.to };
}
