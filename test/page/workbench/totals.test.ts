import { fireEvent, waitFor } from '@testing-library/dom';
import { CONTACTS_BY_TWO, drawn, latch, namedContacts, openWorkbench, orgWith } from './workbench';

const TOTAL = `<fetch aggregate="true" aggregatelimit="2"><entity name="contact">
  <attribute name="contactid" alias="n" aggregate="count" /></entity></fetch>`;

let faults;
let workbench;
beforeEach(async () => {
  const opened = await orgWith({ contacts: namedContacts(5) });
  ({ faults } = opened);
  workbench = await openWorkbench(opened);
});

async function count(text) {
  workbench.type(text);
  await workbench.click('Count rows');
  await workbench.settled();
}

describe('Count rows', () => {
  test('counts without a run, and goes when the query changes', async () => {
    await count('contacts');
    expect(workbench.status()).toBe('Exactly 5 rows');
    expect(workbench.queryByRole('grid')).toBeNull();
    workbench.type('accounts');
    await drawn();
    expect(workbench.status()).toBe('');
  });

  test('keeps the rows of the grid, and tells the two numbers apart', async () => {
    await workbench.run(CONTACTS_BY_TWO);
    await count(CONTACTS_BY_TWO);
    expect(workbench.status()).toMatch(/^Exactly 5 rows · In the grid: 2 rows, more to load/);
    await count('accounts');
    expect(workbench.status()).toMatch(/^Exactly 0 rows · In the grid, from the run before: 2 rows/);
  });

  test('goes on beside a run', async () => {
    const held = latch();
    faults.next = (request) => (request.url.includes('$count') ? held.opened : undefined);
    workbench.type('contacts?$select=lastname');
    await workbench.click('Count rows');
    await workbench.click('Run');
    await workbench.findByRole('grid');
    held.open();
    await workbench.settled();
    expect(workbench.status()).toMatch(/^Exactly 5 rows/);
  });

  test('uses the parameters, and goes when one changes', async () => {
    const fill = async (value) => {
      fireEvent.input(await workbench.findByRole('textbox', { name: '{{name}}' }), { target: { value } });
      await drawn();
    };
    const text = "contacts?$filter=lastname eq '{{name}}'";
    workbench.type(text);
    await fill('C3');
    await count(text);
    expect(workbench.status()).toBe('Exactly 1 row');
    await fill('C9');
    expect(workbench.status()).toBe('');
  });

  test("shows the org's error, with the fix", async () => {
    await count("contacts?$filter=lastnam eq 'C1'");
    await waitFor(() =>
      expect(workbench.getByRole('alert').textContent).toMatch(/could not be counted.*lastnam.*Change to lastname/),
    );
    await workbench.click('HTTP');
    expect(workbench.getByRole('tabpanel', { name: 'HTTP' }).textContent).toMatch(/lastnam.*400/s);
  });
});

describe('an aggregate that the org refuses whole', () => {
  const onPart = (number, answer) => {
    let parts = 0;
    faults.next = (request) => (request.url.includes('qlab_1') && ++parts >= number ? answer() : undefined);
  };

  test('is merged, and says so', async () => {
    await workbench.run(TOTAL);
    expect(workbench.table()[1].at(-1)).toBe('5');
    workbench.getByText(/^Merged from 6 parts\. As written, the query would fail in your own code/);
    await workbench.click('Copy as');
    expect(workbench.getByRole('dialog').textContent).toContain('will not get the totals');
  });

  test('shows its progress and no total, until Stop', async () => {
    const held = latch();
    onPart(3, () => held.opened);
    workbench.type(TOTAL);
    await workbench.click('Run');
    await workbench.findByText(/2 parts done/);
    await workbench.click('Stop');
    held.open();
    await drawn();
    expect([workbench.queryByRole('grid'), workbench.queryByText(/parts done/)]).toEqual([null, null]);
  });

  test('shows no total where a part fails', async () => {
    onPart(3, () => new Response(null, { status: 401 }));
    await workbench.run(TOTAL);
    expect(workbench.getByRole('alert').textContent).toContain('sign in again');
    expect(workbench.queryByRole('grid')).toBeNull();
  });
});
