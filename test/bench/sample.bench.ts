import { statSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, print, report, useBench } from './harness';

const bench = useBench();

/** Runs in the page. It counts requests in flight, and on demand lets only one out at a time. */
function watchFetch() {
  const send = window.fetch;
  const watch = (window.watch = { oneAtATime: false, inFlight: 0, most: 0, requests: 0, busy: 0 });
  let queue = Promise.resolve();
  const counted = async (...request) => {
    const started = performance.now();
    watch.requests++;
    watch.most = Math.max(watch.most, ++watch.inFlight);
    const response = await send(...request);
    await response.clone().arrayBuffer();
    watch.inFlight--;
    watch.busy += performance.now() - started;
    return response;
  };
  window.fetch = (...request) =>
    watch.oneAtATime ? (queue = queue.then(() => counted(...request))) : counted(...request);
}

/** Runs in the page: from the click until the status has its summary. */
async function runSample(oneAtATime) {
  const { watch } = window;
  Object.assign(watch, { oneAtATime, most: 0, requests: 0, busy: 0 });
  const summary = () => /\d+ passed, \d+ failed/.exec(document.querySelector('[role=status]').textContent)?.[0];
  const started = performance.now();
  [...document.querySelectorAll('button')].find((button) => button.textContent === 'Run sample').click();
  await new Promise((resolve) => {
    const observer = new MutationObserver(() => watch.requests && summary() && resolve(observer.disconnect()));
    observer.observe(document.querySelector('[role=status]'), { subtree: true, childList: true, characterData: true });
  });
  return { ...watch, milliseconds: performance.now() - started, summary: summary() };
}

test('the whole sample', async () => {
  const { frame } = await bench.open(await bench.serve({ latency: 100 }), { initScript: watchFetch });
  const runs = [];
  async function run(oneAtATime) {
    await frame.getByRole('button', { name: 'Run sample' }).click({ trial: true });
    runs.push(await frame.evaluate(runSample, oneAtATime));
    expect(runs.at(-1).summary).toMatch(/ 0 failed$/);
    return runs.at(-1);
  }
  const { ours, serial } = await alternate({
    ours: async () => (await run(false)).milliseconds,
    // Only the requests' own time counts on this side, so it pays nothing for our drawing.
    serial: async () => (await run(true)).busy,
  });
  expect(new Set(runs.map(({ requests }) => requests)).size).toBe(1);
  print(`The whole sample with its clean-up, ${runs[0].requests} requests at 100 ms latency`);
  report('Query Lab', ours, 'ms');
  report('the same requests, one at a time', serial, 'ms');
  report('times as fast', serial / ours, '×', { atLeast: 3 });
  report('most requests in flight', Math.max(...runs.map(({ most }) => most)), '', { atMost: 6 });
});

test('the size of the web resources', () => {
  const sizes = ['index.html', 'querylab.js'].map(
    (name) => statSync(join(__dirname, '../../webresources/qlab_', name)).size,
  );
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  print('The two web resources');
  report('together', sizes[0] + sizes[1], 'bytes', { atMost: 1_400_000 });
});
