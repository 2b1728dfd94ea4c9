import { messages } from '../../messages';
import type { RequestUrl } from '../../query';
import { isPassing } from '../../web-api/errors';
import type { Exchange } from '../../web-api/exchange';
import type { JsonObject } from '../../web-api/json';
import { checkValue, insist } from '../checks';
import { ACCOUNT_NAME, CONTACT_COUNT, CUSTOMERS, PRIMARY_CONTACT, TASK_COUNT } from '../data-set';
import { Mismatch, Skip } from '../failures';
import type { SampleIds } from '../records/keeper';
import { traceContacts, traceTasks, traceUrl, type TracedContacts } from '../records/trace';
import { idOf } from '../rows';
import type { Section, Step } from '../step';
import type { StepRun } from '../step-run';
import { rawText, tableOfValues } from '../table';

/** The rows of this run, as the org first gave them. Every verdict rests on these. */
export interface SampleRecords {
  readonly ids: SampleIds;
  readonly account: JsonObject;
  readonly primaryContact: JsonObject;
  /** The account's own contacts. */
  readonly customers: readonly JsonObject[];
  readonly contacts: readonly JsonObject[];
  /** They are read while the first steps run. Skips the step where that failed. */
  readonly tasks: () => Promise<readonly JsonObject[]>;
}

/** The keys that the browser chose, which are known before anything is read back. */
export type ChosenIds = Omit<SampleIds, 'primaryContact'>;

interface Created {
  readonly ids: ChosenIds;
  /** Undefined where the primary contact could not be read back. */
  readonly records: Promise<SampleRecords | undefined>;
}

export const createData: Step<Created> = {
  id: 'create',
  startsChain: true,
  reads: 2,
  write: 'POST accounts',
  url: (ids) => traceUrl(ids.account),
  async perform(run) {
    await run.create('account');
    const { connection, claim } = run.stage;
    const ids = { account: claim.entry.account.id, userQuery: claim.entry.userQuery.id };
    const read = (url: RequestUrl): Promise<Exchange> => run.get(url, {});
    const tracingContacts = twice(() => traceContacts(connection, claim, read));
    const tracingTasks = tracingContacts.then(({ account }) =>
      account ? twice(() => traceTasks(connection, claim, read)) : [],
    );
    const records = tracingContacts.then(
      (traced) => recordsFrom(ids, traced, tracingTasks),
      () => undefined,
    );
    run.handOn({ ids, records });

    const [{ account, primaryContact, customers }, tasks] = await Promise.all([tracingContacts, tracingTasks]);
    if (!account) throw new Mismatch(messages.stepResults.accountMissing, [ACCOUNT_NAME], []);
    const contacts = primaryContact ? [primaryContact, ...customers] : customers;
    const { headings } = messages.stepResults;
    const counts = [rawText(account, 'name'), contacts.length, tasks.length];
    run.show({ table: tableOfValues([headings.account, headings.contacts, headings.tasks], [counts]) });
    insist(checkContacts(contacts), checkValue(messages.stepResults.tasksMissing, TASK_COUNT, tasks.length));
  },
};

export const SAMPLE_DATA: Section = { id: 'data', steps: [createData] };

/** Resolves once the records exist. A query that names no other key can leave while they are being read back. */
export async function chosenIdsOf(run: StepRun): Promise<ChosenIds> {
  return (await run.from(createData)).ids;
}

export async function recordsOf(run: StepRun): Promise<SampleRecords> {
  const records = await (await run.from(createData)).records;
  if (!records) throw new Skip(messages.stepResults.buildsOn(messages.steps.create.title));
  return records;
}

function recordsFrom(
  chosen: ChosenIds,
  { account, primaryContact, customers }: TracedContacts,
  tracingTasks: Promise<readonly JsonObject[]>,
): SampleRecords | undefined {
  if (!account || !primaryContact) return undefined;
  return {
    ids: { ...chosen, primaryContact: idOf('contacts', primaryContact) },
    account,
    primaryContact,
    customers,
    contacts: [primaryContact, ...customers],
    tasks: () => tracingTasks.catch(skipWithoutTasks),
  };
}

function skipWithoutTasks(): never {
  throw new Skip(messages.stepResults.noTaskIds);
}

/** Every other step waits for the ids, so a read that meets a transient fault is tried once more. */
function twice<T>(attempt: () => Promise<T>): Promise<T> {
  return attempt().catch((error: unknown) => {
    if (isPassing(error)) return attempt();
    throw error;
  });
}

function checkContacts(contacts: readonly JsonObject[]): Mismatch | undefined {
  if (contacts.length === CONTACT_COUNT) return undefined;
  const line = (row: JsonObject): string =>
    Object.keys(PRIMARY_CONTACT)
      .map((column) => rawText(row, column))
      .join(', ');
  return new Mismatch(
    messages.stepResults.contactsChanged,
    [PRIMARY_CONTACT, ...CUSTOMERS].map(line),
    contacts.map(line),
  );
}
