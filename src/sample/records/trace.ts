/** Finds the 43 rows whose keys the org chose, starting from the account. Nothing is ever found by name. */
import { requestUrl, type RequestUrl } from '../../query';
import type { Connection } from '../../web-api/connect';
import { ServiceError } from '../../web-api/errors';
import type { Exchange } from '../../web-api/exchange';
import { isJsonObject, objectsOf, textOf, type JsonObject } from '../../web-api/json';
import { bodyOf } from '../../web-api/response';
import { CUSTOMERS, PRIMARY_CONTACT, TASK_COUNT, TASKS } from '../data-set';
import { guidIn, idOf, REGARDING, rowsByIdUrl, rowsOf } from '../rows';
import type { Claim } from './claim';
import { isGuid } from './entry';

/** The rows of one run, with the raw values that the org first gave for them. */
export interface TracedContacts {
  readonly account?: JsonObject;
  readonly primaryContact?: JsonObject;
  /** The account's own contacts. */
  readonly customers: readonly JsonObject[];
}

type Read = (url: RequestUrl) => Promise<Exchange>;

const ORIGIN = 'createdon,_createdby_value';
const CONTACT_COLUMNS = `firstname,lastname,fullname,jobtitle,annualincome,${ORIGIN}`;
const ADOPTION_WINDOW = 60_000;

export function traceUrl(accountId: string): RequestUrl {
  return requestUrl(`accounts(${accountId})`, {
    $select: `name,${ORIGIN}`,
    $expand: `primarycontactid($select=${CONTACT_COLUMNS}),contact_customer_accounts($select=${CONTACT_COLUMNS})`,
  });
}

/** Stores the ids of the contacts. */
export async function traceContacts({ userId }: Connection, claim: Claim, read: Read): Promise<TracedContacts> {
  const account = await read(traceUrl(claim.entry.account.id)).then(bodyOf, (error: unknown) => {
    if (error instanceof ServiceError && error.status === 404) return undefined;
    throw error;
  });
  if (!account) return { customers: [] };
  const createdOn = textOf(account.createdon);
  const primary = isJsonObject(account.primarycontactid) ? [account.primarycontactid] : [];
  const related = [...primary, ...objectsOf(account.contact_customer_accounts)];
  const [primaryContact] = adoptOne(related, PRIMARY_CONTACT, userId, createdOn);
  const customers = CUSTOMERS.flatMap((values) => adoptOne(related, values, userId, createdOn));
  claim.update({
    createdOn,
    ...(primaryContact && { primaryContactId: idOf('contacts', primaryContact) }),
    contactIds: merge(claim.entry.contactIds, primaryContact ? [primaryContact, ...customers] : customers, 'contacts'),
  });
  return { account, primaryContact, customers };
}

/** Stores the ids of the tasks. They take a request of their own, since version 8 cannot nest `$expand`. */
export async function traceTasks({ userId }: Connection, claim: Claim, read: Read): Promise<JsonObject[]> {
  const { account, contactIds, createdOn } = claim.entry;
  const parentIds = [account.id, ...contactIds];
  const select = `subject,description,${REGARDING},${ORIGIN}`;
  const candidates = rowsOf(await read(rowsByIdUrl('tasks', select, REGARDING, parentIds)));
  const tasks = parentIds.flatMap((parentId) => {
    const attached = candidates.filter((task) => guidIn(task, REGARDING) === parentId);
    return TASKS.flatMap((values) => adoptOne(attached, values, userId, createdOn));
  });
  claim.update({ taskIds: merge(claim.entry.taskIds, tasks, 'tasks'), traced: tasks.length === TASK_COUNT });
  return tasks;
}

/**
 * The row that has these values, and that this user created within a minute of the account.
 * Of several, the one created nearest to it: the others are copies that someone made.
 */
function adoptOne(rows: readonly JsonObject[], values: JsonObject, userId: string, createdOn = ''): JsonObject[] {
  const createdAt = Date.parse(createdOn);
  const distance = (row: JsonObject): number => Math.abs(Date.parse(textOf(row.createdon) ?? '') - createdAt);
  // Plug-ins often change the case of names.
  const plain = (row: JsonObject, column: string): unknown => textOf(row[column])?.toLowerCase() ?? row[column];
  return rows
    .filter((row) => Object.keys(values).every((column) => plain(row, column) === plain(values, column)))
    .filter((row) => guidIn(row, '_createdby_value') === userId && distance(row) <= ADOPTION_WINDOW)
    .sort((first, second) => distance(first) - distance(second))
    .slice(0, 1);
}

function merge(ids: readonly string[], rows: readonly JsonObject[], set: 'contacts' | 'tasks'): string[] {
  return [...new Set([...ids, ...rows.map((row) => idOf(set, row))])].filter(isGuid);
}
