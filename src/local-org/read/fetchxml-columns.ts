/** The columns and orders of a FetchXML query. */
import { propertyName, type FetchXmlQuery, type SelectedColumn } from '../../query';
import type { Call } from '../context';
import { invalidArgument } from '../errors';
import { isVersion8 } from '../profile';
import { integer } from '../schema/column';
import { parentLookup } from '../schema/schema';
import { identifier, sql } from '../store/sql';
import type { Measure, MeasureOrder } from './aggregate';
import type { FetchScope, Member } from './fetchxml-joins';
import { attributeOf, claimAlias } from './fetchxml-names';
import { fieldOf, keyField, storedField, type Field } from './field';
import { keyColumns, withImplied, type Property } from './projection';
import { sortKey, type SortKey } from './pager';

export interface Output extends Property {
  readonly field: Field;
}

/** The root's own columns come first; then those that are aliased or linked. */
export function outputsOf(call: Call, scope: FetchScope, query: FetchXmlQuery): Output[] {
  const aliases = new Set<string>();
  const outputs = scope.members.flatMap((member) => {
    const aliased = member.entity.columns.flatMap((selected) => {
      const { alias, aggregate, groupBy, dateGrouping, rowAggregate } = selected;
      if (aggregate ?? groupBy ?? dateGrouping) {
        invalidArgument(`'${selected.column.name}' is aggregated or grouped, which needs aggregate="true" on <fetch>.`);
      }
      if (alias === undefined)
        return rowAggregate ? invalidArgument('An attribute with rowaggregate needs an alias.') : [];
      claimAlias(aliases, alias);
      const field = rowAggregate ? childCount(scope, member, selected) : scope.field(member.source, selected.column);
      return [{ name: alias, field, column: field.column, attributeName: selected.column.name }];
    });
    return [...plainOutputs(call, member, query), ...aliased];
  });
  // An alias that is also a column's name takes its place.
  return outputs.filter(({ name, attributeName }) => !aliases.has(name) || attributeName !== undefined);
}

function plainOutputs({ schema, profile }: Call, { entity, source, alias }: Member, query: FetchXmlQuery): Output[] {
  const { table } = source;
  const named = entity.columns
    .filter((each) => each.alias === undefined)
    .map(({ column }) => attributeOf(table, column.name))
    // The root's parties come as one array, beside the columns.
    .filter(({ type }) => type !== 'PartyList' || alias !== undefined);
  const all = entity.allColumns ?? (alias === undefined && !entity.columns.length && !entity.noColumns);
  const columns = all ? [...table.columns.filter(({ type, hidden }) => type !== 'Image' && !hidden), ...named] : named;
  const shown =
    alias === undefined ? withImplied(table, columns, query.distinct ? [] : keyColumns(table)) : [...new Set(columns)];
  return shown.map((column) => {
    const field = fieldOf(schema, source, column);
    if (alias === undefined) return { name: propertyName(column), field, column };
    const name = alias + (isVersion8(profile) ? '_x002e_' : '.') + column.logicalName;
    return { name, field, column, attributeName: column.logicalName };
  });
}

function childCount(scope: FetchScope, { source }: Member, selected: SelectedColumn): Field {
  const { table } = source;
  const parent = parentLookup(table);
  if (!parent || scope.field(source, selected.column).column !== table.key) {
    invalidArgument('CountChildren needs the key of a table that has a hierarchical relationship.');
  }
  scope.from.planner.seek(storedField(source, parent));
  const value = sql`(SELECT count(*) FROM ${identifier(table.logicalName)} WHERE ${identifier(parent.logicalName)} = ${keyField(source).key})`;
  return { source, column: integer(table.key.logicalName, ''), value, key: value };
}

/** The root's orders outrank those of its links. A link that joins only its first row orders only to find that. */
export function sortKeysOf(call: Call, scope: FetchScope, query: FetchXmlQuery, outputs: readonly Output[]): SortKey[] {
  const sorting = scope.members.filter(
    ({ entity }) => !('linkType' in entity && entity.linkType === 'matchfirstrowusingcrossapply'),
  );
  return sorting.flatMap(({ entity, source }) =>
    entity.orders.map(({ column, descending, byAlias }) => {
      const field = byAlias
        ? (outputs.find(({ name }) => name === column.name)?.field ?? unknownAlias(column.name))
        : scope.field(source, column);
      return sortKey(call, field, descending, !query.useRawOrderBy);
    }),
  );
}

export function measuresOf(scope: FetchScope): Measure[] {
  const aliases = new Set<string>();
  const measures = scope.members.flatMap(({ entity, source }) => {
    if (entity.allColumns) invalidArgument('An aggregate query cannot have <all-attributes>.');
    return entity.columns.map((selected) => {
      const { alias, aggregate, groupBy, dateGrouping, column } = selected;
      const field = scope.field(source, column);
      if (!aggregate === !groupBy || (dateGrouping && !groupBy)) {
        invalidArgument(`In an aggregate query, the attribute '${column.name}' must have either aggregate or groupby.`);
      }
      if (alias === undefined) invalidArgument(`In an aggregate query, the attribute '${column.name}' needs an alias.`);
      if (groupBy && !dateGrouping && field.column.type === 'DateTime') {
        invalidArgument(`Grouping by '${column.name}' needs a dategrouping.`);
      }
      claimAlias(aliases, alias);
      return { ...selected, name: alias, field };
    });
  });
  return measures.length ? measures : invalidArgument('An aggregate query needs at least one attribute.');
}

export function measureOrdersOf(scope: FetchScope, query: FetchXmlQuery, measures: readonly Measure[]): MeasureOrder[] {
  return scope.members.flatMap(({ entity }) =>
    entity.orders.map(({ column, descending, byAlias }) => {
      if (!byAlias)
        invalidArgument('An attribute cannot be specified for an order clause for an aggregate query. Use an alias.');
      const measure = measures.find(({ name }) => name === column.name) ?? unknownAlias(column.name);
      return { measure, descending, byLabel: !query.useRawOrderBy };
    }),
  );
}

function unknownAlias(alias: string): never {
  return invalidArgument(`The order names the alias '${alias}', which no attribute has.`);
}
