import { savePersonalView } from '../../src/web-api/save-view';
import { listViews, readView } from '../../src/web-api/views';
import { openQueryOrg, refusal } from '../support/queries';

const XML =
  '<fetch><entity name="account"><attribute name="accountid"/><attribute name="name"/><attribute name="ownerid"/>' +
  '<link-entity name="contact" from="contactid" to="primarycontactid" alias="pc"><attribute name="fullname"/>' +
  '</link-entity></entity></fetch>';

const onAccount = (inner, flags = '') => `<fetch${flags}><entity name="account">${inner}</entity></fetch>`;
const link = (name, from, to, inner, flags = '') =>
  `<link-entity name="${name}" from="${from}" to="${to}"${flags && ` ${flags}`}>${inner}</link-entity>`;
const primary = (inner, flags?) => link('contact', 'contactid', 'primarycontactid', inner, flags);
const [KEY, NAME, FULL_NAME] = ['accountid', 'name', 'fullname'].map((name) => `<attribute name="${name}" />`);

test.each(['online', 'onprem'])('on %s a saved view is listed, read back, and has a layout', async (kind) => {
  const org = await openQueryOrg({ org: kind });
  const { changes, opened, ...view } = await savePersonalView(org, {
    name: " Bob's <best> ",
    xml: `<?xml version="1.0"?>\n${XML}\n`,
  });
  expect(view).toMatchObject({ kind: 'personal', name: "Bob's <best>", table: 'account' });
  expect(await listViews(org.client)).toContainEqual(view);
  expect([await readView(org.client, view), opened.xml, changes]).toEqual([XML, XML, []]);
  expect((await org.rows(`userqueries(${view.id})?$select=layoutxml`))[0].layoutxml).toBe(
    '<grid name="resultset" object="1" jump="name" select="1" icon="1" preview="1"><row name="result" id="accountid">' +
      '<cell name="name" width="150" /><cell name="ownerid" width="150" /><cell name="pc.fullname" width="150" />' +
      '</row></grid>',
  );
});

test('every system view can be read and run', async () => {
  const org = await openQueryOrg();
  const views = await listViews(org.client);
  expect(new Set(views.map(({ table }) => table)).size).toBeGreaterThan(1);
  for (const view of views) expect(await org.pages(await readView(org.client, view))).toHaveLength(1);
});

test('the list follows next links, and fails where one leads back to its own page', async () => {
  const org = await openQueryOrg();
  const views = await listViews(org.client);
  const inPages = (request) => new Request(request, { headers: { Prefer: 'odata.maxpagesize=4' } });
  org.between = (request, pass) => pass(inPages(request));
  expect(await listViews(org.client)).toEqual(views);

  org.between = (request) =>
    org.sent.length > 100 ? refusal(400) : Response.json({ value: [], '@odata.nextLink': request.url });
  await expect(listViews(org.client)).rejects.toThrow(/same next link twice/);
});

test('a user who may read one kind of view gets that kind', async () => {
  const org = await openQueryOrg();
  org.between = (request, pass) => (request.url.includes('userqueries') ? refusal(403) : pass(request));
  expect(await listViews(org.client)).toContainEqual(expect.objectContaining({ kind: 'system' }));
  org.between = () => refusal(403);
  await expect(listViews(org.client)).rejects.toMatchObject({ status: 403 });
});

test.each([
  [' ', XML, /needs a name/],
  ['x'.repeat(201), XML, /200 characters/],
  ['Broken', '<fetch><entity name="account">', /cannot be read/],
  ['Totals', '<fetch aggregate="true"><entity name="account"/></fetch>', /aggregate/],
  [
    'Children',
    onAccount(link('contact', 'parentcustomerid', 'accountid', FULL_NAME)),
    /link to contact is not a plain join/,
  ],
  ['Further', onAccount(primary(link('systemuser', 'systemuserid', 'createdby', FULL_NAME))), /link to systemuser/],
  ['First', onAccount(primary(FULL_NAME, 'link-type="matchfirstrowusingcrossapply"')), /link to contact/],
  ['Tree', onAccount('<attribute name="accountid" alias="n" rowaggregate="CountChildren"/>'), /rowaggregate/],
  [
    'Find',
    onAccount('<filter isquickfindfields="1"><condition attribute="name" operator="like" value="{0}"/></filter>'),
    /search text/,
  ],
  ['Misspelt', onAccount('<attribute name="nmae"/>'), /'nmae'/],
  ['Nothing', '<fetch><entity name="nothing"/></fetch>', /no table/],
])('a view that the app could not show is not saved: %#', async (name, xml, message) => {
  const org = await openQueryOrg();
  await expect(savePersonalView(org, { name, xml })).rejects.toThrow(message);
  expect(org.sent.join()).not.toContain('userqueries');
});

