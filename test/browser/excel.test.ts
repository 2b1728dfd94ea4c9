import { readFileSync } from 'node:fs';
import { unzip } from '../results/export/readers';
import { useBrowser } from '../support/browser';

const ROWS = 12_000;
const browser = useBrowser();

async function afterRun(initScript, query = 'contacts?$select=contactid,fullname') {
  const opened = await browser.openPage({ rows: ROWS, fragment: '#workbench', initScript });
  const { page, frame } = opened;
  const click = (name) => frame.getByRole('button', { name, exact: true }).click();
  const workers = [];
  page.on('worker', (worker) => workers.push(new Promise((closed) => worker.on('close', closed))));
  await frame.getByRole('textbox', { name: 'Query' }).fill(query);
  await click('Run');
  await frame.getByText('5,000 rows').waitFor();
  return { ...opened, click, workers };
}

async function expectEveryRow({ page, org, click }) {
  const [download] = await Promise.all([page.waitForEvent('download'), click('Export Excel')]);
  const files = await unzip(new Blob([readFileSync(await download.path())]));
  const cells = files['xl/worksheets/sheet1.xml'].matchAll(/<t>([^<]*)<\/t>/g);
  expect(Array.from(cells, ([, text]) => text).slice(2)).toEqual(
    org.snapshot().contact.flatMap(({ contactid, fullname }) => [contactid, fullname]),
  );
}

/** Runs in the page: a policy that is stricter than the org's own. */
function refuseWorkers() {
  addEventListener('DOMContentLoaded', () => {
    const policy = { httpEquiv: 'Content-Security-Policy', content: "worker-src 'none'" };
    document.head.append(Object.assign(document.createElement('meta'), policy));
  });
}

test('under the strict policy a worker compresses the file, and then ends', async () => {
  const opened = await afterRun();
  await expectEveryRow(opened);
  expect(await Promise.all(opened.workers)).toHaveLength(1);
  expect(opened.problems).toEqual([]);
});

test('where a policy refuses workers, the page compresses the file itself', async () => {
  const opened = await afterRun(refuseWorkers);
  await expectEveryRow(opened);
  expect(opened.problems).toContainEqual(expect.stringContaining('Policy violation: worker-src'));
  expect(opened.problems).not.toContainEqual(expect.stringContaining('Uncaught'));
});

test('Stop ends the worker', async () => {
  const { page, frame, click, workers, problems } = await afterRun();
  await page.route(/skiptoken/, () => undefined);
  await click('Export Excel');
  await frame.getByText('5,000 rows written').waitFor();
  await click('Stop');
  await frame.getByText('no file was written').waitFor();
  expect(await Promise.all(workers)).toHaveLength(1);
  expect(problems).toEqual([]);
});

test('a worker that fails on the way gives an error, and no file', async () => {
  const { page, frame, click, workers, problems } = await afterRun();
  const held = new Promise((resolve) => page.route(/skiptoken/, resolve, { times: 1 }));
  await click('Export Excel');
  await frame.getByText('5,000 rows written').waitFor();
  await page.workers()[0].evaluate('setTimeout(() => reportError(new Error("Out of memory")), 50); undefined');
  await workers[0];
  await (await held).continue();
  expect(await frame.getByRole('alert').textContent()).toMatch(/no file was written.*could not compress/);
  expect(problems).toEqual([]);
});

test('a column that first appears on the last page gets its heading', async () => {
  const { page, org, click, workers, problems } = await afterRun(undefined, 'contacts');
  const last = org.snapshot().contact.at(-1).contactid;
  await page.route(/\/contacts\?/, async (route) => {
    const json = await (await route.fetch()).json();
    if (json.value.at(-1)?.contactid === last) json.value.at(-1).new_late = 'Late value';
    await route.fulfill({ json });
  });
  const [download] = await Promise.all([page.waitForEvent('download'), click('Export Excel')]);
  const sheet = (await unzip(new Blob([readFileSync(await download.path())])))['xl/worksheets/sheet1.xml'];
  const [, letters] = /<c r="([A-Z]+)1"[^>]*><is><t>new_late</.exec(sheet);
  expect(sheet).toContain(`<c r="${letters}${ROWS + 1}" t="inlineStr"><is><t>Late value<`);
  expect(sheet.match(/<row /g)).toHaveLength(org.snapshot().contact.length + 1);
  expect(await Promise.all(workers)).toHaveLength(2);
  expect(problems).toEqual([]);
});
