import { messages } from '../messages';
import { encodeUrl, type RequestUrl } from '../query';
import { RefusedRequestError } from './errors';
import type { HeaderList, HttpRequest } from './exchange';
import type { JsonObject } from './json';

export interface Preferences {
  readonly maxPageSize?: number;
  /** Annotation names, or `*`. */
  readonly annotations?: readonly string[];
  readonly continueOnError?: boolean;
  /** A write is answered with the row. */
  readonly representation?: boolean;
}

export interface WebApiRequest {
  /** GET by default. */
  readonly method?: 'GET' | 'POST' | 'PATCH' | 'DELETE';
  /** A link that the org gave is already encoded, and is sent unchanged. */
  readonly url: RequestUrl | { readonly link: string };
  readonly prefer?: Preferences;
  /** An ETag. Without one, a PATCH overwrites any version of the row, and creates a missing row. */
  readonly ifMatch?: string;
  readonly body?: JsonObject;
}

/** `If-None-Match: null` keeps the browser from reusing a body whose expanded rows have changed. */
const STANDARD_HEADERS: HeaderList = [
  ['Accept', 'application/json'],
  ['OData-MaxVersion', '4.0'],
  ['OData-Version', '4.0'],
  ['If-None-Match', 'null'],
];

export function buildRequest(
  serviceRoot: string,
  { method = 'GET', url, prefer, ifMatch, body }: WebApiRequest,
): HttpRequest {
  const optional: HeaderList = [
    ['Prefer', printPreferences(prefer ?? {})],
    ['If-Match', ifMatch ?? ''],
  ];
  const request: HttpRequest = {
    method,
    url: resolveUrl(serviceRoot, 'link' in url ? belowServiceRoot(url.link) : encodeUrl(url)),
    headers: [...STANDARD_HEADERS, ...optional.filter(([, value]) => value)],
  };
  return body ? withBody(request, 'application/json', JSON.stringify(body)) : request;
}

export function withBody(request: HttpRequest, contentType: string, body: string): HttpRequest {
  return { ...request, headers: [...request.headers, ['Content-Type', contentType]], body };
}

function printPreferences({ maxPageSize, annotations, continueOnError, representation }: Preferences): string {
  return [
    maxPageSize ? `odata.maxpagesize=${maxPageSize}` : '',
    annotations?.length ? `odata.include-annotations="${annotations.join(',')}"` : '',
    continueOnError ? 'odata.continue-on-error' : '',
    representation ? 'return=representation' : '',
  ]
    .filter(Boolean)
    .join(',');
}

/** Behind a proxy, the org's links may name another host. Only their tail is used, so they stay in this org. */
function belowServiceRoot(link: string): string {
  const tail = /^[^?]*?\/api\/data\/v\d+\.\d+\/(.*)$/is.exec(link)?.[1];
  if (tail === undefined) throw new RefusedRequestError(messages.webApi.linkLeadsOut(link));
  return tail;
}

function resolveUrl(serviceRoot: string, tail: string): string {
  const { href } = new URL(serviceRoot + tail);
  if (!href.startsWith(serviceRoot)) throw new RefusedRequestError(messages.webApi.pathLeadsOut(tail));
  return href;
}
