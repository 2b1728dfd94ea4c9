/** Associating rows: `@odata.bind` and `$ref`. */
import { decodeUrl, readOData } from '../../query';
import type { Call } from '../context';
import { CODES, duplicateKey, refuse } from '../errors';
import { accepted } from '../faults';
import { resolveResource } from '../http/resource';
import { withContentId } from '../http/service-url';
import type { Navigation, Relationship, Table } from '../schema/schema';
import { typeName } from '../store/layout';
import { identifier, sql, type Sql } from '../store/sql';
import type { Row } from '../values/value';
import { existingRow, updateRow } from './rows';

export interface Reference {
  readonly table: Table;
  readonly key: string;
}

/** The row at a URL, which must be of the table that the navigation property leads to. */
export function referenceTo(call: Call, { name, target }: Navigation, url: unknown): Reference {
  if (typeof url !== 'string') refuse(`The URL of a row was expected for '${name}'.`, CODES.payload);
  // Microsoft's own sample doubles the slash after the service root.
  const path = withContentId(call, url).replace(/^.*?\/api\/data\/v[\d.]+\/+|^\/+/is, '');
  const resource = resolveResource(call, accepted(readOData(decodeUrl(path))).path);
  const fits = resource.table === target || target.viewOf?.includes(resource.table.logicalName);
  if (resource.kind !== 'record' || resource.key === null || !fits) {
    refuse(`'${name}' must refer to one row of '${target.entitySetName}', which '${url}' does not.`, CODES.payload);
  }
  const { table, key } = resource;
  existingRow(call, table, key);
  const stored = table.viewOf
    ?.flatMap((each) => call.schema.tables.get(each) ?? [])
    .find((each) => call.store.find(each, key));
  return { table: stored ?? table, key };
}

/** The change that points a lookup to a row, or clears it. The org's own lookups, and keys, do not change. */
export function pointing({ lookup, referencing }: Relationship, to: Reference | null): Row {
  return lookup.readOnly || lookup === referencing.key
    ? {}
    : { [lookup.logicalName]: to?.key ?? null, [typeName(lookup)]: to?.table.logicalName ?? null };
}

export function associate(call: Call, navigation: Navigation, key: string, other: Reference): void {
  const { owner, target } = navigation;
  if (navigation.kind === 'manyToOne') {
    updateRow(call, owner, key, pointing(navigation.relationship, other));
    return;
  }
  if (navigation.kind === 'oneToMany') {
    updateRow(call, target, other.key, pointing(navigation.relationship, { table: owner, key }));
    return;
  }
  const { intersect, own, other: far } = navigation;
  if (call.store.rows(intersect, pairOf(navigation, key, other.key)).length) duplicateKey();
  const keys = {
    [intersect.key.logicalName]: call.nextKey(),
    [own.column]: key,
    [far.column]: other.key,
  };
  call.store.insert(intersect, [{ ...keys, versionnumber: call.store.nextVersion() }]);
}

/** Rows that are not associated stay as they are. */
export function disassociate(call: Call, navigation: Navigation, key: string, otherKey: string | null): void {
  if (otherKey === null) return;
  if (navigation.kind === 'manyToMany') {
    call.store.delete(navigation.intersect, pairOf(navigation, key, otherKey));
    return;
  }
  const { relationship } = navigation;
  const [child, parent] = navigation.kind === 'manyToOne' ? [key, otherKey] : [otherKey, key];
  if (existingRow(call, relationship.referencing, child)[relationship.lookup.logicalName] === parent) {
    updateRow(call, relationship.referencing, child, pointing(relationship, null));
  }
}

function pairOf({ own, other }: Navigation & { kind: 'manyToMany' }, key: string, otherKey: string): Sql {
  return sql`${identifier(own.column)} = ${key} AND ${identifier(other.column)} = ${otherKey}`;
}
