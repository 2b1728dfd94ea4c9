import { copiedText } from '../../src/results/copy';
import { columnsOf } from '../../src/results/columns';
import { loadCollection } from '../../src/web-api/paging/collection';
import { editingPages, openQueryOrg, withoutMetadata } from '../support/queries';

const attributes = (...names) => names.map((name) => `<attribute name="${name}"/>`).join('');
const fetchXml = (table, children, flags = '') =>
  `<fetch ${flags}><entity name="${table}">${children}</entity></fetch>`;
const NULLS = fetchXml('contact', `${attributes('lastname', 'jobtitle', 'fax')}<order attribute="lastname"/>`);
const TASKS = 'accounts?$select=name&$expand=Account_Tasks($select=subject)&$orderby=name';

async function filledOrg(options) {
  const org = await openQueryOrg(options);
  const contact = await org.create('contacts', { lastname: 'Ash', annualincome: 1250.5 });
  await org.create('contacts', { lastname: 'Birch', jobtitle: '=Buyer\t"1"', annualincome: -3 });
  const account = await org.create('accounts', {
    name: 'Busy',
    'primarycontactid@odata.bind': `/contacts(${contact})`,
    Account_Tasks: ['a', 'b', 'c', 'd'].map((subject) => ({ subject })),
  });
  await org.create('accounts', { name: 'Idle' });
  return Object.assign(org, { contact, account });
}

describe.each([
  ['online', undefined],
  ['onprem', undefined],
  ['online', withoutMetadata],
])('on %s, through %p', (kind, between) => {
  let org;
  beforeAll(async () => (org = Object.assign(await filledOrg({ org: kind }), { between })));

  test('columns that FetchXML left out as null keep their places', async () => {
    const { names, raw } = await org.table(`contacts?fetchXml=${NULLS}`);
    expect([names, ...raw]).toEqual([
      ['lastname', 'jobtitle', 'fax'],
      ['Ash', '', ''],
      ['Birch', '=Buyer\t"1"', ''],
    ]);
  });

  test('aliases, lookups and linked columns are one filled column each, in the order of the text', async () => {
    const link = `<link-entity name="contact" from="contactid" to="primarycontactid" alias="pc">${attributes('lastname', 'annualincome')}</link-entity>`;
    const children = `<attribute name="name" alias="constructor"/>${link}${attributes('primarycontactid')}`;
    const { names, raw, shown, cells } = await org.table(`accounts?fetchXml=${fetchXml('account', children)}`);
    expect(names).toEqual(['constructor', 'pc.lastname', 'pc.annualincome', 'primarycontactid']);
    expect(raw).toEqual([['Busy', 'Ash', '1250.5', org.contact]]);
    expect(shown[0].slice(2)).toEqual([expect.stringMatching(/1[,.]250[,.]50/), 'Ash']);
    expect(cells[0][3].record).toEqual({ table: 'contact', id: org.contact });
  });

  test('an expanded lookup gives a column for each of its own', async () => {
    const { names, raw } = await org.table('accounts?$select=name&$expand=primarycontactid($select=lastname,fax)');
    expect([names, ...raw].map(String)).toEqual([
      'name,primarycontactid/lastname,primarycontactid/fax',
      'Busy,Ash,',
      'Idle,,',
    ]);
  });

  test('an expanded collection opens with all its rows, and is never shown as empty before that', async () => {
    const { cells, columns, shown } = await org.table(TASKS);
    org.sent.length = 0;
    const opened = await Promise.all(cells.map((row) => loadCollection(org.client, row[1].collection)));
    expect(opened.map(({ rows }) => rows.map(({ subject }) => subject).join())).toEqual(['a,b,c,d', '']);
    expect(columnsOf(columns[1].shape, opened[0].rows).map(({ name }) => name)).toEqual(['subject']);
    expect([shown.map((row) => row[1]), org.sent.length]).toEqual(
      kind === 'online' ? [['4 rows', '0 rows'], 0] : [['Not loaded yet', 'Not loaded yet'], 2],
    );
  });

  test('an empty result still has its columns', async () => {
    expect(await org.table("contacts?$select=fax,lastname&$filter=fax eq '1'")).toMatchObject({
      names: ['fax', 'lastname'],
      raw: [],
    });
  });

  test('a single record, a count, a function and metadata are tables too', async () => {
    expect((await org.table(`accounts(${org.account})?$select=name`)).raw).toEqual([['Busy']]);
    expect(await org.table('accounts/$count')).toMatchObject({ names: ['count'], raw: [['2']] });
    expect((await org.table('WhoAmI()')).names).toEqual(expect.arrayContaining(['UserId', 'OrganizationId']));
    if (between) return;
    const { names, raw } = await org.table(
      "EntityDefinitions?$select=LogicalName,DisplayName&$filter=LogicalName eq 'contact'",
    );
    expect([names, raw[0][0]]).toEqual([['LogicalName', 'DisplayName'], 'contact']);
    expect(raw[0][1]).toContain('"Label":"Conta');
  });
});

