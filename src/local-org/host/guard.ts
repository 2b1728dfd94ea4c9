/** What a request must pass before it reaches the org or the solution. */
import { STATUS_CODES, type IncomingMessage } from 'node:http';
import type { Duplex } from 'node:stream';
import { MAX_URL_LENGTH } from '../../query';

export const ADDRESS = '127.0.0.1';
/** For the URL and the headers together. Well above the longest URL, so that the URL gets a message of its own. */
export const MAX_HEAD_BYTES = 256 * 1024;
const MAX_BODY_BYTES = 16 * 1024 * 1024;
const METHODS = ['GET', 'HEAD', 'POST', 'PATCH', 'PUT', 'DELETE', 'OPTIONS'];
const JSON_TYPE = 'application/json; charset=utf-8';
/** How long a client that is still sending has to read its refusal. */
const LINGER_MILLISECONDS = 2000;

const number = (value: number): string => value.toLocaleString('en-US');

/** In the Web API's own shape, so that its clients show the message. */
const errorBody = (message: string): string => JSON.stringify({ error: { code: '', message } });

export function refusal(status: number, message: string): Response {
  return new Response(errorBody(message), { status, headers: { 'Content-Type': JSON_TYPE } });
}

/** The org has no sign-in, so Host and Origin are all that keep other web sites out of it. */
export function refusalOf(
  { headers, method = '', socket, url: target = '' }: IncomingMessage,
  url: URL,
): Response | undefined {
  const origins = [ADDRESS, 'localhost'].map((name) => new URL(`http://${name}:${socket.localPort ?? ''}`).origin);
  const own = origins.join(' or ');
  // The two differ where the request line has an absolute URL.
  const foreign = [url.host, headers.host ?? url.host].find(
    (host) => !origins.includes(`http://${host.toLowerCase()}`),
  );
  if (foreign !== undefined) {
    return refusal(403, `The Host ${foreign} is refused. The local org answers only as ${own}.`);
  }
  if (headers.origin !== undefined && !origins.includes(headers.origin)) {
    return refusal(403, `The Origin ${headers.origin} is refused. The local org answers only pages from ${own}.`);
  }
  if (!METHODS.includes(method)) return refusal(405, `The method ${method} is not allowed.`);
  // As it was sent: parsing a URL can lengthen it.
  const length = target.length + (target.startsWith('/') ? url.origin.length : 0);
  if (length > MAX_URL_LENGTH) {
    const limit = number(MAX_URL_LENGTH);
    return refusal(414, `The URL has ${number(length)} characters, and the limit is ${limit}. Send it in a $batch.`);
  }
  return undefined;
}

/** The whole body, or its refusal. */
export async function readBody(incoming: IncomingMessage): Promise<Buffer<ArrayBuffer> | Response> {
  const tooLarge = (): Response => refusal(413, `The body is over the limit of ${number(MAX_BODY_BYTES)} bytes.`);
  if (Number(incoming.headers['content-length']) > MAX_BODY_BYTES) return tooLarge();
  const chunks: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of incoming.iterator({ destroyOnReturn: false }) as AsyncIterable<Buffer>) {
      size += chunk.length;
      if (size > MAX_BODY_BYTES) return tooLarge();
      chunks.push(chunk);
    }
  } catch {
    return refusal(400, 'The connection was closed before the whole body had arrived.');
  }
  return Buffer.concat(chunks);
}

/** Answers what Node's parser gave up on, where Node itself would give a status and no reason. */
export function refuseUnreadable(error: NodeJS.ErrnoException, socket: Duplex): void {
  if (socket.writableEnded) return;
  const [status, message] =
    error.code === 'HPE_HEADER_OVERFLOW'
      ? [
          431,
          `The URL and the headers are over the limit of ${number(MAX_HEAD_BYTES)} bytes. ` +
            `A URL may have ${number(MAX_URL_LENGTH)} characters.`,
        ]
      : [400, `The request cannot be read as HTTP. ${error.message}.`];
  const body = errorBody(message);
  const head = [
    `HTTP/1.1 ${status} ${STATUS_CODES[status] ?? ''}`,
    'Connection: close',
    `Content-Type: ${JSON_TYPE}`,
    `Content-Length: ${Buffer.byteLength(body)}`,
  ];
  socket.end([...head, '', body].join('\r\n'));
  setTimeout(() => socket.destroy(), LINGER_MILLISECONDS).unref();
}
