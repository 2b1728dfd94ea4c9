import { Database, type Statement } from 'node-sqlite3-wasm';
import type { Budget } from '../budget';
import { invalidArgument } from '../errors';
import type { Column } from '../schema/column';
import { isPolymorphic, tableOf, type Schema, type Table } from '../schema/schema';
import { scaleOf, type Row, type Value } from '../values/value';
import { cellNames, cellReader, createStatements, typeName } from './layout';
import { identifier, join, quoted, sql, type Sql } from './sql';

/** A result row. Bigints come as text. */
export type Cells = readonly (string | number | null)[];

const MAX_STATEMENTS = 100;
const MAX_INDEXES = 32;
/** A smaller table is scanned faster than it is indexed. */
const MIN_INDEXED_ROWS = 300;
/** SQLite's functions take at most 1000 arguments. */
const CELLS_PER_ARRAY = 900;
const SQLITE_LIMITS = /too (many|large|complex|big)|stack overflow|at most \d+ tables|recursion limit/i;

/** The org's rows, in SQLite, in memory. */
export class Store {
  private readonly database = new Database();
  /** Both are kept in order of last use. */
  private readonly statements = new Map<string, Statement>();
  private readonly indexes = new Set<string>();
  private version = 600_000;

  constructor(
    private readonly schema: Schema,
    private readonly budget: Budget,
  ) {
    this.database.exec(`PRAGMA page_size = 16384; ${createStatements(schema)}`);
    // This build of SQLite has no progress handler, so queries call in to be stopped.
    this.database.function('in_time', (keyLength) => {
      budget.checkTime();
      return keyLength ?? 1;
    });
  }

  nextVersion(): bigint {
    return BigInt(++this.version);
  }

  /** Rows cross from WebAssembly as JSON, which is several times faster than cell by cell. */
  select(cells: readonly Sql[], rest: Sql): Cells[] {
    const arrays: Sql[] = [];
    for (let at = 0; at < cells.length; at += CELLS_PER_ARRAY) {
      arrays.push(sql`json_array(${join(cells.slice(at, at + CELLS_PER_ARRAY))})`);
    }
    const rows = this.run(sql`SELECT ${join(arrays, " || ',' || ")} AS cells ${rest}`);
    return rows.map((row) => {
      const parts = JSON.parse(`[${row.cells as string}]`) as Cells[];
      return parts.length > 1 ? parts.flat() : (parts[0] ?? []);
    });
  }

  /** Whole rows in key order, for the org's own use. */
  rows(table: Table, where: Sql = sql`1`): Row[] {
    const { logicalName, columns, key } = table;
    const types = columns.filter(isPolymorphic).map(typeName);
    const cells = [
      ...columns.map((column) => exactly(column, identifier(column.logicalName))),
      ...types.map(identifier),
    ];
    const found = this.select(
      cells,
      sql`FROM ${identifier(logicalName)} WHERE ${where} ORDER BY ${identifier(key.logicalName)}`,
    );
    return found.map((values) => {
      const row: Row = {};
      columns.forEach((column, index) => (row[column.logicalName] = valueOf(column, values[index])));
      types.forEach((name, index) => (row[name] = values[columns.length + index] ?? null));
      return row;
    });
  }

  find(table: Table, key: string): Row | undefined {
    return this.rows(table, hasKey(table, key))[0];
  }

  /** The rows cross as one JSON text, with only the columns that some row names. */
  insert(table: Table, rows: readonly Row[]): void {
    const columns = table.columns.filter(({ logicalName }) => rows.some((row) => logicalName in row));
    const picks = columns
      .flatMap((column) => cellNames(column).map(() => scaleOf(column) !== undefined))
      .map((isExact, index) => (isExact ? `CAST(value ->> ${index} AS INTEGER)` : `value ->> ${index}`));
    const names = columns.flatMap(cellNames).map(quoted).join(', ');
    const text = `INSERT INTO ${quoted(table.logicalName)} (${names}) SELECT ${picks.join(', ')} FROM jsonb_each(CAST(? AS TEXT))`;
    this.run({ text, values: [Buffer.from(JSON.stringify(rows.map(cellReader(columns))))] });
  }

