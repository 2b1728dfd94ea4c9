/** The service document, and the functions that are bound to no table. */
import { CRM_NAMESPACE, isList, type Segment } from '../../query';
import type { Call } from '../context';
import { notImplemented, refuse } from '../errors';
import { isMetadataSet } from '../metadata/query';
import { isVersion8 } from '../profile';
import { entityOf } from '../read/fetchxml-names';
import { tableOf } from '../schema/schema';
import { identifier, sql } from '../store/sql';
import { toGuid } from '../values/guid';
import { existingRow } from '../write/rows';
import { jsonReply, type ParsedMessage, type Reply } from './message';
import { allowOnly } from './options';
import { noResource } from './service-url';

const FUNCTIONS = new Map<string, (call: Call, segment: Segment) => object>([
  ['WhoAmI', whoAmI],
  ['RetrieveVersion', ({ profile }) => ({ Version: profile.version })],
  ['RetrieveTotalRecordCount', totalRecordCount],
]);

export function serviceDocument({ root, schema }: Call): Reply {
  const value = [...schema.entitySets.keys()].sort().map((name) => ({ name, kind: 'EntitySet', url: name }));
  return jsonReply(JSON.stringify({ '@odata.context': `${root}$metadata`, value }));
}

/**
 * The service has hundreds of functions and actions, and an org adds its own, so one is told from a misspelt entity
 * set by its form. The path is not parsed yet, since parameters can be of kinds that no query has.
 */
export function refuseOtherFunctions({ schema }: Call, path: string): void {
  const [, name = '', parameter] = /^([\w.]+)(?:\(\s*(\)|\w+\s*=))?/.exec(path) ?? [];
  if (FUNCTIONS.has(name) || isMetadataSet(name)) return;
  const bound = /\/(Microsoft\.Dynamics\.CRM\.\w+)\(/.exec(path.replace(/'[^']*'/g, ''))?.[1];
  if (bound) notImplemented(`the function ${bound}`);
  // The 2011 endpoint called a set `AccountSet`.
  const table = name.replace(/Set$/, '').toLowerCase();
  if (schema.entitySets.has(name) || schema.entitySets.has(table) || schema.tables.has(table)) return;
  // An alternate key's names are in lower case.
  const isCalled = parameter !== undefined && /[A-Z)]/.test(name + parameter);
  if (isCalled || /.[A-Z]|^(Merge|Rollup)$/.test(name)) notImplemented(`the function or action ${name}`);
}

/** Undefined where the segment names no function. */
export function callFunction(
  call: Call,
  segment: Segment,
  { method, url, options, query }: ParsedMessage,
): Reply | undefined {
  const { name, parameters = [] } = segment;
  const run = FUNCTIONS.get(name);
  if (!run) return undefined;
  const isCount = run === totalRecordCount;
  const fits = query.path.length === 1 && parameters.length === Number(isCount);
  if (method !== 'GET' || !fits || (isCount && isVersion8(call.profile))) noResource(url);
  allowOnly(options);
  const context = `${call.root}$metadata#${CRM_NAMESPACE}${name}Response`;
  return jsonReply(JSON.stringify({ '@odata.context': context, ...run(call, segment) }));
}

function whoAmI(call: Call): object {
  const user = existingRow(call, tableOf(call.schema, 'systemuser'), call.userKey);
  return {
    BusinessUnitId: toGuid(String(user.businessunitid)),
    UserId: toGuid(call.userKey),
    OrganizationId: call.profile.organizationId,
  };
}

function totalRecordCount({ schema, store }: Call, { parameters: [parameter] = [] }: Segment): object {
  if (parameter?.name !== 'EntityNames' || !isList(parameter.value)) {
    refuse('RetrieveTotalRecordCount takes EntityNames, an array of logical names.');
  }
  const names = parameter.value.map(({ text }) => entityOf(schema, text).logicalName);
  const counts = names.map((name) => store.select([sql`count(*)`], sql`FROM ${identifier(name)}`)[0]?.[0]);
  return { EntityRecordCountCollection: { Count: names.length, IsReadOnly: false, Keys: names, Values: counts } };
}
