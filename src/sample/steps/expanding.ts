import { messages } from '../../messages';
import { requestUrl, type RequestUrl } from '../../query';
import { isJsonObject, objectsOf, type JsonObject } from '../../web-api/json';
import { bodyOf } from '../../web-api/response';
import { checkRows, insist } from '../checks';
import type { Mismatch } from '../failures';
import type { SampleIds } from '../records/keeper';
import { guidIn, REGARDING, type EntitySet } from '../rows';
import type { Section, Step } from '../step';
import { rawText, tableLines } from '../table';
import { CONTACT_COLUMNS } from './contact-list';
import { recordsOf, type SampleRecords } from './sample-data';
import { contactLines } from './selecting';

interface Rows {
  readonly set: EntitySet;
  readonly columns: readonly string[];
  readonly expected: (records: SampleRecords) => readonly JsonObject[] | Promise<readonly JsonObject[]>;
}

/** The one row that the query asks for. Its first column names it. */
interface Root extends Rows {
  readonly key: keyof SampleIds;
  readonly label: string;
}

interface Expanded extends Rows {
  readonly navigation: string;
  /** Follows the root's name in the console output. */
  readonly heading: string;
}

const ACCOUNT: Root = {
  set: 'accounts',
  key: 'account',
  label: 'Account',
  columns: ['name'],
  expected: ({ account }) => [account],
};

const CONTACT: Root = {
  set: 'contacts',
  key: 'primaryContact',
  label: 'Contact',
  columns: CONTACT_COLUMNS,
  expected: ({ primaryContact }) => [primaryContact],
};

const PRIMARY_CONTACT: Expanded = {
  ...CONTACT,
  navigation: 'primarycontactid',
  heading: 'has the following primary contact person:',
};

const CUSTOMERS: Expanded = {
  set: 'contacts',
  navigation: 'contact_customer_accounts',
  columns: CONTACT_COLUMNS,
  expected: ({ customers }) => customers,
  heading: 'has the following contact customers:',
};

const TASKS: Expanded = {
  set: 'tasks',
  navigation: 'Account_Tasks',
  columns: ['subject', 'description'],
  expected: async ({ ids, tasks }) => (await tasks()).filter((task) => guidIn(task, REGARDING) === ids.account),
  heading: 'has the following tasks:',
};

function expanding(id: Step['id'], root: Root, expands: readonly Expanded[], banner: readonly string[] = []): Step {
  const url = (ids: SampleIds): RequestUrl =>
    requestUrl(`${root.set}(${ids[root.key]})`, {
      $select: root.columns.join(','),
      $expand: expands.map(({ navigation, columns }) => `${navigation}($select=${columns.join(',')})`).join(','),
    });
  return {
    id,
    url,
    async perform(run) {
      const records = await recordsOf(run);
      const row = bodyOf(await run.get(url(records.ids)));
      const check = async (
        rows: readonly JsonObject[],
        { set, columns, expected }: Rows,
      ): Promise<Mismatch | undefined> =>
        checkRows(rows, { set, columns, rows: await expected(records), isForeign: (each) => run.isForeign(set, each) });

      const mismatches = [await check([row], root)];
      run.show({ table: run.table(root.set, [row], root.columns) });
      run.print(...banner);
      for (const expand of expands) {
        const value = row[expand.navigation];
        const rows = isJsonObject(value) ? [value] : objectsOf(value);
        // The check comes first, since it waits for the ids by which the table marks its rows.
        mismatches.push(await check(rows, expand));
        const table = run.table(expand.set, rows, expand.columns);
        run.show({ note: messages.stepResults.expanded(expand.navigation), table });
        run.print(`${root.label} '${rawText(row, root.columns[0] ?? '')}' ${expand.heading}`);
        run.print(...(isJsonObject(value) ? contactLines(value) : tableLines(table)));
      }
      insist(...mismatches);
    },
  };
}

const single = expanding('expand-single', ACCOUNT, [PRIMARY_CONTACT]);

const partner = expanding('expand-partner', CONTACT, [
  {
    ...ACCOUNT,
    navigation: 'account_primary_contact',
    heading: 'is the primary contact for the following accounts:',
  },
]);

const collection = expanding('expand-collection', ACCOUNT, [CUSTOMERS]);

const multiple = expanding(
  'expand-multiple',
  ACCOUNT,
  [PRIMARY_CONTACT, { ...CUSTOMERS, heading: 'has the following related contacts:' }, TASKS],
  ['-- Expanding multiple property types in one request --'],
);

export const EXPANDING: Section = { id: 'expanding', steps: [single, partner, collection, multiple] };
