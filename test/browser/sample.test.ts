import { consoleOutput } from '../../src/sample/output';
import { STEPS } from '../../src/sample/steps/sections';
import { openLab } from '../sample/lab';
import { axeViolations, openApp, useBrowser } from '../support/browser';

const browser = useBrowser();
const ALL_PASSED = `${STEPS.length} passed, 0 failed, 0 skipped`;

const button = (frame, name) => frame.getByRole('button', { name });
const summary = (frame) => frame.getByRole('status').filter({ hasText: 'passed' }).textContent({ timeout: 60_000 });

async function runSample(frame) {
  await button(frame, 'Run sample').click();
  return summary(frame);
}

test('from the sitemap, by keyboard, it prints the console output and leaves the org as it was', async () => {
  const { page, frame, org, problems } = await browser.openPage();
  const before = org.snapshot();
  await button(frame, 'Run sample').waitFor();
  expect(await axeViolations(frame)).toEqual([]);
  await frame.getByRole('tab', { name: 'Sample' }).focus();
  await page.keyboard.press('Tab');
  await page.keyboard.press('Enter');
  expect(await summary(frame)).toBe(ALL_PASSED);
  await frame.locator('button:focus', { hasText: 'Run sample' }).waitFor();
  for (const key of ['Tab', 'Tab', 'Enter']) await page.keyboard.press(key);

  // The conformance tests hold this text to Microsoft's recording.
  const output = await frame.getByRole('log').innerText();
  expect(output).toBe(consoleOutput((await (await openLab()).openTab().run()).results));
  expect(output).toContain('Page 2 of 3:\n    1) Nancy Anderson (sample), Logistics Specialist, $63,500.00\n');
  expect(org.snapshot()).toEqual(before);

  await button(frame, 'FetchXML queries').press('Enter');
  expect(await frame.locator(':focus').textContent()).toBe('FetchXML queries');
  await frame.getByRole('article', { name: 'Query in FetchXML' }).getByRole('button', { name: 'HTTP' }).click();
  expect(await axeViolations(frame)).toEqual([]);
  expect(problems).toEqual([]);
});

test.each([
  ['online', 20_000],
  ['onprem', 0],
  ['onprem', 20_000],
])('on %s with %i rows none fails, and the rows are afterwards those of before', async (kind, rows) => {
  const { frame, org, problems } = await browser.openPage({ org: kind, rows, viewport: { width: 800, height: 600 } });
  const before = JSON.stringify(org.snapshot());
  expect(await runSample(frame)).toMatch(kind === 'online' ? ALL_PASSED : /^\d\d passed, 0 failed, \d skipped$/);
  expect(JSON.stringify(org.snapshot()) === before).toBe(true);
  expect((await frame.getByText('already in the org', { exact: true }).count()) > 0).toBe(rows > 0);
  expect(await frame.locator('.sample-guide').evaluate((guide) => guide.scrollWidth - guide.clientWidth)).toBe(0);
  expect(await axeViolations(frame)).toEqual([]);
  expect(problems).toEqual([]);
});

test.each(['online', 'onprem'])("on %s, in a tab of its own, it runs with none of the org's scripts", async (kind) => {
  const { page, clientUrl, org, problems } = await browser.openPage({ org: kind });
  const before = org.snapshot();
  const scripts = [];
  page.on('request', (request) => request.resourceType() === 'script' && scripts.push(request.url()));
  await page.goto(`${clientUrl}/WebResources/qlab_/index.html`);
  expect(await runSample(page)).toContain(' 0 failed');
  expect(scripts).toEqual([`${clientUrl}/WebResources/qlab_/querylab.js`]);
  expect(org.snapshot()).toEqual(before);
  expect(problems).toEqual([]);
});

test('it needs no secure context, not even to copy', async () => {
  const initScript = () => {
    for (const name of ['randomUUID', 'subtle']) delete Crypto.prototype[name];
    for (const name of ['clipboard', 'locks']) delete Navigator.prototype[name];
    document.addEventListener('copy', () => (window.copied = document.activeElement.value));
  };
  const { frame, org, problems } = await browser.openPage({ org: 'onprem', initScript });
  const before = org.snapshot();
  const left = () => [crypto.randomUUID, crypto.subtle, navigator.clipboard, navigator.locks].filter(Boolean).length;
  expect(await frame.evaluate(left)).toBe(0);
  expect(await runSample(frame)).toContain(' 0 failed');
  await button(frame, 'Copy report').click();
  expect(await frame.evaluate(() => window.copied)).toContain(`Org version: ${org.profile.version}`);
  expect(org.snapshot()).toEqual(before);
  expect(problems).toEqual([]);
});

/** Browsers may name no protocol for what they take from their cache. */
function asIfCached() {
  const { get } = Object.getOwnPropertyDescriptor(PerformanceResourceTiming.prototype, 'nextHopProtocol');
  Object.defineProperty(PerformanceResourceTiming.prototype, 'nextHopProtocol', {
    get() {
      return this.name.includes('/WebResources/') ? '' : get.call(this);
    },
  });
}

test.each([
  ['', undefined],
  [', even from the cache', asIfCached],
])('over HTTP/2 it sends more than six requests at once%s', async (_, initScript) => {
  const { frame, org, front, problems } = await browser.openOverHttp2({ latency: 200, initScript });
  const before = org.snapshot();
  expect(await runSample(frame)).toBe(ALL_PASSED);
  const { most } = await front.takeTraffic();
  expect(most).toBeGreaterThan(6);
  expect(most).toBeLessThanOrEqual(20);
  expect(org.snapshot()).toEqual(before);
  expect(problems).toEqual([]);
});

test('two tabs that start together both pass', async () => {
  const { frame, context, appUrl, org } = await browser.openPage({ latency: 50 });
  const before = org.snapshot();
  const other = await openApp(context, appUrl);
  expect(await Promise.all([runSample(frame), runSample(other.frame)])).toEqual([ALL_PASSED, ALL_PASSED]);
  expect(org.snapshot()).toEqual(before);
});

test('after a tab is closed in mid-run, the next visit offers to delete the records', async () => {
  const { page, frame, context, appUrl, org } = await browser.openPage({ latency: 300 });
  const before = org.snapshot();
  const readBack = page.waitForRequest(/accounts\(/);
  await button(frame, 'Run sample').click();
  await readBack;
  await page.close();
  expect(org.snapshot()).not.toEqual(before);

  const next = await openApp(context, appUrl);
  await next.frame.getByText('Sample records remain').waitFor();
  expect(await axeViolations(next.frame)).toEqual([]);
  await button(next.frame, 'Delete sample records').click();
  await next.frame.getByText('Records deleted').waitFor();
  expect(org.snapshot()).toEqual(before);
});

test('a failure appears in the one alert, which leads to its step', async () => {
  const { page, frame } = await browser.openPage();
  await page.route(/\/\$count$/, (route) => route.fulfill({ body: '8' }));
  expect(await runSample(frame)).toContain(' 1 failed');
  await frame.getByRole('alert').getByRole('button').click();
  expect(await frame.locator(':focus').textContent()).toBe('Get a count alone');
  expect(await axeViolations(frame)).toEqual([]);
});
