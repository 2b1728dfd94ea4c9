import { messages } from '../../messages';
import { requestUrl, type RequestUrl } from '../../query';
import { untilStopped } from '../../web-api/abort';
import type { WebApiClient } from '../../web-api/client';
import type { Clock } from '../../web-api/clock';
import type { Connection } from '../../web-api/connect';
import { isPassing } from '../../web-api/errors';
import type { Exchange } from '../../web-api/exchange';
import { errorOf } from '../../web-api/response';
import { byKey, findIds, lookupUrls, rowsOf, type EntitySet } from '../rows';
import { findAttachments, type AttachedRows } from './attachments';
import type { Claim } from './claim';
import { lookForLateRows } from './create';
import { awaitsRows, holdsRows, type Entry, type Root } from './entry';
import { traceContacts, traceTasks } from './trace';

export interface CleanUpOptions {
  readonly confirm: (attached: readonly AttachedRows[]) => Promise<boolean>;
  readonly signal?: AbortSignal;
  /** The records are seconds old, so a table that cannot be checked is no reason to ask. */
  readonly fresh?: boolean;
  /** A look for attached rows that is already under way. */
  readonly checking?: Promise<AttachedRows[] | undefined>;
}

export interface CleanUpResult {
  /** `awaited`: no row is there now, but the org may yet commit a create. */
  readonly outcome: 'gone' | 'awaited' | 'declined' | 'failed';
  readonly error?: unknown;
  /** Whether the org held anything to delete. */
  readonly hadRows: boolean;
  /** The account no longer led to the sample's primary contact, so she may still be in the org. */
  readonly primaryContactLost: boolean;
  /** The DELETE parts that were answered. */
  readonly deletes: readonly Exchange[];
}

const SETS = ['accounts', 'userqueries', 'contacts', 'tasks'] as const;
type IdsBySet = Readonly<Record<(typeof SETS)[number], readonly string[]>>;
const NO_IDS: IdsBySet = { accounts: [], userqueries: [], contacts: [], tasks: [] };

/** The first round relies on the cascade, the second deletes what that spared, and the third allows for a fault. */
const ROUNDS = 3;

/** Deletes the entry's rows by id, then looks for each. It never rejects. */
export async function cleanUp(
  connection: Connection,
  clock: Clock,
  claim: Claim,
  { confirm, signal, fresh, checking }: CleanUpOptions,
): Promise<CleanUpResult> {
  const { client } = connection;
  const read = (url: RequestUrl): Promise<Exchange> => client.send({ url }, signal);
  const deletes: Exchange[] = [];
  let primaryContactLost = false;
  let hadRows = holdsRows(claim.entry);
  let checked = false;
  let failure: unknown;
  const result = (outcome: CleanUpResult['outcome'], error?: unknown): CleanUpResult => ({
    outcome,
    error,
    hadRows,
    primaryContactLost,
    deletes,
  });

  for (let round = 0; round < ROUNDS; round++) {
    try {
      claim.update(await lookForLateRows(client, clock, claim.entry, signal));
      hadRows ||= holdsRows(claim.entry);
      // The primary contact is reached only through the account. A late commit brings a new one.
      if (claim.entry.account.exists && (!claim.entry.traced || claim.entry.account.unanswered)) {
        await traceContacts(connection, claim, read);
        await traceTasks(connection, claim, read);
        primaryContactLost ||= !claim.entry.primaryContactId;
      }
      if (!checked) {
        const early = round === 0 && checking ? await untilStopped(checking, signal) : undefined;
        const attached = early ?? (await findAttachments(client, claim.entry, signal));
        const mustAsk = attached.some(({ names }) => names.length > 0 || !fresh);
        if (mustAsk && !(await confirm(attached))) return result('declined');
        checked = true;
      }
      claim.update({ kept: false });
      const recorded = recordedIds(claim.entry);
      const deletion = await deleteRows(client, targetsOf(claim.entry, round > 0), recorded, deletes, signal);
      failure = deletion.failure;
      keepOnly(claim, deletion.noneLeft ? NO_IDS : await idsLeft(client, recorded, signal));
      if (!holdsRows(claim.entry)) return result(awaitsRows(claim.entry) ? 'awaited' : 'gone');
    } catch (error) {
      if (!isPassing(error)) return result('failed', error);
      failure = error;
    }
  }
  return result('failed', failure ?? new Error(messages.records.survivedDeletes));
}

