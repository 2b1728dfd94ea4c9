/** Create, deep insert and update, from a request's body. */
import { isLookup, MAX_DEPTH } from '../../query';
import type { Call } from '../context';
import { CODES, refuse } from '../errors';
import type { Navigation, Table } from '../schema/schema';
import type { Row } from '../values/value';
import { associate, pointing, referenceTo } from './links';
import { asPayload, badPayload, readValue, unknownBodyProperty, type Payload } from './payload';
import { insertRow, updateRow } from './rows';

const BIND = '@odata.bind';
const EMPTY_KEY = '0'.repeat(32);

interface Related {
  readonly navigation: Navigation;
  /** A URL where it is bound, and else a row to create. */
  readonly item: unknown;
  readonly isBound: boolean;
}

interface Body {
  readonly values: Row;
  /** What can be done only once the row exists, in the order of the body. */
  readonly related: readonly Related[];
}

/** Returns the new row's key. Nested rows get theirs depth first, in the order of the body. */
export function createRecord(call: Call, table: Table, payload: Payload, preset: Row = {}, depth = 0): string {
  if (depth > MAX_DEPTH) badPayload(table, `The rows are nested more than ${MAX_DEPTH} levels deep.`);
  const { values, related } = readBody(call, table, payload);
  const changes = { ...values, ...preset };
  const given = changes[table.key.logicalName];
  const key = typeof given === 'string' && given !== EMPTY_KEY ? given : call.nextKey();
  insertRow(call, table, key, changes);
  for (const each of related) relate(call, key, each, depth);
  return key;
}

export function updateRecord(call: Call, table: Table, key: string, payload: Payload): void {
  const { values, related } = readBody(call, table, payload);
  if (related.some(({ isBound }) => !isBound))
    refuse('Deep update of navigation properties is not allowed.', CODES.odata);
  updateRow(call, table, key, { ...values, [table.key.logicalName]: key });
  for (const each of related) relate(call, key, each, 0);
}

/** Creates a row in another's collection, or as what its lookup points to. */
export function createRelated(call: Call, navigation: Navigation, key: string, payload: Payload, depth = 0): string {
  const { owner, target } = navigation;
  if (navigation.kind === 'oneToMany') {
    return createRecord(call, target, payload, pointing(navigation.relationship, { table: owner, key }), depth);
  }
  const created = createRecord(call, target, payload, {}, depth);
  associate(call, navigation, key, { table: target, key: created });
  return created;
}

function relate(call: Call, key: string, { navigation, item, isBound }: Related, depth: number): void {
  if (isBound) associate(call, navigation, key, referenceTo(call, navigation, item));
  else createRelated(call, navigation, key, asPayload(navigation.target, item), depth + 1);
}

function readBody(call: Call, table: Table, payload: Payload): Body {
  const values: Row = {};
  const related: Related[] = [];
  for (const [member, json] of Object.entries(payload)) {
    const isBound = member.endsWith(BIND);
    // Other annotations, such as those of a row that was read earlier, say nothing about what to store.
    if (member.includes('@') && !isBound) continue;
    const name = isBound ? member.slice(0, -BIND.length) : member;
    const navigation = table.navigations.get(name);
    if (!navigation) {
      if (isBound)
        badPayload(
          table,
          `An undeclared property '${name}' which only has property annotations was found in the payload.`,
        );
      Object.assign(values, readProperty(call, table, name, json));
    } else if (navigation.kind !== 'manyToOne') {
      if (!Array.isArray(json)) badPayload(table, `An array was expected for the collection '${name}'.`);
      for (const item of json as unknown[]) related.push({ navigation, item, isBound });
    } else if (isBound || json === null) {
      Object.assign(
        values,
        pointing(navigation.relationship, json === null ? null : referenceTo(call, navigation, json)),
      );
    } else {
      related.push({ navigation, item: json, isBound });
    }
  }
  return { values, related };
}

function readProperty(call: Call, table: Table, name: string, json: unknown): Row {
  const column = table.properties.get(name) ?? unknownBodyProperty(table, name);
  if (isLookup(column)) {
    refuse(
      'CRM do not support direct update of Entity Reference properties, Use Navigation properties instead.',
      CODES.odata,
    );
  }
  return column.readOnly ? {} : { [name]: readValue(call, table, column, json) };
}