describe('with metadata', () => {
  let org;
  beforeAll(async () => (org = await filledOrg()));
  beforeEach(() => (org.between = undefined));

  test('names and keys link to their records', async () => {
    const { cells } = await org.table(
      'accounts?$select=name,accountid,fax&$expand=primarycontactid($select=fullname)&$top=1',
    );
    const account = { table: 'account', id: org.account };
    expect(cells[0].map(({ record }) => record)).toEqual([
      account,
      account,
      undefined,
      { table: 'contact', id: org.contact },
    ]);
  });

  test('references are a column', async () => {
    const { raw } = await org.table(`accounts(${org.account})/primarycontactid/$ref`);
    expect(raw).toEqual([[`${org.client.serviceRoot}contacts(${org.contact})`]]);
  });

  test('groups and aggregates are the columns, in either language', async () => {
    const odata = await org.table('accounts?$apply=groupby((primarycontactid/lastname),aggregate($count as n))');
    expect([odata.names, odata.raw.map(String).sort()]).toEqual([
      ['contact_lastname', 'n'],
      [',1', 'Ash,1'],
    ]);
    const sum =
      '<attribute name="annualincome" alias="total" aggregate="sum"/><attribute name="fax" alias="f" groupby="true"/>';
    expect(await org.table(fetchXml('contact', sum, 'aggregate="true"'))).toMatchObject({
      names: ['total', 'f'],
      shown: [['$1,247.50', '']],
    });
  });

  test('a column that only a later page shows is added at the end', async () => {
    const { names, raw } = await org.table(fetchXml('contact', '<order attribute="lastname"/>', 'count="1"'));
    expect([names.at(-1), raw.map((row) => row.at(-1))]).toEqual(['jobtitle', ['', '=Buyer\t"1"']]);
  });

  test("a view's columns are those of its FetchXML", async () => {
    const id = await org.createView(NULLS);
    expect((await org.table(`contacts?userQuery=${id}`)).names).toEqual(['lastname', 'jobtitle', 'fax']);
  });

  test('a query that only the org understands takes its columns from the rows', async () => {
    org.between = (request, pass) => pass(new Request(request.url.replace('&future=1', ''), request));
    const { names, shown } = await org.table(`${TASKS}&future=1`);
    expect([names, shown[0][2]]).toEqual([['name', 'accountid', 'Account_Tasks'], '4 rows']);
  });

  test('a collection that the org cut into pages is continued', async () => {
    const text =
      'accounts?$select=name&$expand=Account_Tasks($select=subject;$expand=createdby_task($select=fullname))';
    const [row] = await org.rows(text, { pageSize: 3 });
    const link = row['Account_Tasks@odata.nextLink'];
    const { rows, whole } = await loadCollection(org.client, { rows: row.Account_Tasks, whole: false, link });
    expect([row.Account_Tasks.length, rows.map(({ subject }) => subject).join(), whole]).toEqual([3, 'a,b,c,d', true]);
  });

  test('a collection that fills a page is not taken for whole', async () => {
    org.between = editingPages(({ value }) => (value[0].Account_Tasks = Array(5000).fill({ subject: 'a' })));
    expect((await org.table(TASKS)).shown[0][1]).toBe('5,000+ rows');
  });

  test('copied cells stay in their places, and run no formula', async () => {
    const { rows, columns } = await org.table('contacts?$select=jobtitle,annualincome&$orderby=lastname');
    expect(copiedText(rows, columns, false)).toBe('\t1250.5\n"\'=Buyer\t""1"""\t-3');
  });
});
