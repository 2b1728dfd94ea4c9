/** Reaches an org from the command line, with a bearer token. */
import { systemClock } from '../web-api/clock';
import { connect, type Connection } from '../web-api/connect';
import { describeError, NoResponseError, SignInError, UnexpectedResponseError } from '../web-api/errors';
import type { Fetch } from '../web-api/transport';

export const TOKEN_VARIABLE = 'DATAVERSE_TOKEN';

const LOOPBACK = /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/;

/** `url` is an org's address, its service root, or a page of its app. */
export async function connectTo(url: URL, token: string | undefined): Promise<Connection> {
  if (token && url.protocol !== 'https:' && !LOOPBACK.test(url.hostname)) {
    throw new Error(
      `The token in ${TOKEN_VARIABLE} is not sent over plain HTTP to ${url.host}. Use an https:// address.`,
    );
  }
  if (token && !/^[!-~]+$/.test(token))
    throw new Error(`${TOKEN_VARIABLE} holds a space or another character that no token has.`);
  const send: Fetch = (address, init) => {
    if (new URL(address).origin !== url.origin) throw new Error(`${address} is outside the org.`);
    const headers = new Headers(init.headers);
    if (token) headers.set('Authorization', `Bearer ${token}`);
    // A redirect that is followed could take the token along.
    return fetch(address, { method: init.method, body: init.body, signal: init.signal, headers, redirect: 'manual' });
  };
  const clientUrl = url.origin + url.pathname.replace(/\/(?:(?:api\/data\b|main\.aspx|webresources\/).*)?$/i, '');
  try {
    return await connect(`${clientUrl}/WebResources/`, { fetch: send, clock: systemClock });
  } catch (error) {
    throw new Error(`Cannot use the org at ${clientUrl}: ${describeFailure(error, token)}`, { cause: error });
  }
}

/** The client's own words for these speak of a page in a browser. */
export function describeFailure(error: unknown, token: string | undefined): string {
  if (error instanceof NoResponseError) return 'It did not answer. Check the address, and its certificate.';
  if (error instanceof UnexpectedResponseError && error.exchange?.response.status === 404)
    return "There is no Web API there. On-premises, the address has the org's name after the server's.";
  if (!(error instanceof SignInError)) return describeError(error);
  return token
    ? `It did not accept the token in ${TOKEN_VARIABLE}, which may have expired.`
    : `It asks for a sign-in. Put an access token in ${TOKEN_VARIABLE}.`;
}
