import { messages } from '../../messages';
import { requestUrl, type RequestUrl } from '../../query';
import { checkRows, contains, insist, type Expectation } from '../checks';
import type { SampleIds } from '../records/keeper';
import { idOf } from '../rows';
import type { Section, Step } from '../step';
import {
  ask,
  askAndJudge,
  contactList,
  incomeOf,
  isOurContact,
  SELECT_CONTACT,
  type ContactQuery,
} from './contact-list';
import { recordsOf } from './sample-data';

/** Additions keep to the sample's account, so they cost a large org nothing. */
function customersWhere(filter: string): ContactQuery {
  return {
    url: ({ account }) =>
      requestUrl('contacts', {
        $select: SELECT_CONTACT,
        $filter: `_parentcustomerid_value eq ${account} and ${filter}`,
      }),
    among: ({ customers }) => customers,
  };
}

const TITLES = ['Accounts Manager', 'Ski Instructor'];

const inList = contactList({
  id: 'in',
  ...customersWhere(`Microsoft.Dynamics.CRM.In(PropertyName='jobtitle',PropertyValues=${JSON.stringify(TITLES)})`),
  where: (row) => TITLES.some((title) => contains(row, 'jobtitle', title)),
  heading: "Contacts whose jobtitle is 'Accounts Manager' or 'Ski Instructor':",
});

const between = contactList({
  id: 'between',
  ...customersWhere(`Microsoft.Dynamics.CRM.Between(PropertyName='annualincome',PropertyValues=["52000","68500"])`),
  where: (row) => incomeOf(row) >= 52000 && incomeOf(row) <= 68500,
  heading: 'Contacts whose annualincome is between 52,000 and 68,500:',
});

function anyUrl(ids: SampleIds): RequestUrl {
  const $filter = `(${isOurContact(ids)}) and account_primary_contact/any(a:a/statecode eq 0)`;
  return requestUrl('contacts', { $select: SELECT_CONTACT, $filter });
}

const any: Step = {
  id: 'any',
  url: anyUrl,
  async perform(run) {
    const { ids } = await recordsOf(run);
    await askAndJudge(run, anyUrl(ids), {
      where: (row) => idOf('contacts', row) === ids.primaryContact,
      heading: 'Contacts that are the primary contact of any active account:',
    });
  },
};

function allEarnAbove(income: number, { account }: SampleIds): RequestUrl {
  const $filter = `accountid eq ${account} and contact_customer_accounts/all(c:c/annualincome gt ${income})`;
  return requestUrl('accounts', { $select: 'name', $filter });
}

const all: Step = {
  id: 'all',
  url: (ids) => allEarnAbove(30000, ids),
  async perform(run) {
    const { ids, account } = await recordsOf(run);
    const url = allEarnAbove(35000, ids);
    const [kept, dropped] = await Promise.all([ask(run, allEarnAbove(30000, ids)), ask(run, url)]);
    const columns = ['name'];
    run.list(['Accounts whose contacts all earn more than 30,000:'], run.table('accounts', kept.rows, columns));
    run.show({ note: messages.stepResults.barRaised, url, table: run.table('accounts', dropped.rows, columns) });
    const expected: Expectation = { set: 'accounts', columns, rows: [account], isForeign: () => false };
    insist(checkRows(kept.rows, expected), checkRows(dropped.rows, { ...expected, rows: [] }));
  },
};

export const MORE_FILTERS: Section = { id: 'more-filters', addition: true, steps: [inList, between, any, all] };
