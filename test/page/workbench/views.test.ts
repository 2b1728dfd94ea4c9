import { fireEvent, waitFor, within } from '@testing-library/dom';
import { requestUrl } from '../../../src/query';
import { CONTACTS_BY_TWO, drawn, openWorkbench, orgWith } from './workbench';

async function save(workbench, name) {
  await workbench.click('Save as view');
  await workbench.submit(name);
}

async function open(workbench, search, name) {
  await workbench.click('Open view');
  await workbench.search('Search by name or table', search);
  fireEvent.click(await within(workbench.getByRole('dialog')).findByRole('button', { name }));
  await waitFor(() => expect(workbench.queryByRole('dialog')).toBeNull());
}

describe('saving', () => {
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

describe('a personal view with a layout', () => {
  const attributes = (...names) => names.map((name) => `<attribute name="${name}" />`).join('');
  const query = (...names) =>
    `<fetch><entity name="contact">${attributes(...names)}<link-entity name="account" from="accountid" to="parentcustomerid" link-type="outer" alias="a">${attributes('name')}</link-entity></entity></fetch>`;
  const XML = query('contactid', 'lastname', 'fax', 'jobtitle');
  const CELLS = {
    job: `<cell name='jobtitle' width='210' imageproviderfunctionname="icons.job" />`,
    company: '<cell name="a.name" width="125" disableSorting="1" />',
    fax: '<cell name="fax" width="75" ishidden="1" />',
    unselected: '<cell name="statuscode" width="100" />',
    name: '<cell name="lastname" width="300" addedby="x&amp;y"><future /></cell>',
  };
  const layout = (...cells) =>
    `<grid name="resultset" object="2" jump="lastname" iconrenderer="x"><!-- Mine --><row name="result" id="contactid" layoutstyle="y">${cells.join('')}</row><controlDescriptions><controlDescription /></controlDescriptions></grid>`;
  const LAYOUT = layout(...Object.values(CELLS));

  async function withView(options, fetchxml = XML) {
    const view = { name: 'Mine', returnedtypecode: 'contact', querytype: 0, fetchxml, layoutxml: LAYOUT };
    const opened = await orgWith({ contacts: [{ lastname: 'A', jobtitle: 'Chef' }], userqueries: [view] }, options);
    const workbench = await openWorkbench(opened);
    await open(workbench, 'personal', /^Mine/);
    await workbench.run(workbench.text());
    const stored = () => opened.org.snapshot().userquery;
    const url = requestUrl(`userqueries(${stored()[0].userqueryid})`);
    const writes = [];
    opened.faults.next = (request) => void (request.method !== 'GET' && writes.push(request.clone()));
    return { ...opened, workbench, stored, url, writes };
  }

  async function update(workbench) {
    await workbench.click('Update view');
    await workbench.findByText(/^Updated “Mine”/);
  }

  test('opens in its order, with its widths, and without what it hides or has no cell for', async () => {
    const { workbench } = await withView();
    const headings = workbench.getAllByRole('columnheader').map(({ textContent, style }) => [textContent, style.width]);
    expect(headings).toEqual([
      ['jobtitle', '210px'],
      ['a.name', '125px'],
      ['lastname', '300px'],
    ]);
    expect(workbench.status()).toContain('2 columns hidden');
  });

  test.each(['online', 'onprem'])('is updated on %s in one request, and keeps all that did not change', async (org) => {
    const { workbench, stored, writes } = await withView({ org });
    await update(workbench);
    expect(stored()[0].layoutxml).toBe(LAYOUT);

    await workbench.run(query('contactid', 'lastname', 'fax', 'firstname'));
    expect(workbench.table()[0]).toEqual(['a.name', 'lastname', 'firstname']);
    const grid = workbench.getByRole('grid');
    grid.focus();
    for (const key of ['ArrowRight', '+']) fireEvent.keyDown(grid, { key });
    await workbench.click('Columns');
    const dialog = within(workbench.getByRole('dialog'));
    fireEvent.click(await dialog.findByRole('checkbox', { name: /^Fax/ }));
    fireEvent.click(dialog.getByRole('checkbox', { name: / Account Name$|: Nome/ }));
    // Past the key, which is listed though it is hidden, and then past the last name.
    for (let moves = 0; moves < 2; moves++) {
      await drawn();
      fireEvent.click(dialog.getByRole('button', { name: /^Move (First Name|Nome) up/ }));
    }
    await workbench.click('Close');
    expect(workbench.table()[0]).toEqual(['fax', 'firstname', 'lastname']);
    await update(workbench);

    expect(stored()).toMatchObject([
      {
        fetchxml: query('contactid', 'lastname', 'fax', 'firstname'),
        layoutxml: layout(
          '<cell name="a.name" width="125" disableSorting="1" ishidden="1" />',
          '<cell name="fax" width="75" />',
          CELLS.unselected,
          '<cell name="firstname" width="150" />',
          CELLS.name.replace('300', '340'),
        ),
      },
    ]);
    expect(writes.map(({ method }) => method)).toEqual(['PATCH', 'PATCH']);
    expect(Object.keys(await writes[1].json())).toEqual(['fetchxml', 'layoutxml']);
    const versions = writes.map(({ headers }) => headers.get('If-Match'));
    expect(versions).toEqual([expect.stringMatching(/^W\/"\d+"$/), expect.stringMatching(/^W\/"\d+"$/)]);
  });

  test('of all attributes shows and keeps the columns of its layout', async () => {
    const { workbench, stored } = await withView({}, query().replace('<link', '<all-attributes /><link'));
    expect(workbench.table()[0]).toEqual(['jobtitle', 'a.name', 'statuscode', 'lastname']);
    await update(workbench);
    expect(stored()[0].layoutxml).toBe(LAYOUT);
    expect(stored()[0].fetchxml).toMatch(/"jobtitle"[^]*"fax"[^]*"statuscode"[^]*"lastname"/);
  });

  test("is not written over someone's change, even after a reload", async () => {
    const { workbench, stored, client, url, ...opened } = await withView();
    workbench.type(query('contactid', 'lastname'));
    workbench.close();
    await client.send({ method: 'PATCH', url, body: { fetchxml: query('contactid', 'fax') } });
    const reloaded = await openWorkbench(opened);
    await reloaded.click('Update view');
    expect((await reloaded.findByRole('alert')).textContent).toContain('“Mine” has been changed by someone else');
    expect(stored()).toMatchObject([{ fetchxml: query('contactid', 'fax'), layoutxml: LAYOUT }]);
    expect(reloaded.text()).toBe(query('contactid', 'lastname'));
    await reloaded.click('Open the changed view');
    await waitFor(() => expect(reloaded.tabs()).toEqual(['Mine', 'Mine (2)']));
    expect(reloaded.text()).toContain('"fax"');
  });

  test('shows a hidden column that was taken out and is put back', async () => {
    const { workbench } = await withView();
    workbench.type(query('contactid', 'lastname'));
    await update(workbench);
    await workbench.run(query('contactid', 'lastname', 'fax'));
    expect(workbench.table()[0]).toContain('fax');
  });

  test('that was deleted is not created again', async () => {
    const { workbench, stored, client, url } = await withView();
    await client.send({ method: 'DELETE', url });
    await workbench.click('Update view');
    expect((await workbench.findByRole('alert')).textContent).toContain('has been deleted');
    expect(stored()).toEqual([]);
  });

  test("whose update lost its answer can be updated again, and that is not taken for someone's change", async () => {
    const { workbench, faults } = await withView();
    faults.next = async (request, pass) => {
      if (request.method !== 'PATCH') return undefined;
      faults.next = undefined;
      await pass(request);
      throw new TypeError('Failed to fetch');
    };
    await workbench.click('Update view');
    expect((await workbench.findByRole('alert')).textContent).toContain('may have been updated');
    await update(workbench);
  });

  test.each([
    ['<fetch><entity name="account" /></fetch>', 'The view is of contact, and the query is on account.'],
    ['contacts', 'Convert it first'],
    [query('lastnme'), 'lastnme'],
  ])('is not updated with %s', async (text, cause) => {
    const { workbench, writes } = await withView();
    workbench.type(text);
    await workbench.click('Update view');
    expect((await workbench.findByRole('alert')).textContent).toContain(cause);
    expect(writes).toEqual([]);
  });

  test.each([
    ['Replace', 1],
    ['Keep both', 2],
  ])('is asked about before its name is taken: %s', async (answer, count) => {
    const { workbench, stored, writes } = await withView();
    await workbench.click('Save as view');
    workbench.type(query('contactid', 'jobtitle'));
    await workbench.submit(' mine');
    expect((await workbench.findByRole('alert')).textContent).toContain('already called “Mine”');
    expect(writes).toEqual([]);
    await workbench.click(answer);
    await waitFor(() => expect(workbench.queryByRole('dialog')).toBeNull());
    expect(stored()).toHaveLength(count);
    expect(stored().map(({ layoutxml }) => layoutxml)).toContain(layout(CELLS.job, CELLS.company, CELLS.unselected));
  });
});

test('columns that were arranged in OData are saved so after Convert', async () => {
  const opened = await orgWith({ accounts: [{ name: 'A' }] });
  const workbench = await openWorkbench(opened);
  await workbench.run('accounts?$select=name,revenue,_ownerid_value');
  await waitFor(() => expect(workbench.root.querySelector('[data-display-name]')).not.toBeNull());
  for (const [name, command] of [
    ['revenue', 'Hide column'],
    ['_ownerid_value', 'Move left'],
  ]) {
    fireEvent.contextMenu(workbench.getByRole('columnheader', { name }));
    await workbench.click(command);
  }
  await workbench.click('Convert to FetchXML');
  await workbench.findByText('Converted to FetchXML.');
  await save(workbench, 'Mine');
  await workbench.findByText(/^Saved “Mine”/);
  expect(opened.org.snapshot().userquery[0].layoutxml.match(/(?<=<cell name=")\w+/g)).toEqual(['ownerid', 'name']);
});

test('a system view can only be copied, with its layout, and the copy can be updated', async () => {
  const opened = await orgWith();
  const before = opened.org.snapshot().savedquery;
  const workbench = await openWorkbench(opened);
  await open(workbench, 'system', /^Active Accounts/);
  expect(workbench.queryByText('Update view')).toBeNull();
  await save(workbench, 'Active Accounts');
  expect((await workbench.findByRole('alert')).textContent).toContain('A system view of account is already called');
  expect(workbench.queryByText('Replace')).toBeNull();
  await workbench.submit('Copy');
  await workbench.findByText(/^Saved “Copy”/);
  await workbench.click('Update view');
  await workbench.findByText(/^Updated “Copy”/);
  const { savedquery, userquery } = opened.org.snapshot();
  expect(savedquery).toEqual(before);
  expect(userquery).toMatchObject([{ layoutxml: before.find(({ name }) => name === 'Active Accounts').layoutxml }]);
});
