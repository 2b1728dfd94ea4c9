/** Every check can fail: for each step, an org that answers wrongly turns it red, and no other. */
import { Mismatch } from '../../src/sample/failures';
import { encodeUrl } from '../../src/query';
import { STEPS } from '../../src/sample/steps/sections';
import { GUIDS, openLab } from './lab';

const edit = (change) => async (request, pass) => {
  const body = await (await pass(request)).json();
  change(body);
  return Response.json(body);
};
const rewrite = (change) => (request, pass) => {
  const url = new URL(request.url);
  change(url.searchParams);
  return pass(new Request(url, { headers: request.headers }));
};
const ignore = (...names) => rewrite((parameters) => names.forEach((name) => parameters.delete(name)));
const cutOut = (name, part) => rewrite((parameters) => parameters.set(name, parameters.get(name).replace(part, '')));

const FAULTS = {
  'a row dropped': edit((body) => body.value.pop()),
  'a row repeated': edit(({ value }) => (value[1] = value[0])),
  'the rows reversed': edit((body) => body.value.reverse()),
  'a wrong income': edit((body) => (body.value?.[0] ?? body.primarycontactid ?? body).annualincome++),
  'a wrong count': edit((body) => body['@odata.count']++),
  'a wrong total': edit((body) => body.value[0].total++),
  'a wrong table': edit((body) => (body.returnedtypecode = 'account')),
  'a wrong number': () => new Response('8'),
  'a contact dropped': edit((body) => body.contact_customer_accounts.pop()),
  'a task dropped': edit((body) => body.Account_Tasks.pop()),
  'no formatted value': (request, pass) => pass(new Request(request.url)),
  'no joined column': edit((body) => delete body.value[0]['company.name']),
  'no further records': edit((body) => (body['@Microsoft.Dynamics.CRM.morerecords'] = false)),
  '$select ignored': ignore('$select'),
  '$filter ignored': ignore('$filter'),
  '$orderby ignored': ignore('$orderby'),
  '$top ignored': ignore('$top'),
  '$expand ignored': ignore('$expand'),
  'the inner $expand ignored': cutOut('$expand', /;\$expand=.*?\)/),
  'the view ignored': ignore('savedQuery', 'userQuery'),
  'the page size ignored': (request, pass) => pass(new Request(request.url)),
  'the page repeated': ignore('$skiptoken'),
  'the parentheses ignored': cutOut('$filter', /(?<=and )\(|\)(?= and annual)/g),
  'the last condition ignored': cutOut('$filter', / and (?!.* and ).*/),
  'the XML filter ignored': cutOut('fetchXml', /<filter.*<\/filter>/s),
  'the XML order ignored': cutOut('fetchXml', /<order.*?>/),
  'the XML page repeated': cutOut('fetchXml', / (page|paging-cookie)=".*?"/g),
};

const CASES = {
  create: ['a contact dropped'],
  select: ['a wrong income', '$select ignored', 'no formatted value'],
  contains: ['a row dropped', 'a row repeated', '$filter ignored'],
  'last-x-hours': ['a row dropped', '$filter ignored'],
  operators: ['a wrong income', 'the last condition ignored'],
  precedence: ['the parentheses ignored'],
  orderby: ['$orderby ignored'],
  aliases: ['the rows reversed'],
  top: ['$top ignored', 'a row dropped'],
  count: ['a wrong count', '$filter ignored'],
  'page-1': ['the page size ignored', 'a wrong count'],
  'page-2': ['the page repeated', 'a row dropped'],
  'expand-single': ['$expand ignored', 'a wrong income'],
  'expand-partner': ['$expand ignored'],
  'expand-collection': ['a contact dropped'],
  'expand-multiple': ['a task dropped'],
  fetchxml: ['the XML order ignored', 'the XML filter ignored', 'a row dropped'],
  'fetchxml-page-3': ['the XML page repeated'],
  'saved-query-lookup': ['$filter ignored'],
  'saved-query': ['a row dropped', 'the view ignored'],
  'user-query-create': ['a wrong table'],
  'user-query-lookup': ['a row dropped'],
  'user-query': ['the view ignored', 'the rows reversed'],
  in: ['the last condition ignored'],
  between: ['a row dropped'],
  any: ['the last condition ignored'],
  all: ['the last condition ignored'],
  'expand-nested': ['the inner $expand ignored'],
  'link-entity': ['no joined column', 'a row dropped'],
  'fetchxml-cookie': ['the XML page repeated', 'no further records'],
  'bare-count': ['a wrong number'],
  apply: ['a wrong total'],
  'fetchxml-groupby': ['a row dropped', 'a wrong total'],
};

/** The requests of a step beyond its first. */
const FURTHER = { 'page-2': /skiptoken/, all: /\/all\(/, 'fetchxml-cookie': /paging-cookie/ };

function belongsTo(id, { url }) {
  if (FURTHER[id]) return FURTHER[id].test(url);
  const anyId = '00000000-0000-0000-0000-000000000000';
  const own = STEPS.find((step) => step.id === id).url({ account: anyId, primaryContact: anyId, userQuery: anyId });
  const plain = (text) => decodeURIComponent(text).replace(GUIDS, 'id');
  return plain(url).endsWith(`/${plain(encodeUrl(own))}`);
}

let lab;
beforeAll(async () => {
  // An ignored filter shows only where there is something to filter out.
  lab = await openLab();
  await lab.send('POST', 'contacts', { firstname: 'Ada', lastname: 'Byrne', jobtitle: 'Clerk', annualincome: 1 });
  const closed = await lab.send('POST', 'accounts', { name: 'Zenith' });
  await lab.send('PATCH', `accounts(${closed})`, { statecode: 1, statuscode: 2 });
  lab.clock.advance(24 * 3_600_000);
});

test('every step has a case', () => {
  expect(Object.keys(CASES)).toEqual(STEPS.map(({ id }) => id));
});

test.each(Object.entries(CASES).flatMap(([id, faults]) => faults.map((fault) => [id, fault])))(
  '%s fails with %s',
  async (id, fault) => {
    const intercept = (request, pass) => (belongsTo(id, request) ? FAULTS[fault](request, pass) : pass(request));
    const tab = await lab.openTab({ intercept, agrees: true }).run();
    const { error } = tab.results.get(id).verdict;
    expect(error).toBeInstanceOf(Mismatch);
    expect(error.actual).not.toEqual(error.expected);
    // The steps that follow the first rest on what it read back.
    if (id !== 'create') expect(tab.idsOf('failed')).toEqual([id]);
  },
);

test('rows in another order pass where no order was asked for, and so do ties', async () => {
  const swapTie = edit(({ value }) => value.splice(6, 2, value[7], value[6]));
  const tab = lab.openTab({
    intercept: (request, pass) => {
      if (belongsTo('fetchxml', request)) return swapTie(request, pass);
      const unordered = ['contains', 'top', 'page-1', 'page-2'].some((id) => belongsTo(id, request));
      return unordered ? FAULTS['the rows reversed'](request, pass) : pass(request);
    },
  });
  expect((await tab.run()).idsOf('passed')).toHaveLength(STEPS.length);
});

test('a crowded org that answers the narrowed query wrongly is found out too', async () => {
  const crowded = await openLab({ rows: 300 });
  const dropFromNarrowed = (request, pass) =>
    /senior.*count=true/.test(request.url) && request.url.includes('_parentcustomerid_value')
      ? FAULTS['a row dropped'](request, pass)
      : pass(request);
  expect((await crowded.openTab({ intercept: dropFromNarrowed }).run()).idsOf('failed')).toEqual(['count']);
});
