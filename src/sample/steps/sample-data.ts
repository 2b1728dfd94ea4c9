import { messages } from '../../messages';
import type { RequestUrl } from '../../query';
import type { Exchange } from '../../web-api/exchange';
import type { JsonObject } from '../../web-api/json';
import { checkValue, insist } from '../checks';
import { ACCOUNT_NAME, CONTACT_COUNT, CUSTOMERS, PRIMARY_CONTACT, TASK_COUNT } from '../data-set';
import { isPassing, Mismatch, Skip } from '../failures';
import type { SampleIds } from '../records/keeper';
import { traceContacts, traceTasks, traceUrl } from '../records/trace';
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

export const createData: Step<SampleRecords> = {
  id: 'create',
  write: 'POST accounts',
  url: (ids) => traceUrl(ids.account),
  async perform(run) {
    await run.create('account');
    const { connection, claim } = run.stage;
    const read = (url: RequestUrl): Promise<Exchange> => run.get(url, {});
    const { account, primaryContact, customers } = await twice(() => traceContacts(connection, claim, read));
    if (!account) throw new Mismatch(messages.stepResults.accountMissing, [ACCOUNT_NAME], []);

    const contacts = primaryContact ? [primaryContact, ...customers] : customers;
    const tracing = twice(() => traceTasks(connection, claim, read));
    if (primaryContact) {
      const { entry } = claim;
      const ids = {
        account: entry.account.id,
        primaryContact: idOf('contacts', primaryContact),
        userQuery: entry.userQuery.id,
      };
      const tasks = (): Promise<JsonObject[]> => tracing.catch(() => skipWithoutTasks());
      run.handOn({ ids, account, primaryContact, customers, contacts, tasks });
    }
    const tasks = await tracing;
    const { headings } = messages.stepResults;
    const counts = [rawText(account, 'name'), contacts.length, tasks.length];
    run.show({ table: tableOfValues([headings.account, headings.contacts, headings.tasks], [counts]) });
    insist(checkContacts(contacts), checkValue(messages.stepResults.tasksMissing, TASK_COUNT, tasks.length));
  },
};

export const SAMPLE_DATA: Section = { id: 'data', steps: [createData] };

export function recordsOf(run: StepRun): Promise<SampleRecords> {
  return run.from(createData);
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
