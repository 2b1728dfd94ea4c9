import { readFileSync } from 'node:fs';
import { axeViolations, frameOf, useBrowser } from '../support/browser';

const browser = useBrowser();

const CONTACTS_IN_FETCHXML = `<fetch>
  <entity name="contact">
    <attribute name="contactid" />
    <attribute name="fullname" />
    <link-entity name="account" from="accountid" to="parentcustomerid" link-type="outer" alias="company">
      <attribute name="name" />
    </link-entity>
  </entity>
</fetch>`;

function controlsOf(frame) {
  const button = (name) => frame.getByRole('button', { name, exact: true });
  const editor = frame.getByRole('textbox', { name: 'Query' });
  const grid = frame.getByRole('grid');
  const status = frame.getByRole('status');
  return {
    button,
    editor,
    grid,
    text: async () => (await editor.locator('.cm-line').allTextContents()).join('\n'),
    async run(text) {
      await editor.fill(text);
      await button('Run').click();
      await status.getByText(/rows?$/).waitFor();
    },
    async loadAll() {
      await button('Load all').click();
      await frame.getByText('Loading…').waitFor({ state: 'detached', timeout: 100_000 });
      return Number(await grid.getAttribute('aria-rowcount')) - 1;
    },
  };
}

test('from a sample step: create its records, complete a column, take a fix, and load 100,000 rows', async () => {
  const { page, frame, org, problems } = await browser.openPage({ rows: 100_000 });
  const before = org.snapshot().contact;
  const { button, editor, grid, text, loadAll } = controlsOf(frame);

  await frame
    .getByRole('button', { name: /^Open in workbench/ })
    .first()
    .click();
  await button('Create sample records').click();
  await button('Delete sample records').waitFor();
  await button('Run').click();
  await grid.getByText('Yvonne McKay (sample)').waitFor();
  await button('Delete sample records').click();
  await button('Create sample records').waitFor();

  await editor.fill('');
  await editor.pressSequentially('contacts?$select=contactid,parentcustomerid,jobt');
  await frame.getByRole('option', { name: /jobtitle.*Job Title/ }).waitFor();
  expect(await axeViolations(frame)).toEqual([]);
  await page.keyboard.press('Enter');
  await frame.getByRole('button', { name: /_parentcustomerid_value/ }).click();
  expect(await text()).toBe('contacts?$select=contactid,_parentcustomerid_value,jobtitle');

  await page.keyboard.press('Control+Enter');
  await frame.getByText('5,000 rows').waitFor();
  expect(await loadAll()).toBe(100_000);

  await grid.hover();
  await page.mouse.wheel(0, 10_000_000);
  const lastRow = grid.locator('[aria-rowindex="100001"]');
  await lastRow.waitFor();
  const [row, box] = [await lastRow.boundingBox(), await grid.boundingBox()];
  expect(row.y + row.height).toBeLessThanOrEqual(box.y + box.height + 1);
  expect(before.map(({ contactid }) => contactid)).toContain(await lastRow.getByRole('gridcell').first().textContent());
  expect(await grid.getByRole('row').count()).toBeLessThan(60);
  expect(await axeViolations(frame)).toEqual([]);
  expect(problems).toEqual([]);
}, 300_000);

test.each(['online', 'onprem'])('OData and FetchXML load and export every row once on %s', async (kind) => {
  const { page, frame, org, problems } = await browser.openPage({ org: kind, rows: 12_000, fragment: '#workbench' });
  const ids = org
    .snapshot()
    .contact.map(({ contactid }) => contactid)
    .sort();
  const { button, run, loadAll } = controlsOf(frame);
  await frame.getByText('Start from an example').waitFor();
  expect(await axeViolations(frame)).toEqual([]);

  for (const query of ['contacts?$select=contactid,fullname&$orderby=lastname', CONTACTS_IN_FETCHXML]) {
    await run(query);
    expect(await loadAll()).toBe(12_000);
    const [download] = await Promise.all([page.waitForEvent('download'), button('Export JSON').click()]);
    const exported = JSON.parse(readFileSync(await download.path(), 'utf8'));
    expect(exported.map(({ contactid }) => contactid).sort()).toEqual(ids);
    expect(await axeViolations(frame)).toEqual([]);
  }
  expect(problems).toEqual([]);
});

test('the grid stops at 250,000 rows, and says so', async () => {
  const { frame } = await browser.openPage({ rows: 250_001, fragment: '#workbench' });
  const { run, loadAll, button } = controlsOf(frame);
  await run('contacts?$select=contactid');
  expect(await loadAll()).toBe(250_000);
  await frame.getByText('The grid stops at 250,000 rows').waitFor();
  expect(await button('Load all').isDisabled()).toBe(true);
}, 300_000);

test('the grid works by keyboard and mouse, and copies without navigator.clipboard', async () => {
  const initScript = () => delete Navigator.prototype.clipboard;
  const { page, frame, context, problems } = await browser.openPage({ rows: 300, fragment: '#workbench', initScript });
  const { run, grid, editor, text } = controlsOf(frame);
  await run('contacts?$select=fullname,lastname');

  await grid.focus();
  await page.keyboard.press('Control+End');
  const last = grid.locator('[aria-rowindex="301"] [aria-colindex="2"]');
  expect(await grid.getAttribute('aria-activedescendant')).toBe(await last.getAttribute('id'));

  const header = grid.getByRole('columnheader', { name: 'lastname', exact: true });
  const { x, y, width } = await header.boundingBox();
  await page.mouse.move(x + width - 3, y + 10);
  await page.mouse.down();
  await page.mouse.move(x + width + 97, y + 10);
  await page.mouse.up();
  await page.keyboard.press('-');
  expect((await last.boundingBox()).width).toBe(width + 100 - 40);

  await page.keyboard.press('Shift+Home');
  await page.keyboard.press('Control+C');
  const cells = await grid.locator('[aria-selected=true]').allTextContents();
  const [record] = await Promise.all([context.waitForEvent('page'), page.keyboard.press('Enter')]);
  await record.getByRole('heading', { name: cells[0] }).waitFor();
  await record.close();
  await editor.fill('');
  await page.keyboard.press('Control+V');
  expect(await text()).toBe(cells.join('\t'));
  expect(problems).toEqual([]);
});

