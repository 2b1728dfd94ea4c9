/** A small org whose keys are the local org's sequential ones mixed with random ones, and the same rows as plain data. */
import fc from 'fast-check';
import { openQueryOrg } from './queries';

const TITLES = ['Owner', 'owner ', 'OWNER', 'Gérant', 'Gerant', "D'Arcy & <Co>", 'a@x', 'a1@x', 'Zoë', null];

const maybe = (value) => fc.option(value, { freq: 5 });
const key = fc.option(fc.uuid({ version: 4 }), { freq: 2, nil: undefined });
const time = fc
  .integer({ min: 0, max: 40 })
  .map((step) => new Date(Date.UTC(2024, 0, 1) + step * 23.4 * 86_400_000).toISOString().replace(/\.\d+/, ''));
/** With two decimal places, and some so large that a double cannot hold their sum. */
const amount = fc.oneof(fc.integer({ min: 0, max: 9_999_999 }), fc.integer({ min: 9e14, max: 1e15 - 1 }));

const contact = fc.record({
  contactid: key,
  jobtitle: fc.constantFrom(...TITLES),
  annualincome: maybe(amount.map((cents) => cents / 100)),
  numberofchildren: maybe(fc.integer({ min: 0, max: 9 })),
  gendercode: maybe(fc.constantFrom(1, 2)),
  lastonholdtime: maybe(time),
  // The first account has many contacts, and the last has none.
  account: maybe(fc.constantFrom(0, 0, 0, 1, 2, 3, 4)),
  tasks: fc.constantFrom(0, 0, 1, 2, 5),
});

export async function openMixedOrg({ seed = 1, contacts: count = 60, ...options } = {}) {
  const org = await openQueryOrg(options);
  const sample = (arbitrary, numRuns) => fc.sample(arbitrary, { seed, numRuns, unbiased: true });
  const accounts = [];
  for (const [index, accountid] of sample(key, 6).entries()) {
    const name = ['Twin', 'Beta', 'Twin', 'Alpha', 'Émile', 'Alone'][index];
    accounts.push({ name, accountid: await org.create('accounts', { accountid, name }) });
  }
  const contacts = [];
  for (const { account, tasks, ...values } of sample(contact, count)) {
    const parentcustomerid = accounts[account]?.accountid ?? null;
    const contactid = await org.create('contacts', {
      ...values,
      lastname: `C${contacts.length}`,
      department: { 9: 'a@x', 31: '100', 50: 'a1@x' }[contacts.length] ?? '2020-01-01',
      'parentcustomerid_account@odata.bind': parentcustomerid ? `/accounts(${parentcustomerid})` : undefined,
      Contact_Tasks: Array.from({ length: tasks }, (_, index) => ({ subject: `Task ${index}` })),
    });
    contacts.push({ ...values, contactid, parentcustomerid, tasks });
  }
  // With its metadata at hand, the client turns to ranges at the same page in every run.
  await Promise.all(['account', 'contact', 'task'].map((name) => org.metadata.table(name)));
  return Object.assign(org, { accounts, contacts });
}

/** What a request asks, with the parts of a `$batch`. */
export const textOf = async (request) => decodeURIComponent(`${request.url} ${await request.clone().text()}`);

export const isRange = (text) => /operator="[gl][te]" value="[\da-f-]{36}"|id [gl][te] [\da-f-]{36}/.test(text);

/** Stands between client and org, and has the org list one table as elastic or virtual. */
export const withProvider =
  (logicalName, next = (request, pass) => pass(request)) =>
  async (request, pass) => {
    if (!request.url.includes('EntityDefinitions?')) return next(request, pass);
    const body = await (await pass(request)).json();
    body.value.find((table) => table.LogicalName === logicalName).DataProviderId =
      '1d9bde74-9ebd-4da9-8ff5-aa74945b9f74';
    return Response.json(body);
  };
