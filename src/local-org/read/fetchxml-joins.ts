/** The tables and filters of a FetchXML query as SQL. */
import {
  isLookup,
  joinedLinks,
  type Column as ColumnName,
  type Comparison,
  type Entity,
  type Filter,
  type LinkEntity,
} from '../../query';
import { invalidArgument, missingInVersion8 } from '../errors';
import { isVersion8 } from '../profile';
import type { Column } from '../schema/column';
import type { Table } from '../schema/schema';
import { allOf, anyOf, join, raw, sql, type Sql } from '../store/sql';
import { areComparable, compare, compareFields, condition } from './conditions';
import { attributeOf, claimAlias, entityOf } from './fetchxml-names';
import { fieldOf, keyField, type Field, type Source } from './field';
import { From, type Planner } from './from';
import { readUntyped } from './operand';
import { sortKey } from './pager';

/** The root entity, or a link whose columns are in the result. */
export interface Member {
  readonly entity: Entity;
  readonly source: Source;
  /** Absent for the root. */
  readonly alias?: string;
}

/** One SELECT: the query itself, or a link that only tests for rows. */
export class FetchScope {
  readonly members: Member[];
  private readonly planner: Planner;

  constructor(
    readonly from: From,
    entity: Entity,
    private readonly outer?: FetchScope,
    private readonly aliases = new Map<Entity, string>(joinedLinks(entity).map(({ link, alias }) => [link, alias])),
    private readonly taken = new Set<string>(),
  ) {
    this.planner = from.planner;
    const root = { entity, source: from.root, alias: this.aliasOf(entity) };
    this.members = [root];
    this.addLinks(root);
  }

  /** `entityname` is a link's alias, or else its table. */
  field(own: Source, { path: [entityName], name }: ColumnName): Field {
    const source = entityName === undefined ? own : this.find(entityName);
    return fieldOf(this.planner.call.schema, source, attributeOf(source.table, name));
  }

  filterOf({ entity, source }: Pick<Member, 'entity' | 'source'>): Sql[] {
    const filter = entity.filter && this.filter(source, entity.filter);
    return filter ? [filter] : [];
  }

  private find(name: string): Source {
    const member =
      this.members.find(({ alias }) => alias === name) ?? this.members.findLast(({ entity }) => entity.name === name);
    return (
      member?.source ??
      this.outer?.find(name) ??
      invalidArgument(`LinkEntity with name or alias '${name}' is not found.`)
    );
  }

  private aliasOf(entity: Entity | LinkEntity): string | undefined {
    const alias = this.aliases.get(entity) ?? ('alias' in entity ? entity.alias : undefined);
    if (alias !== undefined) claimAlias(this.taken, alias);
    return alias;
  }

  private addLinks(parent: Member): void {
    for (const link of parent.entity.links) {
      if (link.linkType === 'exists' || link.linkType === 'in') {
        const { rows, filter } = this.subquery(parent.source, link);
        this.from.where(rows.exists(...filter));
        continue;
      }
      const member = { entity: link, source: this.planner.source(this.tableOf(link)), alias: this.aliasOf(link) };
      this.members.push(member);
      const on =
        link.linkType === 'matchfirstrowusingcrossapply'
          ? [sql`${keyField(member.source).key} = ${this.firstMatch(parent.source, link)}`]
          : [this.matches(parent.source, member.source, link), ...this.filterOf(member)];
      this.from.join(link.linkType === 'outer' ? 'LEFT JOIN' : 'JOIN', member.source, on);
      this.addLinks(member);
    }
  }

  private tableOf({ name, linkType }: LinkEntity): Table {
    const { profile, schema } = this.planner.call;
    if (isVersion8(profile) && linkType !== 'inner' && linkType !== 'outer')
      missingInVersion8(`the link type '${linkType}'`);
    this.planner.countLink();
    return entityOf(schema, name);
  }

  private subquery(parent: Source, link: LinkEntity): { rows: From; filter: Sql[] } {
    const rows = new From(this.planner, this.tableOf(link));
    const scope = new FetchScope(rows, link, this, this.aliases, this.taken);
    // Such a link returns no columns, but those that it names must exist.
    for (const { entity, source } of scope.members) {
      for (const { column } of [...entity.columns, ...entity.orders]) scope.field(source, column);
    }
    rows.where(this.matches(parent, rows.root, link));
    return { rows, filter: scope.filterOf({ entity: link, source: rows.root }) };
  }

