import { readFileSync } from 'node:fs';
import { readExcel } from '../results/export/readers';
import { axeViolations, frameOf, openApp, useBrowser } from '../support/browser';

const browser = useBrowser();
const INCOMES = 'contacts?$select=fullname,annualincome,jobtitle';

function controlsOf(page, frame) {
  const button = (name) => frame.getByRole('button', { name, exact: true });
  const editor = frame.getByRole('textbox', { name: 'Query' });
  const grid = frame.getByRole('grid');
  return {
    button,
    editor,
    grid,
    tabs: frame.getByRole('tablist', { name: 'Queries' }).getByRole('tab'),
    heading: (name) => grid.getByRole('columnheader', { name, exact: true }),
    cell: (row, column) => grid.locator(`[aria-rowindex="${row + 1}"] [aria-colindex="${column}"]`),
    async run(text) {
      if (text) await editor.fill(text);
      await button('Run').click();
      await grid.locator('[data-display-name]').first().waitFor();
    },
    async command(name) {
      await button('Queries').click();
      await frame.getByRole('menuitem', { name }).click();
    },
    async download(name) {
      const [download] = await Promise.all([page.waitForEvent('download'), button(name).click()]);
      return readFileSync(await download.path());
    },
    /** No axe-core violation, and the focus is on something that can hold it. */
    async expectSound() {
      expect(await axeViolations(frame)).toEqual([]);
      expect(await frame.evaluate(() => document.activeElement.matches('body, :disabled'))).toBe(false);
    },
  };
}

async function openWorkbench(options) {
  const opened = await browser.openPage({ fragment: '#workbench', ...options });
  return { ...opened, ...controlsOf(opened.page, opened.frame) };
}