/** Children come first, in case a relationship restricts the delete of their parent. */
function targetsOf({ account, userQuery, primaryContactId, contactIds, taskIds }: Entry, all: boolean): string[] {
  const paths = (set: EntitySet, ids: readonly string[]): string[] => ids.map((id) => `${set}(${id})`);
  const contacts = contactIds.filter((id) => all || id === primaryContactId);
  return [
    ...paths('tasks', all ? taskIds : []),
    ...paths('contacts', contacts),
    ...paths('accounts', idsOf(account)),
    ...paths('userqueries', idsOf(userQuery)),
  ];
}

/** A root that has not been seen is never deleted: it could arrive just then, with a primary contact unknown to us. */
function idsOf({ id, exists }: Root): string[] {
  return exists ? [id] : [];
}

function recordedIds({ account, userQuery, contactIds, taskIds }: Entry): IdsBySet {
  return { accounts: idsOf(account), userqueries: idsOf(userQuery), contacts: contactIds, tasks: taskIds };
}

/**
 * The parts of a batch run in order, so the batch ends with a look for every recorded id. That saves a round trip where
 * all are answered and find nothing. Old servers stop at a failed part, even a 404, so the other deletes are sent again.
 */
async function deleteRows(
  client: WebApiClient,
  paths: readonly string[],
  recorded: IdsBySet,
  deletes: Exchange[],
  signal?: AbortSignal,
): Promise<{ readonly failure: unknown; readonly noneLeft: boolean }> {
  const looks = SETS.flatMap((set) => lookupUrls(byKey(set), recorded[set])).map((url) => ({ url }));
  const first = deletes.length;
  let noneLeft = false;
  try {
    while (deletes.length - first < paths.length) {
      const rest = paths.slice(deletes.length - first);
      const requests = rest.map((path) => ({ method: 'DELETE' as const, url: requestUrl(path) }));
      const answers = await client.batch([...requests, ...looks], signal);
      deletes.push(...answers.slice(0, rest.length));
      const empty = answers.slice(rest.length).filter((answer) => !errorOf(answer) && !rowsOf(answer).length);
      noneLeft = empty.length === looks.length;
    }
  } catch (error) {
    if (!isPassing(error)) throw error;
    return { failure: error, noneLeft: false };
  }
  const answered = deletes.slice(first).filter(({ response }) => response.status !== 404);
  return { failure: answered.map(errorOf).find(Boolean), noneLeft };
}

async function idsLeft(client: WebApiClient, recorded: IdsBySet, signal?: AbortSignal): Promise<IdsBySet> {
  const find = (set: keyof IdsBySet): Promise<string[]> => findIds(client, set, recorded[set], signal);
  const [accounts, userqueries, contacts, tasks] = await Promise.all([
    find('accounts'),
    find('userqueries'),
    find('contacts'),
    find('tasks'),
  ]);
  return { accounts, userqueries, contacts, tasks };
}

function keepOnly(claim: Claim, { accounts, userqueries, contacts, tasks }: IdsBySet): void {
  claim.update({
    account: { ...claim.entry.account, exists: accounts.length > 0 },
    userQuery: { ...claim.entry.userQuery, exists: userqueries.length > 0 },
    contactIds: contacts,
    taskIds: tasks,
    ...(!accounts.length && { traced: false, primaryContactId: undefined }),
  });
}
