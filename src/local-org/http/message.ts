/** Requests and responses as plain data, so that a part of a batch is answered like any other. */
import { STATUS_CODES } from 'node:http';
import type { ODataQuery, ODataReading, RequestUrl } from '../../query';
import { CODES, type OrgError } from '../errors';
import { isVersion8, type OrgProfile } from '../profile';
import type { Preferences } from './prefer';

export interface Message {
  readonly method: string;
  /** Absolute, and encoded as it came. */
  readonly url: string;
  /** By name in lower case. */
  readonly headers: ReadonlyMap<string, string>;
  readonly body: string;
}

export interface ParsedMessage extends Message {
  /** The URL below the service root, decoded. */
  readonly options: RequestUrl;
  readonly reading: ODataReading;
  readonly query: ODataQuery;
}

export type Header = readonly [name: string, value: string];

export interface Reply {
  readonly status: number;
  readonly headers: readonly Header[];
  readonly body?: string;
}

const JSON_TYPE = 'application/json; odata.metadata=minimal';

export const NO_CONTENT: Reply = { status: 204, headers: [] };

export function typedReply(type: string, body: string, status = 200): Reply {
  return { status, headers: [['Content-Type', type]], body };
}

export function jsonReply(body: string, status = 200): Reply {
  return typedReply(JSON_TYPE, body, status);
}

export function isJson({ headers }: Reply): boolean {
  return headers.some(([, value]) => value === JSON_TYPE);
}

export function withHeaders(reply: Reply, ...headers: readonly Header[]): Reply {
  return { ...reply, headers: [...reply.headers, ...headers] };
}

export function statusText({ status }: Reply): string {
  return STATUS_CODES[status] ?? '';
}

export function errorReply(profile: OrgProfile, { status, code, message }: OrgError, preferences?: Preferences): Reply {
  if (isVersion8(profile)) {
    const ofOData = [CODES.parser, CODES.odata, CODES.unknownSegment, CODES.payload].some((each) => each === code);
    const innererror = {
      message,
      type: ofOData ? 'Microsoft.OData.Core.ODataException' : 'Microsoft.Crm.CrmException',
      stacktrace: '',
    };
    return jsonReply(JSON.stringify({ error: { code: ofOData ? '' : code, message, innererror } }), status);
  }
  const inner = 'Microsoft.PowerApps.CDS.InnerError.Message';
  const annotations = preferences?.includes(inner) ? { [`@${inner}`]: message } : {};
  return jsonReply(JSON.stringify({ error: { code, message, ...annotations } }), status);
}
