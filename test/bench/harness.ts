/** What the benchmarks share: an org in a process of its own, a browser, and alternating rounds. */
import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { cpus } from 'node:os';
import { join } from 'node:path';
import { launchBrowser, openApp } from '../support/browser';
import { DIST } from '../support/built';
import { startFront } from '../support/front';

jest.setTimeout(30 * 60_000);

const ROUNDS = Number(process.env.QUERY_LAB_ROUNDS ?? 5);

export const COLUMNS = [
  'fullname',
  'emailaddress1',
  'telephone1',
  'jobtitle',
  'address1_city',
  'annualincome',
  'birthdate',
  'createdon',
];
export const ODATA = `contacts?$select=${COLUMNS}`;
export const FETCHXML = `<fetch><entity name="contact">${COLUMNS.map((name) => `<attribute name="${name}"/>`).join('')}</entity></fetch>`;

export const print = (line) => process.stdout.write(`${line}\n`);

export const median = (values) => [...values].sort((a, b) => a - b)[Math.floor(values.length / 2)];

/** Runs every side once in each round, in an order that rotates, after one round to warm up. Gives their medians. */
export async function alternate(sides) {
  const names = Object.keys(sides);
  const times = Object.fromEntries(names.map((name) => [name, []]));
  for (let round = 0; round <= ROUNDS; round++) {
    for (let turn = 0; turn < names.length; turn++) {
      const name = names[(round + turn) % names.length];
      const time = await sides[name]();
      if (round > 0) times[name].push(time);
    }
  }
  return Object.fromEntries(names.map((name) => [name, median(times[name])]));
}

const shown = (value) => value.toLocaleString('en-US', { maximumFractionDigits: value < 100 ? 2 : 0 });

/** One line of the report. A missed aim is printed, and fails nothing: times depend on the machine. */
export function report(what, value, unit, { atLeast = -Infinity, atMost = Infinity } = {}) {
  const aim = Number.isFinite(atLeast)
    ? `at least ${shown(atLeast)}`
    : Number.isFinite(atMost) && `at most ${shown(atMost)}`;
  const verdict = aim ? `  (${aim}: ${value >= atLeast && value <= atMost ? 'reached' : 'MISSED'})` : '';
  print(`  ${what.padEnd(62)}${shown(value).padStart(9)} ${unit}${verdict}`);
}

/** Gives a benchmark file its browser, and closes each benchmark's orgs and tabs after it. */
export function useBench() {
  let browser;
  let closers = [];
  beforeAll(async () => {
    browser = await launchBrowser();
    print(`Chromium ${browser.version()}, ${cpus().length} × ${cpus()[0].model}, medians of ${ROUNDS} rounds`);
  });
  afterEach(async () => {
    for (const close of closers.reverse()) await close();
    closers = [];
  });
  afterAll(() => browser.close());

  async function serve({ rows = 0, latency = 0, metadata = undefined }) {
    const started = performance.now();
    const flags = ['--port', '0', '--rows', String(rows), '--latency', String(latency)];
    if (metadata) flags.push('--metadata', metadata);
    const child = spawn(process.execPath, [join(DIST, 'cli.js'), 'serve', ...flags], {
      stdio: ['ignore', 'pipe', 'inherit'],
    });
    closers.push(() => child.kill());
    const output = String((await once(child.stdout, 'data'))[0]);
    const [appUrl, serviceRoot] = output.match(/http:\S+/g);
    return { appUrl, serviceRoot, startMilliseconds: performance.now() - started };
  }

  /** The same org, behind a front that speaks `protocol`. */
  async function behindFront({ appUrl }, protocol) {
    const front = await startFront(appUrl, protocol);
    closers.push(front.close);
    return front;
  }

  async function open({ appUrl }, { fragment, initScript } = {}) {
    const context = await browser.newContext({ viewport: { width: 1366, height: 768 }, ignoreHTTPSErrors: true });
    closers.push(() => context.close());
    if (initScript) await context.addInitScript(initScript);
    return { context, ...(await openApp(context, appUrl, { fragment })) };
  }

  return { serve, behindFront, open };
}
