import { fireEvent, waitFor, within } from '@testing-library/dom';
import { CONTACTS_BY_TWO, isPage, latch, namedContacts, openWorkbench, orgWith, watchDownloads } from './workbench';

describe('export', () => {
  async function afterRun() {
    const opened = await orgWith({ contacts: namedContacts(5) });
    const workbench = await openWorkbench(opened);
    await workbench.run(CONTACTS_BY_TWO);
    return { ...opened, workbench, files: watchDownloads() };
  }

  test('writes all pages of the query that ran, not of the text typed since', async () => {
    const { workbench, files } = await afterRun();
    workbench.type('accounts');
    await workbench.click('Export CSV');
    await workbench.findByText(/Exported 5 rows/);
    expect(files.map(({ name }) => name)).toEqual(['contacts.csv']);
    expect((await files[0].blob.text()).trim().split('\r\n')).toEqual(['lastname', 'C0', 'C1', 'C2', 'C3', 'C4']);
    expect(workbench.rowCount()).toBe(2);
  });

  test('takes the separator and the raw values that the user chose', async () => {
    const { workbench, files } = await afterRun();
    await workbench.run('contacts?$select=lastname,statecode&$top=1');
    fireEvent.change(workbench.getByRole('combobox', { name: 'CSV separator' }), { target: { value: ';' } });
    fireEvent.click(workbench.getByRole('checkbox', { name: 'Formatted values' }));
    await workbench.click('Export CSV');
    await workbench.findByText(/Exported 1 row/);
    expect((await files[0].blob.text()).trim()).toBe('lastname;statecode\r\nC0;0');
  });

  test('writes no file after a fault', async () => {
    const { workbench, files, faults } = await afterRun();
    faults.next = (request) => (isPage(3, request) ? new Response(null, { status: 500 }) : undefined);
    await workbench.click('Export Excel');
    expect((await workbench.findByRole('alert')).textContent).toMatch(/no file was written.*500/);
    expect(files).toEqual([]);
  });

  test('writes no file after Stop', async () => {
    const { workbench, files, faults } = await afterRun();
    const held = latch();
    faults.next = (request) => (isPage(3, request) ? held.opened : undefined);
    await workbench.click('Export JSON');
    await workbench.findByText(/4 rows written/);
    await workbench.click('Stop');
    held.open();
    await workbench.findByText(/The export was stopped/);
    await new Promise((resolve) => setTimeout(resolve, 50));
    expect(files).toEqual([]);
  });

  test('saves a part of the result only when asked, under a name that says so', async () => {
    const opened = await orgWith({}, { rows: 5001 });
    // Some servers cut a large $top off at one page.
    opened.faults.next = async (request, pass) =>
      Response.json({ ...(await (await pass(request)).json()), '@odata.nextLink': undefined });
    const workbench = await openWorkbench(opened);
    const files = watchDownloads();
    await workbench.run('contacts?$select=lastname&$top=6000');
    expect(workbench.status()).toMatch(/^5,000 rows, incomplete/);
    await workbench.click('Export CSV');
    expect((await workbench.findByRole('alert')).textContent).toContain('The export is incomplete.');
    expect(files).toEqual([]);
    await workbench.click('Save the 5,000 rows');
    expect(files[0].name).toContain('INCOMPLETE');
  });
});

describe('convert', () => {
  const ODATA = "contacts?$select=lastname&$filter=lastname ne 'C1'";

  test('gives the other language, compares the two, and undoes', async () => {
    const workbench = await openWorkbench(await orgWith({ contacts: namedContacts(4) }));
    workbench.type(ODATA);
    await workbench.click('Convert to FetchXML');
    await workbench.findByText('Converted to FetchXML.');
    expect(workbench.text()).toMatch(/^<fetch[^]*operator="ne" value="C1"/);
    await workbench.click('Compare');
    await workbench.findByText(/same 3 rows/);
    await workbench.click('Undo');
    expect(workbench.text()).toBe(ODATA);
  });

  test.each([
    [
      'a part that OData cannot say',
      '<fetch aggregate="true"><entity name="contact"><attribute name="createdon" alias="y" groupby="true" dategrouping="year"/></entity></fetch>',
      /createdon.*cannot group by a date/,
    ],
    ['broken text', 'contacts?$filter=lastname eq', /expected|syntax/i],
  ])('names %s, and leaves the text alone', async (_, text, cause) => {
    const workbench = await openWorkbench(await orgWith());
    workbench.type(text);
    await workbench.click(/^Convert to/);
    expect((await workbench.findByRole('alert')).textContent).toMatch(cause);
    expect(workbench.text()).toBe(text);
  });
});