describe.each([1366, 800])('at %i pixels', (width) => {
  const viewport = { width, height: 768 };

  test('three queries are kept until tomorrow, and one is shared through a file', async () => {
    const { page, frame, context, appUrl, problems, button, editor, command, ...controls } = await openWorkbench({
      viewport,
    });
    const texts = ['contacts?$top=1', 'accounts?$top=2', 'tasks?$top=3'];
    for (const text of texts) {
      await (text === texts[0] ? editor : button('New query')).click();
      await frame.waitForFunction(() => document.activeElement.matches('[role=textbox]'));
      await page.keyboard.insertText(text);
    }
    await controls.tabs.first().dblclick();
    await page.keyboard.insertText('People');
    await page.keyboard.press('Enter');
    await button('Queries').click();
    await controls.expectSound();
    await page.keyboard.press('Enter');
    await controls.expectSound();
    await button('Save').click();
    await command('Saved queries');
    await controls.expectSound();
    const buffer = await controls.download('Export to file');
    await page.close({ runBeforeUnload: true });

    const tomorrow = await openApp(context, appUrl, { fragment: '#workbench' });
    const again = controlsOf(tomorrow.page, tomorrow.frame);
    await again.editor.waitFor();
    expect(await again.tabs.allTextContents()).toEqual(['People', 'accounts', 'tasks']);
    for (const [index, text] of texts.entries()) {
      await again.tabs.nth(index).click();
      await again.editor.getByText(text).waitFor();
    }
    await tomorrow.page.keyboard.press('Delete');
    await again.editor.getByText(texts[1]).waitFor();
    await again.expectSound();

    const colleague = await openApp(await browser.newContext({ viewport }), appUrl, { fragment: '#workbench' });
    const theirs = controlsOf(colleague.page, colleague.frame);
    await theirs.command('Saved queries');
    const [chooser] = await Promise.all([
      colleague.page.waitForEvent('filechooser'),
      theirs.button('Import from file').click(),
    ]);
    await chooser.setFiles({ name: 'queries.json', mimeType: 'application/json', buffer });
    await colleague.frame.getByRole('button', { name: /^People/ }).click();
    await theirs.editor.getByText(texts[0]).waitFor();
    expect([...problems, ...tomorrow.problems, ...colleague.problems]).toEqual([]);
  });

  test('the grid is sorted, filtered, arranged and summed, and the sort goes into the query', async () => {
    const opened = await openWorkbench({ viewport, rows: 6000 });
    const { page, frame, org, problems, button, editor, grid, heading, cell, run, expectSound } = opened;
    await run(INCOMES);
    await heading('annualincome').click();
    await heading('annualincome').click();
    await frame.getByText('Only the 5,000 rows loaded so far were sorted').waitFor();
    await expectSound();
    await button('Sort in the query').click();
    await editor.getByText('desc').waitFor();
    await frame.locator('[aria-sort]').waitFor({ state: 'detached' });
    await frame.getByRole('checkbox', { name: 'Formatted values' }).uncheck();
    const [most, next] = org
      .snapshot()
      .contact.map(({ annualincome }) => Number(annualincome ?? 0))
      .sort((a, b) => b - a);
    expect(Number(await cell(1, 2).textContent())).toBe(most);

    await cell(1, 2).click();
    await cell(2, 2).click({ modifiers: ['Shift'] });
    await frame.getByText(`Count 2 · Sum ${(most + next).toLocaleString('en-US')}`).waitFor();
    await heading('jobtitle').dragTo(heading('fullname'));
    await heading('annualincome').click({ button: 'right' });
    await expectSound();
    await frame.getByRole('menuitem', { name: 'Hide column' }).click();
    expect(await grid.getByRole('columnheader').allTextContents()).toEqual(['jobtitle', 'fullname']);
    await page.keyboard.press('Shift+F10');
    await frame.getByRole('menu').waitFor();
    await page.keyboard.press('Escape');
    await button('Columns').click();
    await expectSound();
    await page.keyboard.press('Escape');

    await button('Load all').click();
    await frame.getByText('6,000 rows').waitFor();
    await expectSound();
    await frame.getByRole('searchbox', { name: 'Filter rows' }).fill('buyer');
    const buyers = org.snapshot().contact.filter(({ jobtitle }) => jobtitle?.includes('Buyer')).length;
    await frame.getByRole('status').getByText(`${buyers} of 6,000 rows`).waitFor();
    expect(await grid.getAttribute('aria-rowcount')).toBe(String(buyers + 1));
    expect(await frame.locator('.workbench-main').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);
    expect(problems).toEqual([]);
  });

  test('one record is read whole, and opened in the app', async () => {
    const { frame, context, org, problems, button, grid, run, expectSound } = await openWorkbench({
      viewport,
      rows: 20,
    });
    await run('<fetch><entity name="contact"><attribute name="emailaddress1" /></entity></fetch>');
    await grid.locator('[aria-rowindex="3"]').click({ position: { x: 40, y: 10 } });
    const dialog = frame.getByRole('dialog', { name: 'Row 2 of 20' });
    await dialog.getByRole('checkbox', { name: 'All columns' }).check();
    const valueOf = (name) => dialog.getByRole('row', { name }).getByRole('cell').first().textContent();
    const id = await valueOf(/^Contact contactid/);
    const { fullname } = org.snapshot().contact.find(({ contactid }) => contactid === id);
    expect(await valueOf(/^Full Name/)).toBe(fullname);
    await expectSound();
    const [record] = await Promise.all([
      context.waitForEvent('page'),
      dialog.getByRole('link', { name: 'Open in the app' }).click(),
    ]);
    await record.getByRole('heading', { name: fullname }).waitFor();
    await record.close();
    await button('Close').click();
    await expectSound();
    expect(problems).toEqual([]);
  });

  test('a view is copied, changed in the editor and the grid, and saved back', async () => {
    const opened = await openWorkbench({ viewport, rows: 20 });
    const { page, frame, org, problems, button, editor, grid, heading, run, expectSound } = opened;
    await button('Open view').click();
    await frame.getByRole('button', { name: /^Active Accounts/ }).click();
    await button('Save as view').click();
    await frame.getByRole('textbox', { name: 'View name' }).fill('Active Accounts');
    await button('Save').click();
    await button('Keep both').waitFor();
    await expectSound();
    await frame.getByRole('textbox', { name: 'View name' }).fill('Mine');
    await button('Save').click();
    await frame.getByText(/^Saved “Mine”/).waitFor();

    await editor.click();
    await page.keyboard.press('Control+Home');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.press('ArrowDown');
    await page.keyboard.insertText('<attribute name="revenue" />');
    await run();
    await heading('telephone1').dragTo(heading('name'));
    const shown = await grid.getByRole('columnheader').allTextContents();
    expect([shown[0], shown.at(-1)]).toEqual(['telephone1', 'revenue']);
    await button('Update view').click();
    await frame.getByText(/^Updated “Mine”/).waitFor();
    await expectSound();
    const [{ fetchxml, layoutxml }] = org.snapshot().userquery;
    expect(fetchxml).toContain('revenue');
    expect([...layoutxml.matchAll(/<cell name="(.*?)"/g)].map(([, name]) => name)).toEqual(shown);
    expect(problems).toEqual([]);
  });

  test("the org's groups are charted and saved, and exported under their display names", async () => {
    const { frame, org, problems, button, run, download, expectSound } = await openWorkbench({ viewport, rows: 300 });
    await run('contacts?$apply=groupby((jobtitle),aggregate($count as n))');
    await frame.getByRole('tab', { name: 'Chart' }).click();
    const buyers = org.snapshot().contact.filter(({ jobtitle }) => jobtitle === 'Buyer').length;
    await frame.getByRole('img', { name: new RegExp(`^Buyer\\D+${buyers}$`) }).waitFor();
    expect(String(await download('Save SVG'))).toContain('Count by Job Title');
    await frame.getByRole('checkbox', { name: 'Display names' }).check();
    const { cells } = await readExcel(new Blob([await download('Export Excel')]));
    expect([cells[0], cells.find(([job]) => job === 'Buyer')]).toEqual([
      ['Job Title', 'Count'],
      ['Buyer', buyers],
    ]);
    await frame.getByText(/^Exported/).waitFor();
    expect(await button('Export Excel').evaluate((each) => each === document.activeElement)).toBe(true);
    await button('Dismiss').click();
    await expectSound();
    expect(problems).toEqual([]);
  });
});

