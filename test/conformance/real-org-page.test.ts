import { readFileSync } from 'node:fs';
import { importMetadata } from '../../src/local-org/schema/import/import';
import { STEPS } from '../../src/sample/steps/sections';
import { savePersonalView } from '../../src/web-api/save-view';
import { readView } from '../../src/web-api/views';
import { useBrowser } from '../support/browser';
import { openQueryOrg } from '../support/queries';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';

describeWithShared('the page on real tables', () => {
  const { tables } = importMetadata(readFileSync(REAL_METADATA));
  const browser = useBrowser();

  test('the sample passes from the sitemap and in a tab of its own, and leaves no row behind', async () => {
    const { page, frame, clientUrl, org, problems } = await browser.openPage({ tables, rows: 100 });
    const before = org.snapshot();
    async function expectToPass(host) {
      await host.getByRole('button', { name: 'Run sample' }).click();
      const summary = host.getByRole('status').filter({ hasText: 'passed' });
      expect(await summary.textContent({ timeout: 60_000 })).toBe(`${STEPS.length} passed, 0 failed, 0 skipped`);
      expect(org.snapshot()).toEqual(before);
    }
    await expectToPass(frame);
    await page.goto(`${clientUrl}/WebResources/qlab_/index.html`);
    await expectToPass(page);
    expect(problems).toEqual([]);
  });

  test('every real view is saved as it is, but for a key that it lacks, and its layout names what it selects', async () => {
    const org = await openQueryOrg({ tables });
    const views = readRealQueries().filter(({ kind, text }) => kind === 'view' && !text.includes('isquickfindfields'));
    expect(views.length).toBeGreaterThan(250);
    for (const { text } of views) {
      const view = await savePersonalView(org, { name: 'Copy', xml: text });
      const xml = await readView(org.client, view);
      if (!view.changes.length) expect(xml).toBe(text.trim());
      for (const change of view.changes) expect(change).toMatch(/was added, which the app needs|^With the key/);
      const [{ layoutxml }] = await org.rows(`userqueries(${view.id})?$select=layoutxml`);
      const cells = [...layoutxml.matchAll(/<cell name="(.*?)"/g)].map(([, name]) => name);
      expect((await org.table(xml)).names).toEqual(expect.arrayContaining(cells));
    }
  });
});
