import { requestUrl } from '../../src/query';
import { describeError } from '../../src/web-api/errors';
import { bodyOf } from '../../src/web-api/response';
import { REQUEST_TIMEOUT } from '../../src/web-api/transport';
import { quickClock } from '../support/clock';
import { openOrg } from '../support/org';

const ACCOUNTS = { url: requestUrl('accounts', { $select: 'name' }) };
const CREATE = { method: 'POST', url: requestUrl('accounts'), body: { name: 'Contoso' } };
const MISSING = { method: 'DELETE', url: requestUrl('accounts(00000000-0000-0000-0000-000000000001)') };

const failure = (status, code = '', headers = {}, message = 'No.') =>
  Response.json({ error: { code, message } }, { status, headers });
const nextTurn = () => new Promise((resolve) => setImmediate(resolve));

/** An org whose next requests are answered by `faults`, in order. */
async function faultyOrg(options = {}) {
  const [faults, sent, clock] = [[], [], quickClock()];
  const intercept = async (request, pass) => {
    sent.push({ request, at: clock.now() });
    return (faults.shift() ?? pass)(request, pass);
  };
  const opened = await openOrg({ clock, intercept, ...options });
  sent.length = 0;
  return { ...opened, faults, sent };
}

test('sends the standard headers, and one Prefer', async () => {
  const { client, sent } = await faultyOrg();
  await client.send({ ...ACCOUNTS, prefer: { maxPageSize: 4, annotations: ['A', 'B'] } });
  expect(Object.fromEntries(sent[0].request.headers)).toEqual({
    accept: 'application/json',
    'odata-maxversion': '4.0',
    'odata-version': '4.0',
    'if-none-match': 'null',
    prefer: 'odata.maxpagesize=4,odata.include-annotations="A,B"',
  });
});

test('a failure carries the status, the code and the message', async () => {
  const { client } = await faultyOrg();
  await expect(client.send(MISSING)).rejects.toMatchObject({
    name: 'ServiceError',
    status: 404,
    code: '0x80040217',
    message: expect.stringContaining('Does Not Exist'),
  });
});

test.each([
  ['an empty 401', () => new Response(null, { status: 401 }), /sign in again/],
  ['a redirect', () => Response.redirect('https://login.example/'), /sign in again/],
  ['a sign-in page', () => new Response('<!DOCTYPE html><html></html>'), /sign in again/],
  ['a lost connection', () => Promise.reject(new TypeError('Failed to fetch')), /could not be reached.*sign in again/],
  ['an HTML error', () => new Response('<html><title>Bad Gateway</title></html>', { status: 502 }), /502: Bad Gateway/],
  ['an empty error', () => new Response(null, { status: 500 }), /500, with no message/],
  ['cut-off JSON', () => new Response('{"value":[{'), /cut off/],
  [
    'a missing privilege',
    () => failure(403, '0x80040220', {}, 'is missing prvReadAccount privilege'),
    /lack the privilege prvReadAccount/,
  ],
  ['a throttled query', () => failure(429, '0x80048644'), /leading wildcard/],
])('explains %s, and does not try again', async (_, fault, message) => {
  const { client, faults, sent } = await faultyOrg();
  faults.push(fault);
  expect(await client.send(ACCOUNTS).then(bodyOf).catch(describeError)).toMatch(message);
  expect(sent).toHaveLength(1);
});

test('a hung request times out', async () => {
  const { client, faults, clock } = await faultyOrg();
  faults.push((request) => new Promise((_, reject) => request.signal.addEventListener('abort', reject)));
  const outcome = client.send(ACCOUNTS).catch(describeError);
  await nextTurn();
  clock.advance(REQUEST_TIMEOUT);
  expect(await outcome).toMatch(/timed out/);
});

describe('a busy org', () => {
  test.each([429, 503])('after %i, nothing is sent until Retry-After has passed', async (status) => {
    const { client, faults, sent } = await faultyOrg();
    faults.push(() => failure(status, '', { 'Retry-After': '2' }));
    const waiting = new Promise((resolve) => client.gate.onWait(resolve));
    await Promise.all([client.send(ACCOUNTS), waiting.then(() => client.send(ACCOUNTS))]);
    expect(sent.map(({ at }) => at - sent[0].at)).toEqual([0, 2000, 2000]);
  });

  test('is given up on after five tries, with growing waits', async () => {
    const { client, faults, clock } = await faultyOrg();
    faults.push(...Array(6).fill(() => failure(429)));
    expect(await client.send(ACCOUNTS).catch(describeError)).toMatch(/^The org is busy/);
    expect(clock.waits).toEqual([2000, 4000, 8000, 16_000]);
  });

  test('is not waited for once the signal aborts', async () => {
    const { client, faults, sent } = await faultyOrg();
    faults.push(() => failure(429, '', { 'Retry-After': '60' }));
    const stop = new AbortController();
    client.gate.onWait(() => stop.abort());
    await expect(client.send(ACCOUNTS, stop.signal)).rejects.toMatchObject({ name: 'StoppedError' });
    expect(sent).toHaveLength(1);
  });

  test('is sent a create again after 429, but not after 503', async () => {
    const { client, faults, org } = await faultyOrg();
    faults.push(
      () => failure(429),
      (request, pass) => pass(request).then(() => failure(503)),
    );
    await expect(client.send(CREATE)).rejects.toMatchObject({ status: 503 });
    expect(org.snapshot().account).toHaveLength(1);
  });
});

test('a write that has left is awaited, although the signal aborts', async () => {
  const { client, faults } = await faultyOrg();
  const stop = new AbortController();
  faults.push((request, pass) => {
    stop.abort();
    return request.signal.aborted ? Promise.reject(new Error('aborted')) : pass(request);
  });
  expect((await client.send(CREATE, stop.signal)).response.status).toBe(204);
});

test('six requests are in flight at most', async () => {
  const { client, faults } = await faultyOrg();
  let [inFlight, most] = [0, 0];
  const counted = async (request, pass) => {
    most = Math.max(most, ++inFlight);
    await nextTurn();
    inFlight--;
    return pass(request);
  };
  faults.push(...Array(20).fill(counted));
  await Promise.all(Array.from({ length: 20 }, () => client.send(ACCOUNTS)));
  expect(most).toBe(6);
});

test.each([
  ['online', [404, 200]],
  ['onprem', [404]],
])('a batch on %s gives the parts that were answered', async (org, statuses) => {
  const { client } = await faultyOrg({ org });
  expect((await client.batch([MISSING, ACCOUNTS])).map(({ response }) => response.status)).toEqual(statuses);
});

test('no link or path leads out of the org', async () => {
  const { client, sent } = await faultyOrg();
  await client.send({ url: { link: 'https://other.example/Org/api/data/v9.0/accounts?$select=name' } });
  for (const url of [{ link: 'https://other.example/' }, requestUrl('../../../main.aspx')]) {
    await expect(client.send({ url })).rejects.toMatchObject({ name: 'RefusedRequestError' });
  }
  expect(sent.map(({ request }) => request.url)).toEqual([`${client.serviceRoot}accounts?$select=name`]);
});
