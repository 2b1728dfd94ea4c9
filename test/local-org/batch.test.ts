import { BATCH, MISSING, multipart, openApi, part } from './api';

let api;
beforeEach(() => (api = openApi()));
afterEach(() => api.org.close());

async function batch(body, headers = {}, org = api) {
  const response = await org.send('POST', '$batch', Array.isArray(body) ? multipart(body) : body, {
    ...BATCH,
    ...headers,
  });
  return { ...response, parts: [...response.text.matchAll(/^HTTP\/1\.1 (\d+)/gm)].map(([, status]) => Number(status)) };
}

const create = (name) => part('POST', 'accounts', { name });
const FAILING = part('DELETE', `accounts(${MISSING})`);
const CONTINUE = { Prefer: 'odata.continue-on-error' };

test('answers in order, to absolute, rooted and relative URLs, each with its own Prefer', async () => {
  const annotated =
    'GET /api/data/v9.0/accounts?$select=statecode HTTP/1.1\r\nPrefer: odata.include-annotations="*"\r\nPrefer: odata.maxpagesize=1\r\n\r\n';
  const { status, parts, text, headers } = await batch([
    part('POST', `${api.root}accounts`, {}),
    annotated,
    part('GET', 'accounts'),
  ]);
  expect([status, parts]).toEqual([200, [204, 200, 200]]);
  expect(text.match(/Preference-Applied.*/g)).toEqual([
    'Preference-Applied: odata.include-annotations="*"',
    'Preference-Applied: odata.maxpagesize=1',
  ]);
  expect(text).toMatch(/Location: (.*)\r\nOData-EntityId: \1/);
  expect(text.endsWith(`\r\n--${/boundary=(batchresponse_.*)/.exec(headers.get('Content-Type'))[1]}--\r\n`)).toBe(true);
});

test('ends at the first failure, whose status it takes, unless asked to continue', async () => {
  expect(await batch([create('a'), FAILING, create('b')])).toMatchObject({ status: 404, parts: [204, 404] });
  expect(await batch([FAILING, create('c')], CONTINUE)).toMatchObject({ status: 200, parts: [404, 204] });
  expect(await api.values('accounts', 'name')).toEqual(['a', 'c']);
});

test('on version 8 ends there whatever is asked', async () => {
  expect(await batch([FAILING, create('a')], CONTINUE, openApi({ org: 'onprem' }))).toMatchObject({
    status: 404,
    parts: [404],
  });
});

test('rolls a change set back, and answers it with the failure alone', async () => {
  expect((await batch([create('kept'), [create('lost'), FAILING], create('later')], CONTINUE)).parts).toEqual([
    204, 404, 204,
  ]);
  expect(await api.values('accounts', 'name')).toEqual(['kept', 'later']);
});

test('lets a change set refer back to a Content-ID, but not forward', async () => {
  const task = part('POST', 'tasks', { 'regardingobjectid_account_task@odata.bind': '$1' });
  expect((await batch([[create('a'), task, part('PUT', '$2/subject', { value: 's' })]])).parts).toEqual([
    204, 204, 204,
  ]);
  expect(await api.values('accounts?$expand=Account_Tasks', 'Account_Tasks')).toMatchObject([[{ subject: 's' }]]);
  expect((await batch([[task]])).text).toContain("Content-ID Reference: '$1' does not exist in the batch context.");
});

test('does nothing, and says nothing, for parts under another boundary', async () => {
  expect(await batch(multipart([create('a')], 'other'))).toMatchObject({ status: 200, parts: [] });
});

test('takes 1000 requests, and a URL twice as long as a direct one', async () => {
  const long = (length) => part('GET', `accounts?$filter=name eq '${'x'.repeat(length)}'`);
  expect((await batch([long(60_000), long(66_000)])).parts).toEqual([200, 414]);
  expect((await batch(Array(1000).fill(part('GET', 'WhoAmI')))).parts).toHaveLength(1000);
});

test('takes GETs with nothing after the closing boundary', async () => {
  const get = 'GET accounts?$select=name HTTP/1.1\r\nOData-Version: 4.0\r\n';
  expect(await batch(multipart([get, get]).trimEnd())).toMatchObject({ status: 200, parts: [200, 200] });
});

test('takes LF alone where the body ends in two line breaks, and else refuses inside a multipart answer', async () => {
  const body = multipart([create('a'), [create('b')], part('GET', 'accounts')]).replaceAll('\r', '');
  expect(await batch(body)).toMatchObject({ status: 400, parts: [400] });
  expect(await batch(`${body}\n`)).toMatchObject({ status: 200, parts: [204, 204, 200] });
  expect(await api.values('accounts', 'name')).toEqual(['a', 'b']);
});

test.each([
  ['bare line feeds', multipart([create('a')]).replaceAll('\r', ''), 'Stream was not readable'],
  ['no line break at the end', multipart([create('a')]).trimEnd(), 'Stream was not readable'],
  ['no closing boundary', multipart([create('a')]).replace('--batch--', ''), 'must end with'],
  ['a GET in a change set', [create('a'), [part('GET', 'accounts')]], 'cannot hold a GET'],
  ['a batch inside', [part('POST', '$batch')], 'cannot hold another batch'],
  ['1001 requests', [Array(1000).fill(create('a')), create('a')], 'at most 1000'],
])('refuses %s, and stores nothing', async (_, body, message) => {
  expect(await batch(body)).toMatchObject({ status: 400, text: expect.stringContaining(message) });
  expect(api.org.snapshot().account).toEqual([]);
});
