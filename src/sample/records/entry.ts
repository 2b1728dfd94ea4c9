/** What the browser remembers of one copy of the sample's records. docs/sample.md describes the stored form. */
import { newGuid } from '../../web-api/guid';
import { isJsonArray, isJsonObject, type JsonValue } from '../../web-api/json';

const FORMAT_VERSION = 1;

/** A row whose key is chosen here, before its POST is sent. */
export interface Root {
  readonly id: string;
  /** The org has confirmed the row, and its deletion is not yet confirmed. */
  readonly exists: boolean;
  /** How many POSTs with this key have an unknown outcome. The org may commit them late. */
  readonly unanswered: number;
}

export type RootName = 'account' | 'userQuery';

export const ROOT_SETS = { account: 'accounts', userQuery: 'userqueries' } as const;

export interface Entry {
  readonly account: Root;
  readonly userQuery: Root;
  /** Until when an unanswered POST is reckoned with, by the browser's clock. */
  readonly watchUntil: number;
  /** The account's `createdon`, by the org's clock. */
  readonly createdOn?: string;
  readonly primaryContactId?: string;
  /** The primary contact among them. */
  readonly contactIds: readonly string[];
  readonly taskIds: readonly string[];
  /** All 43 ids have been read back. */
  readonly traced: boolean;
  /** The user asked for the records to stay. */
  readonly kept: boolean;
  /** The tab that is working on these records. */
  readonly lease?: { readonly tab: string; readonly until: number };
}

export function blankEntry(accountId = newGuid(), userQueryId = newGuid()): Entry {
  return {
    account: { id: accountId, exists: false, unanswered: 0 },
    userQuery: { id: userQueryId, exists: false, unanswered: 0 },
    watchUntil: 0,
    contactIds: [],
    taskIds: [],
    traced: false,
    kept: false,
  };
}

export function holdsRows({ account, userQuery, contactIds, taskIds }: Entry): boolean {
  return account.exists || userQuery.exists || contactIds.length + taskIds.length > 0;
}

export function awaitsRows({ account, userQuery }: Entry): boolean {
  return account.unanswered + userQuery.unanswered > 0;
}

/** The root, once the org has been seen to hold it. That settles the POST that made it. */
export function found(root: Root): Root {
  return root.exists ? root : { ...root, exists: true, unanswered: Math.max(0, root.unanswered - 1) };
}

export function isGuid(value: unknown): value is string {
  return typeof value === 'string' && /^[0-9a-f]{8}(-[0-9a-f]{4}){3}-[0-9a-f]{12}$/.test(value);
}

export function printEntry(entry: Entry): string {
  return JSON.stringify({ version: FORMAT_VERSION, ...entry });
}

/** Every id is checked, since each ends up in a DELETE. */
export function parseEntry(text: string): Entry | 'newer' | 'corrupt' {
  let stored: JsonValue;
  try {
    stored = JSON.parse(text) as JsonValue;
  } catch {
    return 'corrupt';
  }
  if (!isJsonObject(stored)) return 'corrupt';
  const { version, ...entry } = stored;
  if (typeof version === 'number' && version > FORMAT_VERSION) return 'newer';
  const { lease, primaryContactId, createdOn } = entry;
  const valid =
    version === FORMAT_VERSION &&
    [entry.account, entry.userQuery].every(isRoot) &&
    [entry.contactIds, entry.taskIds].every((ids) => isJsonArray(ids) && ids.every(isGuid)) &&
    [entry.traced, entry.kept].every((flag) => typeof flag === 'boolean') &&
    typeof entry.watchUntil === 'number' &&
    (primaryContactId === undefined || isGuid(primaryContactId)) &&
    (createdOn === undefined || typeof createdOn === 'string') &&
    (lease === undefined || (isJsonObject(lease) && typeof lease.tab === 'string' && typeof lease.until === 'number'));
  return valid ? (entry as unknown as Entry) : 'corrupt';
}

function isRoot(root: JsonValue | undefined): boolean {
  return isJsonObject(root) && isGuid(root.id) && typeof root.exists === 'boolean' && Number.isInteger(root.unanswered);
}
