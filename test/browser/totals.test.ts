import { execFile } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { axeViolations, useBrowser } from '../support/browser';
import { DIST } from '../support/built';

const ROWS = 120_000;
const BY_TITLE = 'contacts?$apply=groupby((jobtitle),aggregate($count as n,annualincome with sum as income))';
const browser = useBrowser();

test('the page and the command give the exact count of 120,000 contacts, and their totals by job title', async () => {
  const { page, frame, org, serviceRoot, problems } = await browser.openPage({ rows: ROWS, fragment: '#workbench' });
  const totals = new Map();
  for (const { jobtitle = null, annualincome = 0 } of org.snapshot().contact) {
    const { n = 0, income = 0 } = totals.get(jobtitle) ?? {};
    totals.set(jobtitle, { jobtitle, n: n + 1, income: income + Number(annualincome) });
  }
  const button = (name) => frame.getByRole('button', { name, exact: true });
  const editor = frame.getByRole('textbox', { name: 'Query' });
  const status = frame.getByRole('region', { name: 'Results' }).getByRole('status');
  const command = async (...args) =>
    (await promisify(execFile)(process.execPath, [join(DIST, 'cli.js'), 'query', '--url', serviceRoot, ...args]))
      .stdout;

  await editor.fill('contacts');
  await button('Count rows').click();
  await status.getByText('Exactly 120,000 rows').waitFor();
  expect(await command('--count', 'contacts')).toBe(`${ROWS}\n`);

  await editor.fill(BY_TITLE);
  await button('Run').click();
  await frame.getByText(/^Merged from 3 parts\. As written, the query would fail in your own code/).waitFor();
  await frame.getByRole('checkbox', { name: 'Formatted values' }).uncheck();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export JSON').click()]);
  const file = readFileSync(await download.path(), 'utf8');
  expect(new Map(JSON.parse(file).map((row) => [row.jobtitle, row]))).toEqual(totals);
  expect(await command('--format', 'json', '--raw', BY_TITLE)).toBe(file);

  for (const width of [1366, 800]) {
    await page.setViewportSize({ width, height: 768 });
    expect((await button('Copy link').boundingBox()).y).toBe((await button('Run').boundingBox()).y);
    expect(await axeViolations(frame)).toEqual([]);
  }
  expect(problems).toEqual([]);
}, 180_000);
