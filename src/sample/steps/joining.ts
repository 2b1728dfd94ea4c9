import { element, requestUrl, type RequestUrl } from '../../query';
import { checkRows, insist } from '../checks';
import { attribute, condition } from '../fetchxml';
import type { SampleIds } from '../records/keeper';
import { guidIn, idOf, REGARDING } from '../rows';
import type { Section, Step } from '../step';
import { rawText } from '../table';
import { ask, contactList } from './contact-list';
import { fetchContacts } from './fetchxml-queries';
import { recordsOf } from './sample-data';

const TO_CONTACT = 'regardingobjectid_contact_task';
const TO_ACCOUNT = 'parentcustomerid_account';
const SUBJECT = 'Task 1';

const nestedUrl = ({ account }: SampleIds): RequestUrl =>
  requestUrl('tasks', {
    $select: 'subject',
    $filter: `subject eq '${SUBJECT}' and ${TO_CONTACT}/_parentcustomerid_value eq ${account}`,
    $expand: `${TO_CONTACT}($select=fullname;$expand=${TO_ACCOUNT}($select=name))`,
  });

const nestedExpand: Step = {
  id: 'expand-nested',
  url: nestedUrl,
  async perform(run) {
    const { ids, account, customers, tasks } = await recordsOf(run);
    const { rows } = await ask(run, nestedUrl(ids));
    const expected = (await tasks()).flatMap((task) => {
      const contact = customers.find((row) => idOf('contacts', row) === guidIn(task, REGARDING));
      return contact && task.subject === SUBJECT
        ? { ...task, [TO_CONTACT]: { ...contact, [TO_ACCOUNT]: account } }
        : [];
    });
    const columns = ['subject', `${TO_CONTACT}/fullname`, `${TO_CONTACT}/${TO_ACCOUNT}/name`];
    run.list(['Tasks, each with its contact and the account of that contact:'], run.table('tasks', rows, columns));
    insist(
      checkRows(rows, {
        set: 'tasks',
        columns,
        rows: expected,
        isForeign: (row) => run.isForeign('tasks', row),
        admits: () => false,
      }),
    );
  },
};

const COMPANY = 'company.name';

const linkEntity = contactList({
  id: 'link-entity',
  url: ({ account }) =>
    fetchContacts({}, [
      attribute('fullname'),
      attribute('jobtitle'),
      element('link-entity', { name: 'account', from: 'accountid', to: 'parentcustomerid', alias: 'company' }, [
        attribute('name'),
        element('filter', {}, [condition('accountid', 'eq', account)]),
      ]),
    ]),
  columns: ['fullname', 'jobtitle', COMPANY],
  among: ({ account, customers }) => customers.map((row) => ({ ...row, [COMPANY]: account.name })),
  where: (row, { account }) => rawText(row, COMPANY) === account.name,
  heading: 'Contacts joined to their account:',
});

export const JOINING: Section = { id: 'joining', addition: true, steps: [nestedExpand, linkEntity] };
