/** GET on tables, rows and columns. */
import { percentDecode, propertyName } from '../../query';
import type { Call } from '../context';
import { CODES, notImplemented, refuse, unknownProperty, unsupportedParameter } from '../errors';
import { isVersion8 } from '../profile';
import { contextMember } from '../read/envelope';
import { recordUrl } from '../read/expand';
import { runFetchXml } from '../read/fetchxml';
import { countCollection, readCollection, readRecord } from '../read/odata';
import { pagingOf } from '../read/odata-paging';
import { etagOf, member } from '../read/projection';
import { runSql } from '../read/sql';
import { tableOf } from '../schema/schema';
import { parseKey, toGuid } from '../values/guid';
import { printJson, printValue } from '../values/value';
import { existingRow } from '../write/rows';
import { jsonReply, NO_CONTENT, typedReply, withHeaders, type ParsedMessage, type Reply } from './message';
import { allowOnly, optionNames, tokensOf } from './options';
import {
  checkMembership,
  type CollectionResource,
  type PropertyResource,
  type RecordResource,
  type Resource,
} from './resource';

const PAGE_OPTIONS = ['$filter', '$orderby', '$top', '$count', '$skiptoken'];
const FETCH_OPTIONS = ['fetchXml', 'savedQuery', 'userQuery'] as const;

export function read(call: Call, resource: Resource, request: ParsedMessage): Reply {
  if (resource.kind === 'collection') return collection(call, resource, request);
  return resource.kind === 'record' ? record(call, resource, request) : property(call, resource, request);
}

function collection(call: Call, resource: CollectionResource, request: ParsedMessage): Reply {
  const { query, options } = request;
  if (resource.suffix === '$count') return count(call, resource, request);
  if (isVersion8(call.profile) && query.apply) unsupportedParameter('$apply');
  if (query.parameters.$deltatoken !== undefined) notImplemented('change tracking');
  if (query.parameters.partitionId !== undefined) notImplemented('elastic tables');

  const statement = query.parameters.sql;
  if (statement !== undefined && !isVersion8(call.profile) && !resource.suffix && !resource.within) {
    allowOnly(options, 'sql', '$skiptoken');
    return jsonReply(runSql(call, resource.table, statement, pagingOf(call, query, withoutSkipToken(request.url))));
  }
  const fetchOption = FETCH_OPTIONS.find((name) => name in query.parameters);
  if (fetchOption && !resource.suffix) {
    const other = optionNames(options).find((name) => name !== fetchOption && name !== '$count');
    if (other) notImplemented(`${other} beside ${fetchOption}`);
    const value = query.parameters[fetchOption] ?? '';
    const xml = fetchOption === 'fetchXml' ? decodedAgain(value) : viewXml(call, resource, fetchOption, value);
    return jsonReply(runFetchXml(call, resource, xml, query.count));
  }
  allowOnly(options, ...PAGE_OPTIONS, ...(resource.suffix ? [] : ['$select', '$expand', '$apply']));
  return jsonReply(readCollection(call, resource, query, withoutSkipToken(request.url), resource.suffix === '$ref'));
}

function count(call: Call, resource: CollectionResource, { query, options, reading }: ParsedMessage): Reply {
  if (query.filter) {
    // The service binds the filter to the number, not to the rows.
    const filter = options.parameters.find(({ name }) => name === '$filter')?.value ?? '';
    const name = tokensOf(reading, '$filter').find(({ text }) => resource.table.properties.has(text));
    unknownProperty(name?.text ?? filter, 'Edm.Int32');
  }
  allowOnly(options);
  return typedReply('text/plain', String(countCollection(call, resource)));
}

/** Microsoft's sample of 2017 encodes its FetchXML twice, and was answered. */
function decodedAgain(xml: string): string {
  return /^%3C/i.test(xml) ? percentDecode(xml) : xml;
}

function viewXml(call: Call, { table }: CollectionResource, option: string, id: string): string {
  const key = parseKey(id) ?? refuse(`${option} must be a GUID without quotes, not ${id}.`, CODES.odata);
  const view = existingRow(call, tableOf(call.schema, option.toLowerCase()), key);
  if (view.returnedtypecode !== table.logicalName) {
    refuse('No Query View exists with the Given Query Id on the Entity Set.', CODES.odata);
  }
  return String(view.fetchxml);
}

function withoutSkipToken(url: string): string {
  const [path = '', ...rest] = url.replace(/#.*/s, '').split('?');
  const kept = rest
    .join('?')
    .split('&')
    .filter((pair) => pair && !percentDecode(pair).startsWith('$skiptoken='));
  // A URL parser escapes the apostrophes that the service leaves as they are.
  return kept.length ? `${path}?${kept.join('&').replaceAll('%27', "'")}` : path;
}

function record(call: Call, resource: RecordResource, { query, options, headers }: ParsedMessage): Reply {
  const { table, key, suffix } = resource;
  allowOnly(options, ...(suffix ? [] : ['$select', '$expand']));
  if (key === null) return NO_CONTENT;
  checkMembership(call, resource);
  const etag = etagOf(existingRow(call, table, key).versionnumber);
  if (suffix) return jsonReply(`{${contextMember(call, '$ref')},${member('@odata.id', recordUrl(call, table, key))}}`);
  const body = readRecord(call, table, key, query);
  // Version 8 looks only at the row itself, whatever has happened to the rows that it expands.
  const isCacheable = isVersion8(call.profile) || (!query.expands.length && !call.preferences.wantsAnnotations());
  call.preferences.applyPageSize();
  const reply = isCacheable && headers.get('if-none-match') === etag ? { status: 304, headers: [] } : jsonReply(body);
  return withHeaders(reply, ['ETag', etag]);
}

function property(call: Call, { table, key, column, suffix }: PropertyResource, { options }: ParsedMessage): Reply {
  allowOnly(options);
  const value = existingRow(call, table, key)[column.logicalName] ?? null;
  if (value === null) return NO_CONTENT;
  if (suffix && column.type === 'Image') notImplemented('downloading an image. Select it, to get it in base 64');
  if (suffix) return typedReply('text/plain; charset=utf-8', printValue(column, value));
  const context = contextMember(call, `${table.entitySetName}(${toGuid(key)})/${propertyName(column)}`);
  return jsonReply(`{${context},"value":${printJson(column, value)}}`);
}
