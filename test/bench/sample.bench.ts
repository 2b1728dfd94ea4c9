import { statSync } from 'node:fs';
import { join } from 'node:path';
import { STEPS } from '../../src/sample/steps/sections';
import { alternate, print, report, useBench } from './harness';
import { BODIES, runInSequence } from './in-sequence';

const bench = useBench();

/** Runs in the page: from the click until the status has its summary, which follows the clean-up. */
async function runSample() {
  const status = document.querySelector('[role=status]');
  const started = performance.now();
  const summary = await new Promise((resolve) => {
    const observer = new MutationObserver(() => {
      if (!/\d+ passed/.test(status.textContent)) return;
      observer.disconnect();
      resolve(status.textContent);
    });
    observer.observe(status, { subtree: true, childList: true, characterData: true });
    [...document.querySelectorAll('button')].find((button) => button.textContent === 'Run sample').click();
  });
  return { milliseconds: performance.now() - started, summary };
}

test.each([
  ['HTTP/2', 'h2', { atLeast: 3.5 }, { atMost: 20 }],
  ['HTTP/1.1', 'http/1.1', {}, { atMost: 6 }],
])('the whole sample over %s', async (name, protocol, aim, limit) => {
  const front = await bench.behindFront(await bench.serve({ latency: 100 }), protocol);
  const { frame } = await bench.open(front);
  let requests;
  let most = 0;
  async function start() {
    await frame.getByRole('button', { name: 'Run sample' }).click({ trial: true });
    await front.takeTraffic();
  }
  const { ours, sequence } = await alternate({
    async ours() {
      await start();
      const { milliseconds, summary } = await frame.evaluate(runSample);
      expect(summary).toBe(`${STEPS.length} passed, 0 failed, 0 skipped`);
      await frame.getByText('Records deleted').waitFor();
      const traffic = await front.takeTraffic();
      [requests, most] = [traffic.requests, Math.max(most, traffic.most)];
      return milliseconds;
    },
    async sequence() {
      await start();
      const milliseconds = await frame.evaluate(runInSequence, BODIES);
      expect(await front.takeTraffic()).toEqual({ requests: 28, most: 1 });
      return milliseconds;
    },
  });
  print(`The whole sample with its clean-up, over ${name} at 100 ms latency`);
  report(`Query Lab, ${requests} requests`, ours, 'ms');
  report("the 28 requests of Microsoft's present sample, in sequence", sequence, 'ms');
  report('times as fast', sequence / ours, '×', aim);
  report('most requests in flight', most, '', limit);
});

test('the size of the web resources', () => {
  const sizes = ['index.html', 'querylab.js'].map(
    (name) => statSync(join(__dirname, '../../webresources/qlab_', name)).size,
  );
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  print('The two web resources');
  report('together', sizes[0] + sizes[1], 'bytes', { atMost: 1_400_000 });
});
