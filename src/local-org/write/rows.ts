/** Inserts, updates and deletes, with the rules that hold however a client asks for them. */
import { readFetchXml } from '../../query';
import type { Session } from '../context';
import { CODES, duplicateKey, invalidArgument, refuse, rowNotFound } from '../errors';
import { accepted } from '../faults';
import { ancestors } from '../read/reference-conditions';
import { goesByType, parentLookup, type Table } from '../schema/schema';
import { typeName } from '../store/layout';
import { allOf, identifier, listOf, quoted, sql, type Sql } from '../store/sql';
import type { Row } from '../values/value';
import { compute, defaultsOf, finderOf, timestamp } from './computed';

function checkWritable({ readOnly, logicalName }: Table, message: 'Create' | 'Update' | 'Delete'): void {
  if (readOnly)
    refuse(`The '${message}' method does not support entities of type '${logicalName}'.`, CODES.unsupportedMessage);
}

export function existingRow({ store }: Session, table: Table, key: string): Row {
  return store.find(table, key) ?? rowNotFound(table.logicalName, key);
}

export function insertRow(session: Session, table: Table, key: string, changes: Row): void {
  checkWritable(table, 'Create');
  if (session.store.find(table, key)) duplicateKey();
  const row = { ...defaultsOf(session, table), ...changes, [table.key.logicalName]: key };
  // An import gives the time at which the row was first made, and the two columns swap.
  const dates = changes.overriddencreatedon
    ? { createdon: changes.overriddencreatedon, overriddencreatedon: timestamp(session) }
    : {};
  session.store.insert(table, [completed(session, table, Object.assign(row, dates), changes)]);
}

export function updateRow(session: Session, table: Table, key: string, changes: Row): void {
  checkWritable(table, 'Update');
  const before = existingRow(session, table, key);
  const parent = changes[parentLookup(table)?.logicalName ?? ''];
  if (parent && session.store.select([sql`1`], sql`WHERE ${key} IN ${ancestors(table, String(parent))}`).length) {
    refuse('Creating this parental association would create a loop in the hierarchy.', CODES.parentLoop);
  }
  const row = { ...before, ...changes, overriddencreatedon: before.overriddencreatedon ?? null };
  session.store.replace(table, completed(session, table, row, changes));
}

function completed(session: Session, table: Table, row: Row, changes: Row): Row {
  const missing = table.columns.find(({ required, logicalName }) => required && (row[logicalName] ?? null) === null);
  if (missing) invalidArgument(`Required field '${missing.logicalName}' is missing for entity '${table.logicalName}'.`);
  if (typeof changes.fetchxml === 'string' && table.attributes.get('fetchxml')?.required)
    accepted(readFetchXml(changes.fetchxml));
  row.modifiedon = timestamp(session);
  row.modifiedby = session.userKey;
  compute(session, table, row, changes, finderOf(session));
  return row;
}

/** Deletes rows, and does to the rows that refer to them what each relationship says. */
export function deleteRows(session: Session, table: Table, keys: readonly string[]): void {
  checkWritable(table, 'Delete');
  const { schema, store } = session;
  const inKeys = (column: string): Sql => sql`${identifier(column)} IN ${listOf(keys)}`;
  // The rows go first, so that a cascade which leads back to them ends.
  store.delete(table, inKeys(table.key.logicalName));
  for (const intersect of schema.tables.values()) {
    for (const side of intersect.intersects?.sides ?? []) {
      if (side.table === table.logicalName) store.delete(intersect, inKeys(side.column));
    }
  }
  for (const relationship of schema.relationships) {
    const { referenced, referencing, lookup, onDelete } = relationship;
    const isReferenced = referenced === table || referenced.viewOf?.includes(table.logicalName);
    if (!isReferenced || referencing.viewOf || lookup === referencing.key) continue;
    store.index(referencing, [quoted(lookup.logicalName)]);
    const refers = allOf([
      inKeys(lookup.logicalName),
      ...(goesByType(relationship) ? [sql`${identifier(typeName(lookup))} = ${table.logicalName}`] : []),
    ]);
    const children = store
      .select(
        [identifier(referencing.key.logicalName)],
        sql`FROM ${identifier(referencing.logicalName)} WHERE ${refers}`,
      )
      .map(([key]) => String(key));
    if (!children.length) continue;
    if (onDelete === 'Restrict') {
      refuse(
        'The object you tried to delete is associated with another object and cannot be deleted.',
        CODES.restricted,
        405,
      );
    }
    if (onDelete === 'Cascade') deleteRows(session, referencing, children);
    else for (const child of children) updateRow(session, referencing, child, { [lookup.logicalName]: null });
  }
}