describe('a query is mended as it is saved', () => {
  let org;
  beforeAll(async () => (org = await openQueryOrg({ rows: 100 })));

  async function save(xml) {
    const { id, changes } = await savePersonalView(org, { name: 'Mended', xml });
    const [{ fetchxml, layoutxml }] = await org.rows(`userqueries(${id})?$select=fetchxml,layoutxml`);
    const cells = [...layoutxml.matchAll(/<cell name="(.*?)"/g)].map(([, name]) => name);
    return { fetchxml, layoutxml, cells, changes };
  }

  const named = (entity) => `<filter><condition ${entity} attribute="lastname" operator="not-null" /></filter>`;
  test.each([
    [
      'top',
      onAccount(KEY + NAME, ' top="5" no-lock="1"'),
      onAccount(KEY + NAME, ' no-lock="1"'),
      ['name'],
      [/top="5"/],
    ],
    ['paging', onAccount(KEY + NAME, " count='5' page='2'"), onAccount(KEY + NAME), ['name'], [/count, page/]],
    ['no key', onAccount(NAME), onAccount(KEY + NAME), ['name'], [/accountid was added/]],
    ['only the key', onAccount(KEY), onAccount(KEY), ['accountid'], []],
    [
      'distinct',
      onAccount(NAME, ' distinct="1"'),
      onAccount(KEY + NAME, ' distinct="1"'),
      ['name'],
      [/accountid/, /no longer merges/],
    ],
    [
      'no column',
      '<fetch><entity name="account"/></fetch>',
      onAccount(NAME + KEY),
      ['name'],
      [/it has name/, /accountid/],
    ],
    [
      'all columns',
      onAccount(`<all-attributes/>${primary('<all-attributes/>', 'alias="p"')}`),
      onAccount(NAME + KEY + primary(FULL_NAME, 'alias="p"')),
      ['name', 'p.fullname'],
      [/contact it has fullname/, /account it has name/, /accountid/],
    ],
    [
      'aliases, and the orders by them',
      onAccount(
        `${KEY}<attribute name="name" alias="n" />${NAME}<order alias="f" descending="true" /><order alias="n" />${primary('<attribute alias="f" name="fullname" />', 'alias="p"')}`,
      ),
      onAccount(
        `${KEY}${NAME}<order descending="true" attribute="fullname" entityname="p" /><order attribute="name" />${primary(FULL_NAME, 'alias="p"')}`,
      ),
      ['name', 'p.fullname'],
      [/alias f was removed/, /alias n was removed/],
    ],
    [
      'a link with no alias, and the conditions on it',
      onAccount(
        KEY +
          link('contact', 'parentcustomerid', 'accountid', '') +
          primary(FULL_NAME) +
          NAME +
          named('entityname="contact"'),
      ),
      onAccount(
        KEY +
          link('contact', 'parentcustomerid', 'accountid', '') +
          primary(FULL_NAME, 'alias="contact2"') +
          NAME +
          named('entityname="contact2"'),
      ),
      ['contact2.fullname', 'name'],
      [/given the alias contact2/],
    ],
    [
      'columns of a link that only filters',
      onAccount(KEY + NAME + primary(FULL_NAME, 'link-type="exists"')),
      onAccount(KEY + NAME + primary('', 'link-type="exists"')),
      ['name'],
      [/only filters/],
    ],
  ])('%s', async (_, xml, fetchxml, cells, changes) => {
    expect(await save(xml)).toMatchObject({
      fetchxml,
      cells,
      changes: changes.map((each) => expect.stringMatching(each)),
    });
    const { names, rows } = await org.table(fetchxml);
    expect(names).toEqual(expect.arrayContaining(cells));
    expect(rows.length).toBeGreaterThan(5);
  });

  test('comments and layout are kept', async () => {
    const text = (flags, key) =>
      `<fetch${flags}>\n  <entity name="account">${key}\n    ${NAME} <!-- top="1" -->\n  </entity>\n</fetch>`;
    expect((await save(text(' top="3"', ''))).fetchxml).toBe(text('', `\n    ${KEY}`));
  });

  test('a view of all activities tells the app which form each row opens', async () => {
    expect(
      await save('<fetch><entity name="activitypointer"><attribute name="subject"/></entity></fetch>'),
    ).toMatchObject({
      fetchxml: expect.stringContaining('<attribute name="activitytypecode" />'),
      layoutxml: expect.stringContaining('id="activityid" multiobjectidfield="activitytypecode"'),
      cells: ['subject'],
    });
  });
});