  replace(table: Table, row: Row): void {
    this.delete(table, hasKey(table, String(row[table.key.logicalName])));
    this.insert(table, [row]);
  }

  delete(table: Table, where: Sql): void {
    this.run(sql`DELETE FROM ${identifier(table.logicalName)} WHERE ${where}`);
  }

  /** All of the work, or none. Calls may nest. */
  atomically<T>(work: () => T): T {
    this.database.exec('SAVEPOINT work');
    try {
      return work();
    } catch (error) {
      this.database.exec('ROLLBACK TO work');
      throw error;
    } finally {
      this.database.exec('RELEASE work');
    }
  }

  /** Indexes are made when a query first needs them, so that the org starts quickly and any order pages quickly. */
  index(table: Table, terms: readonly string[]): void {
    const cells = terms.map((term) => term.split(' ')[0] ?? '');
    if (cells[0] === quoted(table.key.logicalName)) return;
    if (table.viewOf) {
      for (const source of table.viewOf.map((name) => tableOf(this.schema, name))) {
        const stored = source.columns.flatMap(cellNames).map(quoted);
        if (cells.every((cell) => stored.includes(cell))) this.index(source, terms);
      }
      return;
    }
    const { logicalName } = table;
    if (!this.run(sql`SELECT 1 FROM ${identifier(logicalName)} LIMIT 1 OFFSET ${MIN_INDEXED_ROWS}`).length) return;
    const name = `"${logicalName} by ${terms.join(', ')}"`;
    // Said every time, since a rollback may have taken it away.
    this.database.exec(`CREATE INDEX IF NOT EXISTS ${name} ON ${quoted(logicalName)} (${terms.join(', ')})`);
    this.indexes.delete(name);
    this.indexes.add(name);
    for (const oldest of this.indexes) {
      if (this.indexes.size <= MAX_INDEXES) break;
      this.database.exec(`DROP INDEX IF EXISTS ${oldest}`);
      this.indexes.delete(oldest);
    }
  }

  close(): void {
    for (const text of this.statements.keys()) this.forget(text);
    if (this.database.isOpen) this.database.close();
  }

  private run({ text, values }: { text: string; values: readonly (Value | Uint8Array)[] }): Record<string, unknown>[] {
    this.budget.checkTime();
    try {
      return this.prepare(text).all([...values]);
    } catch (error) {
      this.forget(text);
      this.budget.checkTime();
      if (error instanceof Error && SQLITE_LIMITS.test(error.message)) {
        invalidArgument(`The query is too complex for the local org: ${error.message}.`);
      }
      throw error;
    }
  }

  private prepare(text: string): Statement {
    const statement = this.statements.get(text) ?? this.database.prepare(text);
    this.statements.delete(text);
    this.statements.set(text, statement);
    const [oldest = text] = this.statements.keys();
    if (this.statements.size > MAX_STATEMENTS) this.forget(oldest);
    return statement;
  }

  private forget(text: string): void {
    try {
      this.statements.get(text)?.finalize();
    } catch {
      // Finalizing frees the statement, then repeats the error of its last run.
    }
    this.statements.delete(text);
  }
}

function hasKey(table: Table, key: string): Sql {
  return sql`${identifier(table.key.logicalName)} = ${key}`;
}

/** A cell that loses no digit in JSON. */
export function exactly(column: Column, value: Sql): Sql {
  return scaleOf(column) === undefined ? value : sql`CAST(${value} AS TEXT)`;
}

export function valueOf(column: Column, cell: Cells[number] | undefined = null): Value {
  return cell === null || scaleOf(column) === undefined ? cell : BigInt(cell);
}