test('headings fit their columns', async () => {
  const { frame } = await browser.openPage({ rows: 5, fragment: '#workbench' });
  const { run, grid } = controlsOf(frame);
  const names = ['numberofchildren', 'annualincome', 'gendercode', '_parentcustomerid_value'];
  await run(`contacts?$select=${names}`);
  const fitting = await grid.getByRole('columnheader').evaluateAll((headers) =>
    headers.flatMap((header) => {
      const text = document.createRange();
      text.selectNode(header.firstChild);
      const room = header.clientWidth - 2 * parseFloat(getComputedStyle(header).paddingLeft);
      return text.getBoundingClientRect().width <= room ? header.textContent : [];
    }),
  );
  expect(fitting).toEqual(names);
});

test('no date is shifted for a browser west of UTC', async () => {
  const contextOptions = { timezoneId: 'America/Los_Angeles' };
  const { frame, serviceRoot } = await browser.openPage({ fragment: '#workbench', contextOptions });
  const body = JSON.stringify({ lastname: 'A', birthdate: '2000-01-01' });
  await fetch(`${serviceRoot}contacts`, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
  const { run, grid } = controlsOf(frame);
  await run('contacts?$select=birthdate');
  expect(await grid.getByRole('gridcell').textContent()).toBe('1/1/2000');
  await frame.getByRole('checkbox', { name: 'Formatted values' }).uncheck();
  expect(await grid.getByRole('gridcell').textContent()).toBe('2000-01-01');
});

test('at 800 pixels, dialogs and errors fit and pass axe, and the draft survives a reload', async () => {
  const viewport = { width: 800, height: 700 };
  const { page, frame, problems } = await browser.openPage({ rows: 20, fragment: '#workbench', viewport });
  const { button, editor } = controlsOf(frame);
  const file = {
    name: 'query.xml',
    mimeType: 'text/xml',
    buffer: Buffer.from(CONTACTS_IN_FETCHXML.replace('fullname', 'fülname'), 'latin1'),
  };
  const [chooser] = await Promise.all([page.waitForEvent('filechooser'), button('Open file').click()]);
  await chooser.setFiles(file);
  await editor.getByText('fülname').waitFor();
  await button('Run').click();
  await frame.getByRole('alert').waitFor();
  expect(await axeViolations(frame)).toEqual([]);
  expect(await frame.locator('.workbench').evaluate((each) => each.scrollWidth - each.clientWidth)).toBe(0);

  for (const name of ['Copy as', 'Open view', 'History', 'Save as view']) {
    await button(name).click();
    await frame.getByText('Loading…').waitFor({ state: 'detached' });
    expect(await axeViolations(frame)).toEqual([]);
    await page.keyboard.press('Escape');
    await frame.getByRole('dialog').waitFor({ state: 'detached' });
    expect(await button(name).evaluate((each) => each === document.activeElement)).toBe(true);
  }

  await page.reload();
  await controlsOf(await frameOf(page))
    .editor.getByText('fülname')
    .waitFor();
  expect(problems).toEqual([]);
});

test("a flow's query is pasted, filled in, and finds that account alone", async () => {
  const { page, frame, org, problems } = await browser.openPage({ rows: 200, fragment: '#workbench' });
  for (const name of ["O'Brien & Co", "O'Brien & Company"]) {
    const request = { method: 'POST', headers: { 'Content-Type': 'application/json' }, body: JSON.stringify({ name }) };
    expect((await org.handle(new Request('http://127.0.0.1/api/data/v9.2/accounts', request))).status).toBe(204);
  }
  const { editor, grid, text } = controlsOf(frame);
  const placeholder = "@{triggerBody()?['company']}";
  const parameters = {
    entityName: 'accounts',
    $select: 'name',
    $filter: `name eq '${placeholder}' and createdon gt @{utcNow()}`,
  };
  const action = JSON.stringify({ inputs: { host: { operationId: 'ListRecords' }, parameters } }, null, 2);
  await page.context().grantPermissions(['clipboard-read', 'clipboard-write']);
  await page.evaluate((copied) => navigator.clipboard.writeText(copied), action);
  await editor.click();
  await page.keyboard.press('ControlOrMeta+V');

  const group = frame.getByRole('group', { name: 'Parameters' });
  await group.getByRole('button', { name: 'Pick a date' }).waitFor();
  expect(await group.getByRole('textbox').count()).toBe(2);
  await group.getByRole('textbox', { name: '@{utcNow()}', exact: true }).fill('2000-01-01');
  await group.getByRole('textbox', { name: placeholder, exact: true }).fill("O'Brien & Co");
  await page.keyboard.press('Enter');
  await grid.waitFor();
  expect(await grid.getAttribute('aria-rowcount')).toBe('2');
  expect(await grid.getByRole('gridcell').first().textContent()).toBe("O'Brien & Co");
  expect(await text()).toBe(action);
  expect(await axeViolations(frame)).toEqual([]);
  expect(problems).toEqual([]);
});
