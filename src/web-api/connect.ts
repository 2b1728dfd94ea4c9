import { messages } from '../messages';
import { requestUrl } from '../query';
import { WebApiClient } from './client';
import { ServiceError, UnexpectedResponseError } from './errors';
import type { Exchange } from './exchange';
import { Gate } from './gate';
import { textOf } from './json';
import { bodyOf } from './response';
import type { Transport } from './transport';

export interface Connection {
  readonly client: WebApiClient;
  /** The org's URL, with its path on-premises, and no final slash. */
  readonly clientUrl: string;
  /** The org's path on-premises, and else its host. */
  readonly orgName: string;
  /** The server's build, such as `9.2.24091.203`. */
  readonly version: string;
  /** From 8.0 to 9.2. */
  readonly apiVersion: number;
  readonly userId: string;
  readonly organizationId: string;
}

const OLDEST_API = 8.0;
const NEWEST_8_API = 8.2;
const NEWEST_API = 9.2;

/** Finds the org from the page's own URL, then asks for its version and the user. It only reads. */
export async function connect(
  pageUrl: string,
  transport: Transport,
  gate: Gate = new Gate(transport.clock),
  signal?: AbortSignal,
): Promise<Connection> {
  const clientUrl = clientUrlOf(pageUrl);
  try {
    return await connectAt(clientUrl, transport, gate, signal);
  } catch (error) {
    if (!(error instanceof ServiceError && error.status === 404 && error.exchange)) throw error;
    const defaultOrg = clientUrl === new URL(pageUrl).origin && (await defaultOrgOf(clientUrl, transport, signal));
    if (defaultOrg) return connectAt(defaultOrg, transport, gate, signal);
    throw new UnexpectedResponseError(messages.webApi.noWebApi(`${clientUrl}/api/data`), error.exchange);
  }
}

/**
 * On-premises, a URL without the org's name gets the page from the user's default org. The server's home page may
 * redirect to that org, and so name it.
 */
async function defaultOrgOf(origin: string, { fetch }: Transport, signal?: AbortSignal): Promise<string | undefined> {
  const home = await fetch(`${origin}/`, { mode: 'same-origin', signal }).catch(() => undefined);
  const orgPath = home?.redirected && /^(\/[^/]+)\/[^/]*$/.exec(new URL(home.url).pathname)?.[1];
  return orgPath ? origin + orgPath : undefined;
}

async function connectAt(
  clientUrl: string,
  transport: Transport,
  gate: Gate,
  signal?: AbortSignal,
): Promise<Connection> {
  const { host, pathname } = new URL(clientUrl);
  const clientFor = (api: number): WebApiClient =>
    new WebApiClient(`${clientUrl}/api/data/v${api.toFixed(1)}/`, transport, gate);
  const call = (api: number, name: string): Promise<Exchange> => clientFor(api).send({ url: requestUrl(name) }, signal);
  const ask = (api: number): Promise<[Exchange, Exchange]> =>
    Promise.all([call(api, 'RetrieveVersion()'), call(api, 'WhoAmI()')]);

  const [build, caller] = await ask(9.0).catch((error: unknown) => {
    // How an old server refuses a newer version in the URL is not documented.
    if (error instanceof ServiceError && !error.isBusy) return ask(OLDEST_API);
    throw error;
  });
  const version = required(build, 'Version');
  const apiVersion = apiVersionOf(version);
  return {
    client: clientFor(apiVersion),
    clientUrl,
    orgName: pathname.slice(1) || host,
    version,
    apiVersion,
    userId: required(caller, 'UserId').toLowerCase(),
    organizationId: required(caller, 'OrganizationId').toLowerCase(),
  };
}

/** What precedes `/WebResources/`, less the cache token, which may stand before or after the org's name. */
function clientUrlOf(pageUrl: string): string {
  const { origin, pathname } = new URL(pageUrl);
  const beforeResources = /^(.*?)\/webresources\//i.exec(pathname)?.[1] ?? '';
  return origin + beforeResources.replace(/\/(?:%7b|\{)[^/]*/gi, '');
}

function apiVersionOf(version: string): number {
  const [major = 0, minor = 0] = version.split('.').map(Number);
  const newest = major < 9 ? NEWEST_8_API : NEWEST_API;
  return Math.max(OLDEST_API, Math.min((major * 10 + minor) / 10, newest));
}

function required(exchange: Exchange, property: string): string {
  const value = textOf(bodyOf(exchange)[property]);
  if (!value) throw new UnexpectedResponseError(messages.webApi.answerLacks(property), exchange);
  return value;
}
