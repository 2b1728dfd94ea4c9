/** How tables lie in SQLite. Beside a text column stands its folded form; beside a lookup to several tables, which. */
import type { Column } from '../schema/column';
import { isPolymorphic, tableOf, type Schema, type Table } from '../schema/schema';
import { fold } from '../values/text';
import { isText, type Row, type Value } from '../values/value';
import { quoted } from './sql';

export const foldedName = ({ logicalName }: Column): string => `${logicalName}$folded`;
export const typeName = ({ logicalName }: Column): string => `${logicalName}$type`;

/** The names of a column's SQLite columns. */
export function cellNames(column: Column): string[] {
  if (isText(column)) return [column.logicalName, foldedName(column)];
  return isPolymorphic(column) ? [column.logicalName, typeName(column)] : [column.logicalName];
}

/** Reads a row's values for those columns, in the order of their `cellNames`. Bigints become text. */
export function cellReader(columns: readonly Column[]): (row: Row) => Value[] {
  const parts = columns.map((column) => ({
    name: column.logicalName,
    isFolded: isText(column),
    type: isPolymorphic(column) ? typeName(column) : undefined,
  }));
  return (row) => {
    const values: Value[] = [];
    for (const { name, isFolded, type } of parts) {
      const value = row[name] ?? null;
      values.push(typeof value === 'bigint' ? value.toString() : value);
      if (isFolded) values.push(typeof value === 'string' ? fold(value) : null);
      else if (type) values.push(value === null ? null : (row[type] ?? null));
    }
    return values;
  };
}

export function createStatements(schema: Schema): string {
  const statements = [...schema.tables.values()].map((table) => {
    const [name, names] = [quoted(table.logicalName), table.columns.flatMap(cellNames).map(quoted).join(', ')];
    if (!table.viewOf) {
      return `CREATE TABLE ${name} (${names}, PRIMARY KEY (${quoted(table.key.logicalName)})) WITHOUT ROWID;`;
    }
    const selects = table.viewOf.map((source) => selectAs(table, tableOf(schema, source)));
    return `CREATE VIEW ${name} (${names}) AS ${selects.join(' UNION ALL ')};`;
  });
  return statements.join('\n');
}

/** A column that the source lacks is empty in its rows. */
function selectAs(view: Table, source: Table): string {
  const cells = view.columns.flatMap((column) => {
    const name = (column.logicalName === view.primaryName && source.primaryName) || column.logicalName;
    const own = source.columns.find(({ logicalName, type }) => logicalName === name && type === column.type);
    const [value, beside] = own ? cellNames(own).map(quoted) : [];
    const onlyTarget = own?.targets?.[0] && `'${own.targets[0]}'`;
    return [value ?? 'NULL', beside ?? onlyTarget ?? 'NULL'].slice(0, cellNames(column).length);
  });
  return `SELECT ${cells.join(', ')} FROM ${quoted(source.logicalName)}`;
}