test("Copy as writes code for this org's own path", async () => {
  const opened = await orgWith({}, { org: 'onprem' });
  const workbench = await openWorkbench(opened);
  workbench.type('accounts?$select=name');
  await workbench.click('Copy as');
  fireEvent.click(workbench.getByRole('tab', { name: 'curl' }));
  const code = await workbench.findByRole('group', { name: 'curl' });
  expect(code.textContent).toContain(`${opened.connection.clientUrl}/api/data/v8.2/accounts`);
});

describe('views', () => {
  async function save(workbench, name) {
    await workbench.click('Save as view');
    fireEvent.input(workbench.getByRole('textbox', { name: 'View name' }), { target: { value: name } });
    await new Promise((resolve) => setTimeout(resolve));
    fireEvent.submit(workbench.getByRole('dialog').querySelector('form'));
  }

  async function open(workbench, search, name) {
    await workbench.click('Open view');
    fireEvent.input(workbench.getByRole('searchbox'), { target: { value: search } });
    fireEvent.click(await within(workbench.getByRole('dialog')).findByRole('button', { name }));
    await waitFor(() => expect(workbench.queryByRole('dialog')).toBeNull());
  }

  test('a system view is opened, saved as a personal view, and opened again', async () => {
    const opened = await orgWith({ accounts: [{ name: 'Litware' }] });
    const workbench = await openWorkbench(opened);
    await open(workbench, 'active account', /^Active Accounts/);
    const xml = workbench.text();
    await workbench.run(xml);
    expect(workbench.table()[1]).toContain('Litware');
    expect(opened.requests.filter(({ method }) => method !== 'GET')).toEqual([]);

    await save(workbench, 'Mine <b>');
    await workbench.findByText(/Saved “Mine <b>”/);
    expect(opened.org.snapshot().userquery).toMatchObject([
      { name: 'Mine <b>', layoutxml: expect.stringContaining('<cell name="name"') },
    ]);
    workbench.type('');
    await open(workbench, 'personal', /^Mine <b>/);
    expect(workbench.text()).toBe(xml);
  });

  test('the starter query is saved without its top, with its key, and the page says so', async () => {
    const opened = await orgWith();
    const workbench = await openWorkbench(opened);
    await workbench.click(/Open tasks of the last 30 days/);
    await save(workbench, 'Recent');
    const notice = await workbench.findByText(/Saved “Recent”/);
    expect(notice.textContent).toMatch(/differs from your query:top="50" was removed.*activityid was added/);
    const [{ fetchxml }] = opened.org.snapshot().userquery;
    expect(fetchxml).toMatch(/^<fetch>\s+<entity name="task">\s+<attribute name="activityid" \/>/);
    expect(workbench.text()).toContain('top="50"');
  });

  test('a refusal is shown in the dialog, which keeps the name', async () => {
    const opened = await orgWith();
    const workbench = await openWorkbench(opened);
    const error = { code: '0x80040220', message: 'Principal user is missing prvCreateUserQuery privilege.' };
    opened.faults.next = ({ method }) => (method === 'POST' ? Response.json({ error }, { status: 403 }) : undefined);
    workbench.type(CONTACTS_BY_TWO);
    await save(workbench, 'Mine');
    expect((await workbench.findByRole('alert')).textContent).toContain('lack the privilege prvCreateUserQuery');
    expect(workbench.getByRole('textbox', { name: 'View name' }).value).toBe('Mine');
  });
});