  private firstMatch(parent: Source, link: LinkEntity): Sql {
    const rows = new From(this.planner, entityOf(this.planner.call.schema, link.name));
    const conditions = [this.matches(parent, rows.root, link), ...this.filterOf({ entity: link, source: rows.root })];
    const { key } = keyField(rows.root);
    const order = link.orders.map(({ column, descending }) => {
      const { field } = sortKey(this.planner.call, this.field(rows.root, column), descending, true);
      return sql`${field.key}${raw(descending ? ' DESC' : '')}`;
    });
    return sql`(SELECT ${key} ${rows.toSql(...conditions)} ORDER BY ${join([...order, key])} LIMIT 1)`;
  }

  private matches(parent: Source, linked: Source, link: LinkEntity): Sql {
    const { schema } = this.planner.call;
    const [from, to] = joinColumns(parent.table, linked.table, link);
    if (!areComparable(from, to)) {
      invalidArgument(`'${from.logicalName}' and '${to.logicalName}' cannot be joined, since their types differ.`);
    }
    const field = fieldOf(schema, linked, from);
    this.planner.seek(field);
    return sql`${field.key} = ${fieldOf(schema, parent, to).key}`;
  }

  /** Undefined for a filter with nothing in it. */
  private filter(own: Source, filter: Filter): Sql | undefined {
    switch (filter.kind) {
      case 'group': {
        const parts = filter.filters.flatMap((each) => this.filter(own, each) ?? []);
        return parts.length > 1 ? (filter.type === 'and' ? allOf : anyOf)(parts) : parts[0];
      }
      case 'link':
        return this.linkFilter(own, filter.link);
      case 'comparison':
        this.planner.countCondition();
        return this.comparison(own, filter);
      case 'condition':
        this.planner.countCondition();
        return condition(
          this.planner,
          this.field(own, filter.column),
          filter.operator,
          filter.values.map(({ text }) => text),
        );
      default:
        throw new TypeError(`FetchXML has no ${filter.kind}.`);
    }
  }

  /** As documented, `not all` is `any`, and `all` means that there are linked rows and none passes the filter. */
  private linkFilter(own: Source, link: LinkEntity): Sql {
    const { rows, filter } = this.subquery(own, link);
    const some = rows.exists(...filter);
    if (link.linkType === 'all') return sql`(${rows.exists()} AND NOT ${some})`;
    return link.linkType === 'not any' ? sql`NOT ${some}` : some;
  }

  private comparison(own: Source, { left, operator, right }: Comparison): Sql {
    if (left.kind !== 'column') throw new TypeError('A FetchXML condition starts with a column.');
    const { call } = this.planner;
    const field = this.field(own, left);
    if (right.kind === 'literal') {
      if (operator === 'eq' && isLookup(field.column)) this.planner.seek(field);
      return compare(field.key, operator, right.type === 'null' ? null : readUntyped(call, field.column, right.text));
    }
    if (isVersion8(call.profile)) missingInVersion8('valueof');
    const other = this.field(field.source, right);
    if (!areComparable(field.column, other.column)) {
      invalidArgument(`'${left.name}' and '${right.name}' cannot be compared, since their types differ.`);
    }
    return compareFields(field, operator, other);
  }
}

/** A link's `from` and `to`. Those left out come from a relationship between the two tables. */
function joinColumns(parent: Table, linked: Table, link: LinkEntity): readonly [from: Column, to: Column] {
  const from = link.from === undefined ? undefined : attributeOf(linked, link.from);
  const to = link.to === undefined ? undefined : attributeOf(parent, link.to);
  if (from && to) return [from, to];
  const candidates = [...parent.navigations.values()].flatMap((navigation): (readonly [Column, Column])[] => {
    if (navigation.kind === 'manyToMany') {
      return navigation.intersect === linked ? [[attributeOf(linked, navigation.own.column), parent.key]] : [];
    }
    if (navigation.target !== linked) return [];
    const { lookup } = navigation.relationship;
    return [navigation.kind === 'manyToOne' ? [linked.key, lookup] : [lookup, parent.key]];
  });
  for (const { table, column } of parent.intersects?.sides ?? []) {
    if (table === linked.logicalName) candidates.push([linked.key, attributeOf(parent, column)]);
  }
  return (
    candidates.find((pair) => pair[0] === (from ?? pair[0]) && pair[1] === (to ?? pair[1])) ??
    invalidArgument(`No relationship joins '${parent.logicalName}' to '${linked.logicalName}'. Give both from and to.`)
  );
}
