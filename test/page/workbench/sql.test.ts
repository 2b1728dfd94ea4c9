import { fireEvent, waitFor } from '@testing-library/dom';
import { openWorkbench, orgWith } from './workbench';

const ACCOUNTS = [
  { name: 'Alpha', address1_city: 'Milano', revenue: 10 },
  { name: 'Beta', address1_city: 'Milano', revenue: 30 },
  { name: 'Gamma', address1_city: 'Roma' },
  { name: 'Delta' },
];

test('the grid has the columns of the SELECT under its names, and the groups that pass HAVING', async () => {
  const workbench = await openWorkbench(await orgWith({ accounts: ACCOUNTS }));
  await workbench.run(
    'SELECT AVG(revenue) AS [Mean revenue], address1_city FROM account GROUP BY address1_city HAVING COUNT(*) > 1',
  );
  expect(workbench.table().map((row) => row.slice(-2))).toEqual([
    ['Mean revenue', 'address1_city'],
    ['$20.00', 'Milano'],
  ]);
  expect(workbench.getByRole('tab', { name: 'Chart' })).toBeTruthy();
});

test('a refused statement sends no request for rows', async () => {
  const org = await orgWith({ accounts: ACCOUNTS });
  const workbench = await openWorkbench(org);
  await workbench.run('SELECT name FROM account UNION SELECT fullname FROM contact');
  expect(workbench.getByRole('alert').textContent).toContain('UNION is not supported');
  expect(org.requests.filter(({ url }) => /\/(?:accounts|contacts)\b/.test(url))).toEqual([]);
});

test("Convert's menu leads to SQL and on to OData, and Compare runs both", async () => {
  const workbench = await openWorkbench(await orgWith({ accounts: ACCOUNTS }));
  async function convertTo(language) {
    fireEvent.click(workbench.getByLabelText('Choose the language to convert to'));
    fireEvent.click(await workbench.findByRole('menuitem', { name: `Convert to ${language}` }));
    await workbench.findByText(`Converted to ${language}.`);
  }
  await workbench.run("accounts?$select=name&$filter=address1_city ne 'Roma'");
  await convertTo('SQL');
  expect(workbench.text()).toBe("SELECT name\nFROM account\nWHERE address1_city <> 'Roma'\n  OR address1_city IS NULL");
  await workbench.click('Compare');
  await workbench.findByText('Both forms return the same 3 rows.');
  await convertTo('OData');
  expect(workbench.text()).toBe("accounts\n  ?$select=name\n  &$filter=address1_city ne 'Roma'");
});

test('a statement is saved as a view without being converted', async () => {
  const org = await orgWith({ accounts: ACCOUNTS });
  const workbench = await openWorkbench(org);
  await workbench.run("SELECT revenue, name FROM account WHERE address1_city = 'Milano'");
  await workbench.click('Save as view');
  await workbench.submit('In Milano');
  await waitFor(() =>
    expect(org.org.snapshot().userquery).toMatchObject([
      { name: 'In Milano', layoutxml: expect.stringMatching(/"revenue".*"name"/s) },
    ]),
  );
  expect(workbench.text()).toMatch(/^SELECT/);
});

test('the builder says so when distinct rows cost the statement its order', async () => {
  const workbench = await openWorkbench(await orgWith());
  workbench.type('SELECT TOP 10 name FROM account ORDER BY revenue DESC');
  fireEvent.click(workbench.getByRole('tab', { name: 'Builder' }));
  fireEvent.click(await workbench.findByLabelText('Distinct rows'));
  await workbench.findByText(/the sort by Annual Revenue/);
  expect(workbench.text()).toBe('SELECT DISTINCT TOP 10 name FROM account');
});