test('three browser tabs each keep their own text through a reload', async () => {
  const { context, appUrl, ...first } = await openWorkbench();
  const texts = ['contacts?$top=1', 'accounts?$top=2', 'tasks?$top=3'];
  const pages = [];
  for (const text of texts) {
    const { page, frame } = pages.length ? await openApp(context, appUrl, { fragment: '#workbench' }) : first;
    await controlsOf(page, frame).editor.fill(text);
    pages.push(page);
  }
  for (const [index, page] of pages.entries()) {
    await page.reload();
    const { editor, tabs } = controlsOf(page, await frameOf(page));
    await editor.getByText(texts[index]).waitFor();
    await editor.fill(`${texts[index]}0`);
    expect((await tabs.allTextContents()).sort()).toEqual(['accounts', 'contacts', 'tasks']);
  }
});

test('keys act on the active cell after a click inside another, and the grid keeps its place', async () => {
  const { page, frame, button, grid, cell, run } = await openWorkbench({ rows: 2000 });
  await run('accounts?$select=name&$expand=contact_customer_accounts($select=fullname)');
  await cell(1, 2).getByRole('button').click();
  await frame.getByRole('dialog').getByRole('grid').waitFor();
  for (const key of ['Escape', 'ArrowDown', 'ArrowDown', 'Shift+F10', 'Enter']) await page.keyboard.press(key);
  await frame.getByRole('dialog', { name: /^Row 3 of/ }).waitFor();
  await button('Close').click();
  await grid.press('Control+End');
  const top = await grid.evaluate((each) => each.scrollTop);
  for (const name of ['JSON', 'Table']) await frame.getByRole('tab', { name, exact: true }).click();
  expect([top > 1000, await grid.evaluate((each) => each.scrollTop)]).toEqual([true, top]);
});

test.each(['in sight', 'out of sight'])('closing a tab that is %s frees its rows', async (where) => {
  const { page, frame, context, button, heading, run, tabs } = await openWorkbench({ rows: 30_000 });
  const devTools = await context.newCDPSession(page);
  async function liveBytes() {
    await devTools.send('HeapProfiler.collectGarbage');
    return (await devTools.send('Runtime.getHeapUsage')).usedSize;
  }
  await run('contacts?$select=fullname&$top=1');
  const before = await liveBytes();
  await button('New query').click();
  await run(`${INCOMES},createdon,birthdate,emailaddress1`);
  await button('Load all').click();
  await frame.getByText('30,000 rows').waitFor({ timeout: 60_000 });
  await heading('fullname').click();
  await frame.getByRole('searchbox', { name: 'Filter rows' }).fill('a');
  const loaded = await liveBytes();
  if (where === 'out of sight') await tabs.first().click();
  await tabs.last().getByTitle('Close tab').click();
  await frame.getByText('1 row').waitFor();
  expect((await liveBytes()) - before).toBeLessThan((loaded - before) / 4);
});

test('the toolbar has the ten buttons that it was released with, Count rows and the menu of Convert, and the tabs add two', async () => {
  const { frame, run } = await openWorkbench({ rows: 1 });
  await run(INCOMES);
  expect(await frame.locator('.toolbar').getByRole('button').allTextContents()).toEqual([
    'Run',
    'Stop',
    'Count rows',
    'Format',
    'Convert to FetchXML',
    '',
    'Copy as',
    'Open file',
    'Open view',
    'History',
    'Save as view',
    'Copy link',
  ]);
  expect(await frame.locator('.query-tabs').getByRole('button').count()).toBe(2);
});

test('the focus never drops to the body when the control that has it goes', async () => {
  const { page, frame, button, editor, grid, run } = await openWorkbench({ rows: 20, latency: 300 });
  async function expectFocusAfter(step) {
    await step();
    await page.waitForTimeout(100);
    expect([String(step), await frame.evaluate(() => document.activeElement.matches('body, :disabled'))]).toEqual([
      String(step),
      false,
    ]);
  }
  await expectFocusAfter(() => frame.getByRole('button', { name: /^Newest contacts/ }).click());
  await run();
  await expectFocusAfter(() => grid.press('Control+Enter'));
  await button('Run').click();
  await expectFocusAfter(() => button('Stop').click());
  await button('History').click();
  await expectFocusAfter(() => button('Clear history').click());
  await expectFocusAfter(() => page.keyboard.press('Escape'));
  await editor.fill(INCOMES);
  await button('Convert to FetchXML').click();
  await expectFocusAfter(() => button('Dismiss').click());
  await frame.getByRole('tab', { name: 'Sample' }).click();
  await expectFocusAfter(() =>
    frame
      .getByRole('button', { name: /^Open in workbench/ })
      .first()
      .click(),
  );
});
