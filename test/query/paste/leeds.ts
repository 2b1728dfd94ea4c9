import { fillQuery, readQuery, say } from '../../../src/query';
import { firstPage, pagesFrom } from '../../../src/web-api/paging/pager';
import { openQueryOrg } from '../../support/queries';
import { problemsOf } from '../editor';

export const ROOT = 'https://other.example.test/api/data/v9.2/';
export const LEEDS = ['Leeds 1', 'Leeds 2'];

/** FetchXML for the accounts of a city. */
export const Q = (city, quote = '"') =>
  `<fetch><entity name="account"><attribute name="name" /><filter><condition attribute="address1_city" operator="eq" value="\0" /></filter></entity></fetch>`
    .replaceAll('"', quote)
    .replace('\0', () => city);

/** An org with accounts in a few cities, and what Run does with a text there. */
export function useAccounts(more = []) {
  let org;
  beforeAll(async () => {
    org = await openQueryOrg();
    const accounts = [
      ...LEEDS.map((name) => ({ name, address1_city: 'Leeds' })),
      { name: 'York', address1_city: 'York' },
    ];
    for (const account of [...accounts, ...more]) await org.create('accounts', account);
  });
  const fill = (text, values = {}) => fillQuery(readQuery(text), values, org.metadata);
  async function rows(text, values = {}) {
    const filled = await fill(text, values);
    if (!filled.ok) throw new Error(filled.problems.map(say).join('\n'));
    const all = [];
    for await (const page of pagesFrom(firstPage(org, filled.source))) all.push(...page.rows);
    return all;
  }
  return {
    org: () => org,
    fill,
    rows,
    names: async (text, values = {}) => (await rows(text, values)).map(({ name }) => name).sort(),
    check: (text) => problemsOf(text, org.metadata),
    faults: async (text) => (await problemsOf(text, org.metadata)).filter(({ severity }) => severity !== 'hint'),
  };
}
