import { requestUrl } from '../../query';
import type { WebApiClient } from '../../web-api/client';
import type { Clock } from '../../web-api/clock';
import { RefusedRequestError, ServiceError, StoppedError, WebApiError } from '../../web-api/errors';
import type { Exchange } from '../../web-api/exchange';
import { MAX_TRIES } from '../../web-api/retry';
import { accountBody, userQueryBody } from '../data-set';
import { findIds } from '../rows';
import type { Claim } from './claim';
import { found, ROOT_SETS, type Entry, type Root, type RootName } from './entry';

const BODIES = { account: accountBody, userQuery: userQueryBody };

/**
 * Creates the account or the user query under its stored key.
 * Resolves without an exchange where the response was lost, but the row was then found.
 */
export async function createRoot(
  client: WebApiClient,
  claim: Claim,
  name: RootName,
  signal?: AbortSignal,
): Promise<Exchange | undefined> {
  for (let tries = 1; ; tries++) {
    try {
      return await claim.watching(() => post(client, claim, name, signal));
    } catch (error) {
      if (!claim.entry[name].unanswered && !isDuplicateKey(error)) throw error;
      // If the look fails too, the first failure is still the one to tell.
      const arrived = await holdsRoot(client, claim.entry, name, signal).catch(() => undefined);
      if (arrived) {
        claim.update({ [name]: found(claim.entry[name]) });
        return undefined;
      }
      // Only a 503 invites another try. Under the same key, that cannot make a second copy.
      const invited = error instanceof ServiceError && error.status === 503 && arrived === false;
      if (!invited || tries === MAX_TRIES) throw error;
    }
  }
}

/**
 * Looks for the keys of unanswered POSTs, and resolves with what that changes in the entry.
 * A key is given up only after a look that began once the watch had ended.
 */
export async function lookForLateRows(
  client: WebApiClient,
  clock: Clock,
  entry: Entry,
  signal?: AbortSignal,
): Promise<Partial<Entry>> {
  const watchEnded = clock.now() > entry.watchUntil;
  const look = async (name: RootName): Promise<Root> => {
    const root = entry[name];
    if (!root.unanswered) return root;
    if (await holdsRoot(client, entry, name, signal)) return found(root);
    return watchEnded ? { ...root, unanswered: 0 } : root;
  };
  return { account: await look('account'), userQuery: await look('userQuery') };
}

async function holdsRoot(client: WebApiClient, entry: Entry, name: RootName, signal?: AbortSignal): Promise<boolean> {
  return (await findIds(client, ROOT_SETS[name], [entry[name].id], signal)).length > 0;
}

async function post(client: WebApiClient, claim: Claim, name: RootName, signal?: AbortSignal): Promise<Exchange> {
  const count = (change: number, exists = claim.entry[name].exists): void =>
    claim.update({ [name]: { ...claim.entry[name], exists, unanswered: claim.entry[name].unanswered + change } });
  count(1);
  try {
    const body = BODIES[name](claim.entry[name].id);
    const exchange = await client.send({ method: 'POST', url: requestUrl(ROOT_SETS[name]), body }, signal);
    count(-1, true);
    return exchange;
  } catch (error) {
    count(createdNothing(error) ? -1 : 0);
    throw error;
  }
}

/** A 5xx or a timeout may come from a gateway, while the org behind it goes on and commits. */
function createdNothing(error: unknown): boolean {
  if (error instanceof RefusedRequestError || error instanceof StoppedError) return true;
  const status = error instanceof WebApiError ? error.exchange?.response.status : undefined;
  return status !== undefined && status < 500 && status !== 408 && status !== 200;
}

/** An earlier POST has arrived after all, or the browser has sent this one twice. */
function isDuplicateKey(error: unknown): boolean {
  return error instanceof ServiceError && error.status === 412;
}
