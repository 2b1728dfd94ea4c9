/** POST, PATCH, PUT and DELETE on tables, rows, columns and references. */
import { propertyName } from '../../query';
import type { Call } from '../context';
import { CODES, duplicateKey, methodNotAllowed, notImplemented, refuse, rowNotFound } from '../errors';
import { recordUrl } from '../read/expand';
import { readRecord } from '../read/odata';
import { etagOf } from '../read/projection';
import type { Table } from '../schema/schema';
import type { Row } from '../values/value';
import { associate, disassociate, referenceTo } from '../write/links';
import { badPayload, parsePayload, type Payload } from '../write/payload';
import { createRecord, createRelated, updateRecord } from '../write/records';
import { deleteRows, existingRow } from '../write/rows';
import { jsonReply, NO_CONTENT, withHeaders, type ParsedMessage, type Reply } from './message';
import { allowOnly } from './options';
import {
  checkMembership,
  type CollectionResource,
  type PropertyResource,
  type RecordResource,
  type Resource,
} from './resource';

export interface Written extends Reply {
  /** The URL of the row that was created or updated. */
  readonly entityId?: string;
}

export function write(call: Call, resource: Resource, request: ParsedMessage): Written {
  return call.store.atomically(() => {
    if (resource.kind === 'property') return property(call, resource, request);
    if (resource.suffix === '$ref') return reference(call, resource, request);
    return resource.kind === 'collection' ? collection(call, resource, request) : record(call, resource, request);
  });
}

function payloadOf(table: Table, { headers, body }: ParsedMessage): Payload {
  if (!/^application\/json\s*(;|$)/i.test(headers.get('content-type') ?? '')) {
    refuse('The body must have the Content-Type application/json.', CODES.odata, 415);
  }
  return parsePayload(table, body);
}

function collection(call: Call, { table, within, suffix }: CollectionResource, request: ParsedMessage): Written {
  if (request.method !== 'POST' || suffix) methodNotAllowed(request.method);
  allowOnly(request.options, '$select', '$expand');
  const payload = payloadOf(table, request);
  const key = within
    ? createRelated(call, within.navigation, within.parentKey, payload)
    : createRecord(call, table, payload);
  return written(call, table, key, request, 201);
}

function record(call: Call, resource: RecordResource, request: ParsedMessage): Written {
  const { method, options, headers } = request;
  const { table, key } = resource;
  if (key === null || (method !== 'PATCH' && method !== 'DELETE')) methodNotAllowed(method);
  allowOnly(options, ...(method === 'PATCH' ? ['$select', '$expand'] : []));
  checkMembership(call, resource);
  const row = call.store.find(table, key);
  if (row) checkVersion(row, request);
  else if (method === 'DELETE' || headers.has('if-match')) rowNotFound(table.logicalName, key);
  if (method === 'DELETE') {
    deleteRows(call, table, [key]);
    return NO_CONTENT;
  }
  const payload = payloadOf(table, request);
  if (!row)
    return written(call, table, createRecord(call, table, payload, { [table.key.logicalName]: key }), request, 201);
  if (headers.get('if-none-match') === '*') duplicateKey();
  updateRecord(call, table, key, payload);
  return written(call, table, key, request, 200);
}

function checkVersion(row: Row, { headers }: ParsedMessage): void {
  const expected = headers.get('if-match') ?? '*';
  if (expected !== '*' && expected !== etagOf(row.versionnumber)) {
    refuse(
      "The version of the existing record doesn't match the RowVersion property provided.",
      CODES.versionMismatch,
      412,
    );
  }
}

function written(call: Call, table: Table, key: string, { query }: ParsedMessage, status: number): Written {
  const entityId = recordUrl(call, table, key);
  if (call.preferences.apply('return', 'representation')) {
    return { ...jsonReply(readRecord(call, table, key, query, 'written'), status), entityId };
  }
  return { ...withHeaders(NO_CONTENT, ['Location', entityId], ['OData-EntityId', entityId]), entityId };
}

function property(call: Call, { table, key, column, suffix }: PropertyResource, request: ParsedMessage): Reply {
  const { method } = request;
  if (column.type === 'File' || (column.type === 'Image' && method === 'PATCH')) notImplemented('uploading files');
  if (suffix || (method !== 'PUT' && method !== 'DELETE')) methodNotAllowed(method);
  allowOnly(request.options);
  checkVersion(existingRow(call, table, key), request);
  const value = method === 'PUT' ? payloadOf(table, request).value : null;
  if (value === undefined) badPayload(table, "The body needs a 'value'.");
  updateRecord(call, table, key, { [propertyName(column)]: value });
  return NO_CONTENT;
}

function reference(call: Call, resource: CollectionResource | RecordResource, request: ParsedMessage): Reply {
  const { method, options, query } = request;
  const { navigation, parentKey } = resource.within ?? methodNotAllowed(method);
  if (method === 'DELETE') {
    allowOnly(options, ...(resource.kind === 'collection' ? ['$id'] : []));
    const { key } = resource.kind === 'record' ? resource : referenceTo(call, navigation, query.parameters.$id);
    disassociate(call, navigation, parentKey, key);
    return NO_CONTENT;
  }
  const isLookup = navigation.kind === 'manyToOne';
  if (isLookup ? method !== 'PUT' : method !== 'POST' || resource.kind === 'record') methodNotAllowed(method);
  allowOnly(options);
  associate(
    call,
    navigation,
    parentKey,
    referenceTo(call, navigation, payloadOf(navigation.owner, request)['@odata.id']),
  );
  return NO_CONTENT;
}
