import { unzipSync } from 'fflate';
import { exportResult } from '../../src/results/export/export';
import { EXPORT_FORMATS } from '../../src/results/export/formats';
import { editingPages, openQueryOrg, sourceOf, withoutMetadata } from '../support/queries';

const attributes = (...names) => names.map((name) => `<attribute name="${name}"/>`).join('');
const fetchXml = (table, children) => `${table}s?fetchXml=<fetch><entity name="${table}">${children}</entity></fetch>`;
const EMAILS = fetchXml('email', attributes('subject', 'from', 'to', 'cc'));

async function orgWithActivities(options = {}) {
  const org = await openQueryOrg(options);
  const [ash, birch] = [
    await org.create('contacts', { lastname: 'Ash' }),
    await org.create('accounts', { name: 'Birch & Co' }),
  ];
  const email = await org.create('emails', {
    subject: 'Hello',
    email_activity_parties: [
      { participationtypemask: 2, 'partyid_account@odata.bind': `/accounts(${birch})` },
      { participationtypemask: 1, 'partyid_contact@odata.bind': `/contacts(${ash})` },
      { participationtypemask: 2, addressused: 'someone@example.com' },
      { participationtypemask: 9, 'partyid_systemuser@odata.bind': `/systemusers(${org.userId})` },
    ],
  });
  const task = await org.create('tasks', { subject: 'Call back' });
  return Object.assign(org, { ash, birch, email, task });
}

test.each([
  ['online', undefined],
  ['onprem', undefined],
  ['online', withoutMetadata],
])("on %s, through %p, the parties' names stand under their columns", async (kind, between) => {
  const org = Object.assign(await orgWithActivities({ org: kind }), { between });
  const { names, shown, raw, cells } = await org.table(EMAILS);
  expect([names, ...shown, ...raw]).toEqual([
    ['subject', 'from', 'to', 'cc'],
    ['Hello', 'Ash', 'Birch & Co; someone@example.com', ''],
    ['Hello', org.ash, `${org.birch}; someone@example.com`, ''],
  ]);
  expect(cells[0].slice(1).map(({ record }) => record)).toEqual([
    { table: 'contact', id: org.ash },
    undefined,
    undefined,
  ]);
});

describe('activities', () => {
  let org;
  beforeAll(async () => (org = await orgWithActivities()));
  afterEach(() => (org.between = undefined));

  test.each(EXPORT_FORMATS)("the parties' names are in the $label export", async (format) => {
    const { blob } = await exportResult(org, sourceOf(EMAILS), format, { formatted: true, locale: 'en-US' });
    const bytes = new Uint8Array(await blob.arrayBuffer());
    const parts = format.extension === 'xlsx' ? Object.values(unzipSync(bytes)) : [bytes];
    expect(Buffer.concat(parts).toString()).toMatch(/Hello.*Ash.*Birch &(amp;)? Co; someone@example\.com/);
  });

  test('allparties has everyone, and a list whose number is not known has those of no other list', async () => {
    const { shown } = await org.table(fetchXml('activitypointer', attributes('allparties')));
    expect(shown).toEqual([['Birch & Co; Ash; someone@example.com; System Administrator'], ['']]);

    const withPartner = editingPages(({ value: [row] }) => (row.email_activity_parties[1].participationtypemask = 12));
    org.between = (request, pass) =>
      withoutMetadata(request, () => withPartner(new Request(request.url.replace('partners', 'to'), request), pass));
    expect((await org.table(fetchXml('email', attributes('partners')))).shown).toEqual([['Ash']]);
  });

  test.each([
    'activitypointers?$select=subject,activitytypecode',
    fetchXml('activitypointer', attributes('activityid', 'activitytypecode')),
  ])('each row of %s links to its own table', async (text) => {
    expect((await org.table(text)).cells.map(([{ record }]) => record)).toEqual([
      { table: 'email', id: org.email },
      { table: 'task', id: org.task },
    ]);
  });

  test.each([
    'activitypointers?$select=subject,activityid',
    'tasks?$select=category&$expand=ownerid_task($select=ownerid)',
  ])('where the row of %s does not name its table, there is no link to a table that has no form', async (text) => {
    const cells = (await org.table(text)).cells.map((row) => row[1]);
    expect(cells).not.toEqual([]);
    for (const cell of cells) expect(cell).toEqual({ value: expect.any(String), record: undefined });
  });
});
