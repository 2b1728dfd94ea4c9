/** How many requests the sample has in flight, and how many round trips it takes. No test here reads a time. */
import { requestUrl } from '../../src/query';
import { STEPS } from '../../src/sample/steps/sections';
import { failure, isCreate, openLab } from './lab';

/**
 * Runs the sample, and holds each answer back until no more requests come. Gives the requests of each such wave.
 * The answers that `prompt` picks are not held. `beside` is called after each wave.
 */
async function wavesOf(lab, { protocol, intercept = (request, pass) => pass(request), prompt, beside }) {
  const waves = [];
  let held = [];
  let answered = 0;
  const tab = lab.openTab({
    protocol,
    intercept: async (request, pass) => {
      const response = await intercept(request, pass);
      const body = response.status === 204 ? null : await response.text();
      if (prompt?.(request)) answered++;
      else await new Promise((release) => held.push({ url: request.url, at: lab.clock.now(), release }));
      return new Response(body, response);
    },
  });
  let ended = false;
  const others = [];
  const running = tab
    .run()
    .then(() => Promise.all(others))
    .finally(() => (ended = true));
  for (let quiet = 0; !ended;) {
    await new Promise(setImmediate);
    quiet = answered + held.length === tab.requests.length ? quiet + 1 : 0;
    if (quiet < 10 || !held.length) continue;
    waves.push(held);
    answered += held.length;
    [held, quiet] = [[], 0];
    // In order, and each in a task of its own, as a browser gets them.
    for (const { release } of waves.at(-1)) await new Promise(setImmediate).then(release);
    others.push(beside?.(tab.client, waves.length));
  }
  await running;
  expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
  expect(tab.cleanUp.outcome).toBe('gone');
  return waves;
}

const widest = (waves) => Math.max(...waves.map(({ length }) => length));
const isReadBack = ({ url }) => url.includes('_createdby_value');
const isOther = ({ url }) => url.includes('systemusers');

/** What the workbench would do, on the client that it shares with the rest of the page. */
const thirtyReadsAfter = (chosen) => (client, wave) =>
  wave === chosen && Promise.all(Array.from({ length: 30 }, () => client.send({ url: requestUrl('systemusers') })));

/** A 429 for the first request that follows the create. */
function busyOnce() {
  let done = false;
  return (request, pass) => {
    if (done || isCreate(request)) return pass(request);
    done = true;
    return failure(429, 'Too many requests.', { headers: { 'Retry-After': '30' } });
  };
}

test.each([
  ['h2', 5],
  ['http/1.1', 10],
])('over %s the run takes %i waves at most', async (protocol, count) => {
  expect((await wavesOf(await openLab(), { protocol })).length).toBeLessThanOrEqual(count);
});

test.each([
  ['h2', 20],
  ['h3', 20],
  ['http/1.1', 6],
  ['', 6],
  [undefined, 6],
])('over %p, %i requests go at once, although more are ready', async (protocol, most) => {
  expect(widest(await wavesOf(await openLab(), { protocol, prompt: isReadBack }))).toBe(most);
});

test("beside the sample's 20, the page's other requests still go six at a time", async () => {
  const waves = await wavesOf(await openLab(), { protocol: 'h2', beside: thirtyReadsAfter(2) });
  expect(widest(waves)).toBeGreaterThan(6);
  expect(widest(waves)).toBeLessThanOrEqual(20);
  expect(widest(waves.map((wave) => wave.filter(isOther)))).toBe(6);
});

test('a 429 holds back the whole page, and the sample then goes on with six at a time', async () => {
  const options = { protocol: 'h2', intercept: busyOnce(), beside: thirtyReadsAfter(2) };
  const [, refused, ...later] = await wavesOf(await openLab(), options);
  expect(refused.length).toBeGreaterThan(6);
  expect(widest(later)).toBe(6);
  expect(later.flat().filter(isOther)).toHaveLength(30);
  expect(later.flat().filter(({ at }) => at < refused[0].at + 30_000)).toEqual([]);
});

test.each([
  [4, 6],
  [6, 20],
])('a run %i minutes after a pause sends %i at once', async (minutes, most) => {
  const lab = await openLab();
  const beside = (client, wave) => {
    if (wave !== 1) return;
    client.gate.pause(1000);
    lab.clock.advance(minutes * 60_000);
  };
  expect(widest(await wavesOf(lab, { protocol: 'h2', prompt: isReadBack, beside }))).toBe(most);
});

describe('a note that someone attaches during the run is found', () => {
  const isCheck = ({ url }) => url.includes('annotations?');
  const isLastPage = ({ url }) => url.includes('paging-cookie') && url.includes('page%3D%223%22');
  const later = () => new Promise((resolve) => setTimeout(resolve, 50));

  async function run(intercept) {
    const lab = await openLab();
    const attach = async () => {
      const { accountid } = (await lab.send('GET', 'accounts?$select=name')).value[0];
      await lab.send('POST', 'annotations', {
        subject: 'Mine',
        'objectid_account@odata.bind': `/accounts(${accountid})`,
      });
    };
    const tab = await lab.openTab({ protocol: 'h2', intercept: intercept(attach) }).run();
    expect([tab.cleanUp.outcome, tab.questions]).toEqual(['declined', [[{ kind: 'notes', names: ['Mine'] }]]]);
    return tab.requests.filter(isCheck).length / 2;
  }

  test('by the look that leaves behind the last step', async () => {
    let attached;
    const looks = await run((attach) => async (request, pass) => {
      if (isCheck(request)) await (attached ??= attach().then(later));
      return pass(request);
    });
    expect(looks).toBe(1);
  });

  test('by a second look, where a step outlasts the first', async () => {
    const looks = await run((attach) => async (request, pass) => {
      if (isLastPage(request)) await later().then(attach);
      return pass(request);
    });
    expect(looks).toBe(2);
  });
});
