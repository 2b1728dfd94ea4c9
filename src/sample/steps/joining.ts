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
  title: 'Nest one $expand in another',
  explanation:
    "An `$expand` can hold another, after a semicolon. This goes from a task to its contact, and on to that contact's account. Both lookups can point at several tables, so each navigation property names the table that is meant. A filter can follow a lookup too, with a slash.",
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
  title: 'Join with link-entity',
  explanation:
    '`link-entity` is a join: `from` is the column of the linked table, and `to` that of the table around it. Rows come flat, with linked columns named `alias.column`. The join is inner unless you say `link-type="outer"`, so Yvonne McKay, who has no company, drops out.',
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

export const JOINING: Section = {
  id: 'joining',
  title: 'More joins',
  addition: true,
  steps: [nestedExpand, linkEntity],
};
