import { readFileSync } from 'node:fs';
import { axeViolations, useBrowser } from '../support/browser';

const browser = useBrowser();

test.each(['online', 'onprem'])('on %s, SQL is typed with completion, run, exported and converted', async (org) => {
  const { page, frame, problems } = await browser.openPage({ org, rows: 50, fragment: '#workbench' });
  const editor = frame.getByRole('textbox', { name: 'Query' });
  const button = (name) => frame.getByRole('button', { name, exact: true });
  await editor.pressSequentially('SELECT TOP 3 a.name AS [Company name], c.statecodename FROM account a JOIN con');
  await frame.getByRole('option', { name: /primarycontactid/, selected: true }).waitFor();
  // The list takes no key in the moment after it opens.
  await page.waitForTimeout(200);
  await editor.press('Enter');
  await editor.pressSequentially(" WHERE a.name <> ''");
  expect(await editor.textContent()).toMatch(/JOIN contact c ON c.contactid = a.primarycontactid WHERE a.name <> ''$/);

  await button('Run').click();
  await frame.getByText('3 rows').waitFor();
  const [download] = await Promise.all([page.waitForEvent('download'), button('Export JSON').click()]);
  const rows = JSON.parse(readFileSync(await download.path(), 'utf8'));
  const row = { 'Company name': expect.any(String), statecodename: org === 'online' ? 'Active' : 'Attivo' };
  expect(rows).toEqual([row, row, row]);

  await button('Choose the language to convert to').click();
  expect(await axeViolations(frame)).toEqual([]);
  await frame.getByRole('menuitem', { name: 'Convert to FetchXML' }).click();
  await button('Compare').click();
  await frame.getByText('Both forms return the same 3 rows.').waitFor();
  expect(problems).toEqual([]);
});
