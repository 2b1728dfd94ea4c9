import { createMetadataSource } from '../../../src/web-api/metadata';
import { quickClock } from '../../support/clock';
import { openQueryOrg } from '../../support/queries';

/** The page sorts by the alphabet and SQLite by code, so no two of these differ first in two marks. */
export const TEXTS = ['ab', 'AB', 'aba', 'a_b', 'ab%', '[q] b', "Baker's", 'b & <c>', 'Zed'];
export const WHOLE = [0, 1, 2, 5, 40];
export const FRACTIONS = [-2.5, 0, 2, 40, 1250.75];
/** Around midnight and New Year, both in UTC and at UTC+10. */
export const TIMES = [
  '2025-12-31T13:59:59Z',
  '2025-12-31T20:00:00Z',
  '2026-01-01T00:00:00Z',
  '2026-03-09T14:00:00Z',
  '2026-03-10T00:00:00Z',
];
export const DAYS = ['2000-02-29', '2025-12-31', '2026-01-01'];
export const NOW = '2026-03-10T03:00:00Z';
export const SIZES = { account: 12, contact: 20, task: 24 };

/** As text these sort in another order than SQL Server gives them. */
export const id = (table, index) =>
  `${(index % 4) + 1}000000${index % 3}-0000-0000-000${{ account: 'a', contact: 'c', task: 'f' }[table]}-${String(index).padStart(12, '0')}`;

/** Choices that are the same for the same seed. */
export function chance(seed) {
  let state = seed;
  const below = (limit) => {
    state = (state + 0x9e3779b9) | 0;
    const mixed = Math.imul(state ^ (state >>> 16), 0x21f0aaad);
    const more = Math.imul(mixed ^ (mixed >>> 15), 0x735a2d97);
    return Math.floor((((more ^ (more >>> 15)) >>> 0) / 2 ** 32) * limit);
  };
  return {
    below,
    percent: (share) => below(100) < share,
    pick: (items) => items[below(items.length)],
    some: (least, most, make) => Array.from({ length: least + below(most - least + 1) }, (_, index) => make(index)),
  };
}

/** An empty org. It and the page both take `now` for the present. */
export async function orgAt(now, options = {}) {
  const clock = quickClock(Date.parse(now));
  const org = await openQueryOrg({ clock, ...options });
  return Object.assign(org, { clock, metadata: createMetadataSource(org, clock) });
}

/** An org at UTC+10 in which any column may be empty, names repeat, and a row has from no to several related rows. */
export async function filledOrg(kind) {
  const org = await orgAt(NOW, { org: kind, timeZone: 'Australia/Brisbane' });
  const { pick, percent, below } = chance(1);
  const maybe = (values) => (percent(22) ? null : pick(values));
  const bind = (navigation, table, limit) =>
    limit && percent(80) ? { [`${navigation}@odata.bind`]: `/${table}s(${id(table, below(limit))})` } : {};
  const customer = () => ({
    fax: maybe(TEXTS),
    donotemail: maybe([true, false]),
    lastonholdtime: maybe(TIMES),
    sample_score: maybe(FRACTIONS),
    sample_externalnumber: maybe([-7, -2, ...WHOLE]),
    address1_latitude: maybe([-2.5, 0, 2, 40]),
  });
  const contact = (index, parent) =>
    org.create('contacts', {
      contactid: id('contact', index),
      lastname: maybe(TEXTS),
      numberofchildren: maybe(WHOLE),
      annualincome: maybe(FRACTIONS),
      familystatuscode: maybe([1, 2, 3, 4]),
      birthdate: maybe(DAYS),
      sample_checkintime: maybe(TIMES),
      ...customer(),
      ...parent,
    });
  for (let index = 0; index < 6; index++) await contact(index, bind('parentcustomerid_contact', 'contact', index));
  for (let index = 0; index < SIZES.account; index++) {
    await org.create('accounts', {
      accountid: id('account', index),
      name: maybe(TEXTS),
      numberofemployees: maybe(WHOLE),
      revenue: maybe(FRACTIONS),
      customertypecode: maybe([1, 3, 7, 12]),
      ...customer(),
      ...bind('primarycontactid', 'contact', 6),
      ...bind('parentaccountid', 'account', index),
    });
  }
  for (let index = 6; index < SIZES.contact; index++)
    await contact(index, bind('parentcustomerid_account', 'account', 9));
  for (let index = 0; index < SIZES.task; index++) {
    await org.create('tasks', {
      activityid: id('task', index),
      subject: maybe(TEXTS),
      category: maybe(TEXTS),
      actualdurationminutes: maybe(WHOLE),
      percentcomplete: maybe(WHOLE),
      prioritycode: maybe([0, 1, 2]),
      isbilled: maybe([true, false]),
      scheduledend: maybe(TIMES),
      ...(index % 2
        ? bind('regardingobjectid_account_task', 'account', 9)
        : bind('regardingobjectid_contact_task', 'contact', 12)),
    });
  }
  return org;
}
