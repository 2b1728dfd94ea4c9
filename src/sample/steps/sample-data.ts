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
import { rawText, tableOf } from '../table';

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
  title: 'Create the records with one deep insert',
  explanation:
    'A POST can nest related rows under navigation properties, and the org then creates all of them or none. This one makes an account, its primary contact, nine more contacts, and three tasks for each. The response names only the account, so the other ids are read back with `$expand`.',
  write: 'POST accounts',
  url: (ids) => traceUrl(ids.account),
  async perform(run) {
    await run.create('account');
    const { connection, claim } = run.stage;
    const read = (url: RequestUrl): Promise<Exchange> => run.get(url, {});
    const { account, primaryContact, customers } = await twice(() => traceContacts(connection, claim, read));
    if (!account) throw new Mismatch('The org does not hold the account that it created.', [ACCOUNT_NAME], []);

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
    const counts = { account: rawText(account, 'name'), contacts: contacts.length, tasks: tasks.length };
    run.show({ table: tableOf([counts], Object.keys(counts)) });
    insist(checkContacts(contacts), checkValue('Not every task was read back.', TASK_COUNT, tasks.length));
  },
};

export const SAMPLE_DATA: Section = { id: 'data', title: 'Sample data', steps: [createData] };

export function recordsOf(run: StepRun): Promise<SampleRecords> {
  return run.from(createData);
}

function skipWithoutTasks(): never {
  throw new Skip("The ids of the sample's tasks could not be read back.");
}

/** Every other step waits for the ids, so one passing fault is not the end. */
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
    'Not every contact was read back as it was sent. A plug-in may have changed it.',
    [PRIMARY_CONTACT, ...CUSTOMERS].map(line),
    contacts.map(line),
  );
}
