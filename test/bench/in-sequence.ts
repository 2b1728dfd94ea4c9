/**
 * The other side of the sample's benchmark: the 28 operations of Microsoft's present JavaScript sample (QueryDataSample
 * in PowerApps-Samples), in its order and one at a time. It draws nothing, and checks only each status.
 */
import { accountBody, CUSTOMERS, userQueryBody } from '../../src/sample/data-set';

const account = accountBody(undefined);

/** Today's data set lacks one contact of 2017's. The org chooses the keys. */
export const BODIES = {
  account: {
    ...account,
    contact_customer_accounts: account.contact_customer_accounts.filter(
      (_, index) => CUSTOMERS[index].jobtitle !== 'Logistics Specialist',
    ),
  },
  userQuery: userQueryBody(undefined),
};

/** Runs in the page, and resolves with the milliseconds that it took. */
export async function runInSequence(bodies) {
  const root = `${location.origin}/api/data/v9.2/`;
  async function send(path, init) {
    const headers = { Accept: 'application/json', 'OData-Version': '4.0', 'OData-MaxVersion': '4.0', ...init.headers };
    const response = await fetch(root + path, { ...init, headers });
    const text = await response.text();
    if (!response.ok) throw new Error(`${path}: ${text}`);
    return { text, id: response.headers.get('OData-EntityId')?.slice(-37, -1) };
  }
  const post = (path, type, body) => send(path, { method: 'POST', headers: { 'Content-Type': type }, body });
  const create = async (set, row) => (await post(set, 'application/json', JSON.stringify(row))).id;
  async function get(path, pageSize) {
    const Prefer = `odata.include-annotations="*"${pageSize ? `,odata.maxpagesize=${pageSize}` : ''}`;
    return JSON.parse((await send(path, { headers: { Prefer } })).text);
  }

  const started = performance.now();
  const id = await create('accounts', bodies.account);
  const account = `accounts(${id})`;
  const { primarycontactid } = await get(`${account}?$select=accountid&$expand=primarycontactid($select=fullname)`);
  const contact = `contacts(${primarycontactid.contactid})`;

  const select = '$select=fullname,jobtitle,annualincome';
  const ours = `contacts?${select}&$filter=_parentcustomerid_value eq ${id}`;
  const samples = `${ours} and contains(fullname,'(sample)')`;
  const wellPaid = `${samples} and annualincome gt 50000`;
  const leaders = `${wellPaid} and (contains(jobtitle,'senior') or contains(jobtitle,'manager'))`;
  await get(`${contact}?${select}`);
  await get(samples);
  await get(`${ours} and Microsoft.Dynamics.CRM.LastXHours(PropertyName=@a,PropertyValue=@b)&@a='createdon'&@b='1'`);
  await get(wellPaid);
  await get(leaders);
  await get(`${samples}&$orderby=annualincome desc,jobtitle asc`);
  await get(`${ours} and contains(@a,'(sample)')&$orderby=@b asc,@c desc&@a=fullname&@b=jobtitle&@c=annualincome`);
  await get(`${samples}&$top=5`);
  await get(`${account}/contact_customer_accounts/$count`);
  await get(`${leaders}&$count=true`);
  const firstPage = await get(samples, 4);
  await get(firstPage['@odata.nextLink'].split('/v9.2/')[1], 4);

  const [primary, customers] = [`primarycontactid(${select})`, `contact_customer_accounts(${select})`];
  await get(`${account}?$select=name&$expand=${primary}`);
  await get(`${contact}?${select}&$expand=account_primary_contact($select=name)`);
  await get(`${account}?$select=name&$expand=${customers}`);
  await get(`${account}?$select=name&$expand=${primary},${customers},Account_Tasks($select=subject,description)`);
  const regarding = 'regardingobjectid_contact_task';
  const company = 'parentcustomerid_account($select=name;$expand=createdby($select=fullname))';
  await get(
    `tasks?$select=subject&$filter=${regarding}/_accountid_value eq ${id}&$expand=${regarding}($select=fullname;$expand=${company})`,
  );
  const totals = ['average', 'sum', 'min', 'max'].map((method) => `annualincome with ${method} as ${method}income`);
  await get(`${account}/contact_customer_accounts?$apply=aggregate(${totals})`);

  const entity = `<entity name="contact">
    <attribute name="fullname"/><attribute name="jobtitle"/><attribute name="annualincome"/>
    <order attribute="fullname" descending="true"/>
    <filter>
      <condition attribute="fullname" operator="like" value="%(sample)%"/>
      <condition attribute="parentcustomerid" operator="eq" value="${id}"/>
    </filter>
  </entity>`;
  for (const paging of ['', ' count="3" page="1"', ' count="3" page="2"'])
    await get(`contacts?fetchXml=${encodeURIComponent(`<fetch${paging}>${entity}</fetch>`)}`);

  const views = await get("savedqueries?$select=savedqueryid&$filter=name eq 'Active Accounts'");
  await get(`accounts?savedQuery=${views.value[0].savedqueryid}`, 3);
  const userQuery = await create('userqueries', bodies.userQuery);
  await get(`contacts?userQuery=${userQuery}`, 3);

  const deletes = [account, contact, `userqueries(${userQuery})`].flatMap((path, index) => [
    '--changes',
    'Content-Type: application/http',
    'Content-Transfer-Encoding: binary',
    `Content-ID: ${index + 1}`,
    '',
    `DELETE ${root}${path} HTTP/1.1`,
    '',
    '',
  ]);
  const changeSet = ['Content-Type: multipart/mixed; boundary=changes', '', ...deletes, '--changes--'];
  const batch = ['--batch', ...changeSet, '--batch--', ''].join('\r\n');
  const { text } = await post('$batch', 'multipart/mixed; boundary=batch', batch);
  if (text.match(/^HTTP\/1.1 204/gm)?.length !== 3) throw new Error(text);
  return performance.now() - started;
}
