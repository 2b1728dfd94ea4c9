/** The data set of Microsoft's Web API Query Data Sample: one account, ten contacts and 33 tasks. */
import { element } from '../query';
import type { JsonObject } from '../web-api/json';
import { attribute, condition, LIKE_SAMPLE, LOGICAL_FETCH, printFetch } from './fetchxml';

type ContactValues = Readonly<{ firstname: string; lastname: string; jobtitle: string; annualincome: number }>;

function contact(firstname: string, lastname: string, jobtitle: string, annualincome: number): ContactValues {
  return { firstname, lastname: `${lastname} (sample)`, jobtitle, annualincome };
}

export const ACCOUNT_NAME = 'Contoso, Ltd. (sample)';

/** She is not one of the account's own contacts, so deleting the account leaves her behind. */
export const PRIMARY_CONTACT = contact('Yvonne', 'McKay', 'Coffee Master', 45000);

export const CUSTOMERS: readonly ContactValues[] = [
  contact('Susanna', 'Stubberod', 'Senior Purchaser', 52000),
  contact('Nancy', 'Anderson', 'Activities Manager', 55500),
  contact('Maria', 'Cambell', 'Accounts Manager', 31000),
  contact('Nancy', 'Anderson', 'Logistics Specialist', 63500),
  contact('Scott', 'Konersmann', 'Accounts Manager', 38000),
  contact('Robert', 'Lyon', 'Senior Technician', 78000),
  contact('Paul', 'Cannon', 'Ski Instructor', 68500),
  contact('Rene', 'Valdes', 'Data Analyst III', 86000),
  contact('Jim', 'Glynn', 'Senior International Sales Manager', 81400),
];

/** The account and every contact each get these. */
export const TASKS = [1, 2, 3].map((number) => ({
  subject: `Task ${number}`,
  description: `Task ${number} description`,
}));

export const CONTACT_COUNT = 1 + CUSTOMERS.length;
export const TASK_COUNT = (1 + CONTACT_COUNT) * TASKS.length;

/** Only the root gets a key from us: what the service does with keys in nested rows is not documented. */
export function accountBody(accountid: string): JsonObject {
  const withTasks = (values: ContactValues): JsonObject => ({ ...values, Contact_Tasks: TASKS });
  return {
    accountid,
    name: ACCOUNT_NAME,
    primarycontactid: withTasks(PRIMARY_CONTACT),
    Account_Tasks: TASKS,
    contact_customer_accounts: CUSTOMERS.map(withTasks),
  };
}

export const USER_QUERY_NAME = 'My User Query';

const USER_QUERY_XML = printFetch(LOGICAL_FETCH, 'contact', [
  ...['fullname', 'contactid', 'jobtitle', 'annualincome'].map(attribute),
  element('order', { descending: false, attribute: 'fullname' }),
  element('filter', { type: 'and' }, [
    LIKE_SAMPLE,
    condition('jobtitle', 'like', '%Manager%'),
    condition('annualincome', 'gt', 55000),
  ]),
]);

export function userQueryBody(userqueryid: string): JsonObject {
  return {
    userqueryid,
    name: USER_QUERY_NAME,
    description: 'Created by the Query Lab sample.',
    querytype: 0,
    returnedtypecode: 'contact',
    fetchxml: USER_QUERY_XML,
  };
}
