import { convertQuery, readQuery, requestUrl } from '../../../src/query';
import { createMetadataSource } from '../../../src/web-api/metadata';
import { firstPage, pagesFrom } from '../../../src/web-api/paging/pager';
import { quickClock } from '../../support/clock';
import { openOrg } from '../../support/org';

export const TEXTS = [
  'ab',
  'aba',
  'abba',
  'A_b',
  'a%b',
  '[Q1] 50% done',
  '[Q1] 500 done',
  "Baker's Dozen",
  'Salt & Pepper #4',
];
/** Around midnight both in UTC and at UTC+10. */
export const TIMES = [
  '2026-03-09T13:59:59Z',
  '2026-03-09T14:00:00Z',
  '2026-03-10T00:00:00Z',
  '2026-03-10T14:00:00Z',
  '2025-12-31T20:00:00Z',
];
export const NUMBERS = [0, 1, 2, 5, 40];

export const id = (table, index) =>
  `00000000-0000-0000-000${{ account: 'a', contact: 'c', task: 'f' }[table]}-${String(index).padStart(12, '0')}`;

/** Each value in turn, and then none. */
const pick = (values, index) => values[index % (values.length + 1)];

/** An org at UTC+10 whose rows have empty columns, empty lookups, and from no to several related rows. */
export async function filledOrg(options = {}) {
  const opened = await openOrg({
    clock: quickClock(Date.parse('2026-03-10T03:00:00Z')),
    timeZone: 'Australia/Brisbane',
    ...options,
  });
  const create = (set, body) => opened.client.send({ method: 'POST', url: requestUrl(set), body });
  const bind = (navigation, table, index) =>
    index !== undefined && { [`${navigation}@odata.bind`]: `/${table}s(${id(table, index)})` };
  const common = (index) => ({
    fax: pick(TEXTS, index * 3 + 1),
    donotemail: index % 3 === 0,
    lastonholdtime: pick(TIMES, index),
  });
  const contact = (index, parent) =>
    create('contacts', {
      contactid: id('contact', index),
      lastname: pick(TEXTS, index),
      firstname: pick(TEXTS, index * 6),
      numberofchildren: pick(NUMBERS, index * 5),
      annualincome: pick([1250.75, 2, 40], index),
      familystatuscode: pick([1, 2, 3, 4], index),
      birthdate: pick(['2026-03-10', '2000-01-01'], index),
      ...common(index),
      ...parent,
    });
  for (let index = 0; index < 5; index++)
    await contact(index, index > 2 && bind('parentcustomerid_contact', 'contact', 0));
  for (let index = 0; index < 10; index++) {
    await create('accounts', {
      accountid: id('account', index),
      name: pick(TEXTS, index),
      numberofemployees: pick(NUMBERS, index),
      revenue: pick([1250.75, 2, 40], index),
      customertypecode: pick([1, 3, 7, 12], index),
      ...common(index + 2),
      ...bind('primarycontactid', 'contact', pick([0, 1, 1, 3], index)),
      ...bind('parentaccountid', 'account', index > 3 ? pick([0, 1, 1, 3], index) : undefined),
    });
  }
  for (let index = 5; index < 16; index++)
    await contact(index, bind('parentcustomerid_account', 'account', pick([0, 0, 1, 4, 7], index)));
  for (let index = 0; index < 24; index++) {
    await create('tasks', {
      activityid: id('task', index),
      subject: pick(TEXTS, index),
      category: pick(TEXTS, index * 7),
      actualdurationminutes: pick(NUMBERS, index * 5),
      prioritycode: index % 3,
      isbilled: index % 4 === 0,
      scheduledend: pick(TIMES, index),
      ...(index % 2
        ? bind('regardingobjectid_account_task', 'account', pick([0, 0, 2, 7], index))
        : bind('regardingobjectid_contact_task', 'contact', pick([1, 1, 5, 6, 3, 9], index))),
    });
  }
  return withTools(opened);
}

export function withTools(opened) {
  const { connection } = opened;
  const metadata = createMetadataSource(connection, opened.clock);
  return {
    ...opened,
    metadata,
    convert: (text) => convertQuery(readQuery(text), metadata),
    /** Every row of a query's text, as the org sent it. */
    async run(text) {
      const rows = [];
      for await (const page of pagesFrom(firstPage({ ...connection, metadata }, readQuery(text).source)))
        rows.push(...page.rows);
      return rows;
    },
  };
}
