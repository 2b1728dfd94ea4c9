/** Which cells a query reads, and how they become a row's JSON. */
import {
  ASSOCIATED_NAVIGATION_PROPERTY,
  ATTRIBUTE_NAME,
  FORMATTED_VALUE,
  isLookup,
  LOOKUP_LOGICAL_NAME,
} from '../../query';
import type { Call } from '../context';
import { isVersion8 } from '../profile';
import type { Column } from '../schema/column';
import { columnOf, type Table } from '../schema/schema';
import { sql, type Sql } from '../store/sql';
import { exactly, valueOf, type Cells } from '../store/store';
import { formatValue } from '../values/format';
import { printJson, type Value } from '../values/value';
import { cell, nameField, storedField, targetOf, type Field, type Source } from './field';

const CURRENCY = 'transactioncurrencyid';

export interface Property {
  readonly name: string;
  readonly column: Column;
  /** The column behind an alias or a linked name. */
  readonly attributeName?: string;
}

/** A value, with what its annotations need from other tables. */
export interface Datum {
  readonly value: Value;
  /** The formatted value, where the value alone does not give it. For an amount, only its currency symbol. */
  readonly label?: Value;
  /** The table that a lookup points to. */
  readonly target?: Value;
}

export class Projection {
  readonly cells: Sql[] = [];

  constructor(private readonly call: Call) {}

  value({ column, value }: Field): (row: Cells) => Value {
    const read = this.add(exactly(column, value));
    return (row) => valueOf(column, read(row));
  }

  datum(field: Field): (row: Cells) => Datum {
    const { column, source } = field;
    const value = this.value(field);
    const wanted = this.call.preferences.includes(FORMATTED_VALUE) ? this.labelOf(field) : undefined;
    const label = wanted && this.add(wanted);
    const target = column.targets ? this.add(targetOf(source, column)) : undefined;
    return (row) => ({ value: value(row), label: label?.(row), target: target?.(row) });
  }

  etag(source: Source): (row: Cells) => string {
    const version = this.value(storedField(source, columnOf(source.table, 'versionnumber')));
    return (row) => etagOf(version(row));
  }

  private add(expression: Sql): (row: Cells) => Cells[number] {
    const index = this.cells.push(expression) - 1;
    return (row) => row[index] ?? null;
  }

  private labelOf(field: Field): Sql | undefined {
    const { column, source } = field;
    if (isLookup(column)) return nameField(this.call.schema, field).value;
    if (column.type !== 'Money' || column.readOnly || !source.table.attributes.has(CURRENCY)) return undefined;
    const currency = cell(source, CURRENCY);
    return sql`(SELECT currencysymbol FROM transactioncurrency WHERE transactioncurrencyid = ${currency})`;
  }
}

export function etagOf(version: Value | undefined): string {
  return `W/"${String(version)}"`;
}

export function member(name: string, value: string | number | boolean): string {
  return `${JSON.stringify(name)}:${JSON.stringify(value)}`;
}

/** Writes a property as JSON members: its annotations, then itself. */
export function propertyWriter(call: Call, { name, column, attributeName }: Property): (datum: Datum) => string {
  const annotation = (term: string): ((text: Value | undefined) => string) | undefined => {
    if (!call.preferences.includes(term)) return undefined;
    const start = `${JSON.stringify(`${name}@${term}`)}:`;
    return (text) => (typeof text === 'string' ? `${start}${JSON.stringify(text)},` : '');
  };
  const start = `${JSON.stringify(name)}:`;
  const source = (isVersion8(call.profile) ? undefined : annotation(ATTRIBUTE_NAME)?.(attributeName)) ?? '';
  const formatted = annotation(FORMATTED_VALUE);
  const table = annotation(LOOKUP_LOGICAL_NAME);
  const navigation = attributeName === undefined ? annotation(ASSOCIATED_NAVIGATION_PROPERTY) : undefined;
  const lookup = isLookup(column);
  return ({ value, label, target }) => {
    if (value === null) return `${start}null`;
    let members = source;
    if (formatted)
      members += formatted(
        column.type === 'Money' || label === undefined ? formatValue(call, column, value, label?.toString()) : label,
      );
    if (lookup && navigation) members += navigation(navigationTo(column, target));
    if (lookup && table) members += table(target);
    return members + start + printJson(column, value);
  };
}

/** The single-valued navigation property by which a lookup reaches a row of that table. */
export function navigationTo({ links = [], logicalName }: Column, target: Value | undefined): string | undefined {
  const link = links.find((each) => each.target === target) ?? links[0];
  return !link || link.navigation === null ? undefined : (link.navigation ?? logicalName);
}

/** The service adds the currency to an amount, then whatever else is given. */
export function withImplied(table: Table, columns: readonly Column[], added: readonly Column[]): Column[] {
  const currency = columns.some(({ type }) => type === 'Money') ? table.attributes.get(CURRENCY) : undefined;
  return [...new Set([...columns, ...(currency ? [currency] : []), ...added])];
}

/** A user or a team has its key under two names. */
export function keyColumns({ key, attributes }: Table): Column[] {
  const owner = attributes.get('ownerid');
  return owner?.type === 'Uniqueidentifier' ? [key, owner] : [key];
}
