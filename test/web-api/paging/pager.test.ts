import { describeError } from '../../../src/web-api/errors';
import { bytesOf } from '../../../src/web-api/exchange';
import { firstPage, pagesFrom } from '../../../src/web-api/paging/pager';
import { countText } from '../../../src/web-api/paging/rows';
import { editingPages, openQueryOrg, refusal, sourceOf, withoutMetadata } from '../../support/queries';

const NAMES = ['Aa', 'Bé', 'Cc', 'Dd', 'Ee'];
const ODATA = "contacts?$select=lastname&$filter=jobtitle eq 'Pager'&$orderby=lastname";
const fetchXml = (attributes, more = '') =>
  `<fetch ${attributes}><entity name="contact"><attribute name="lastname"/><order attribute="lastname"/>${more}` +
  '<filter><condition attribute="jobtitle" operator="eq" value="Pager"/></filter></entity></fetch>';
const namesIn = (pages) => pages.flatMap(({ rows }) => rows.map(({ lastname }) => lastname));
const isSecondPage = ({ url }) => /skiptoken.*pagenumber=%222|page%3D%222/.test(url);

let org;
beforeAll(async () => {
  org = await openQueryOrg();
  for (const lastname of NAMES) await org.create('contacts', { lastname, jobtitle: 'Pager' });
  await org.metadata.tables();
});
beforeEach(() => {
  org.between = undefined;
  org.sent.length = 0;
});

describe.each([
  ['OData', ODATA],
  ['FetchXML', fetchXml('count="2"')],
])('%s', (_, text) => {
  const start = () => firstPage(org, sourceOf(text), { pageSize: 2 });

  test('comes page by page, with each exchange and its size', async () => {
    const pages = await org.pages(text, { pageSize: 2 });
    expect(pages.map((page) => namesIn([page]).join())).toEqual(['Aa,Bé', 'Cc,Dd', 'Ee']);
    expect(pages.at(-1).incomplete).toBeUndefined();
    expect(bytesOf(pages[0].exchange)).toBe(Buffer.byteLength(pages[0].exchange.response.body));
  });

  test('asks for the next page before it hands one over, and aborts that when the reader leaves', async () => {
    let ahead;
    org.between = (request, pass) =>
      isSecondPage(request) ? ((ahead = request), new Promise(() => {})) : pass(request);
    for await (const page of pagesFrom(start())) {
      expect([page.rows.length, ahead.signal.aborted]).toEqual([2, false]);
      break;
    }
    expect(ahead.signal.aborted).toBe(true);
  });

  test('stops when told to', async () => {
    const stop = new AbortController();
    const pages = pagesFrom(start(), stop.signal);
    await pages.next();
    stop.abort();
    await expect(pages.next().then(() => pages.next())).rejects.toMatchObject({ name: 'StoppedError' });
    expect(org.sent).toHaveLength(2);
  });

  test.each([
    ['a sign-in page', () => new Response('<html>', { headers: { 'Content-Type': 'text/html' } }), /sign in again/],
    ['an empty 401', () => new Response('', { status: 401 }), /sign in again/],
    ['a lost connection', () => Promise.reject(new TypeError('Failed to fetch')), /could not be reached/],
    ['half a body', () => new Response('{"value":[{"lastname":"Cc"}'), /cut off/],
  ])('resumes after %s, with no row lost or repeated', async (_, fault, message) => {
    org.between = (request, pass) => (isSecondPage(request) ? fault() : pass(request));
    const pages = [];
    const load = async (loader) => {
      for await (const page of pagesFrom(loader)) pages.push(page);
    };
    expect(describeError(await load(start()).catch((error) => error))).toMatch(message);
    expect(namesIn(pages)).toEqual(['Aa', 'Bé']);
    org.between = undefined;
    await load(pages.at(-1).next);
    expect(namesIn(pages)).toEqual(NAMES);
  });

  test('waits as long as a busy org asks, then asks for the same page', async () => {
    const faults = [new Response('', { status: 429, headers: { 'Retry-After': '2' } })];
    org.between = (request, pass) => (isSecondPage(request) && faults.pop()) || pass(request);
    expect(namesIn(await org.pages(text, { pageSize: 2 }))).toEqual(NAMES);
    expect([org.clock.waits.at(-1), org.sent[2]]).toEqual([2000, org.sent[1]]);
  });
});

describe('next links', () => {
  const linkingTo = (change) =>
    editingPages((body) => {
      if (body['@odata.nextLink']) body['@odata.nextLink'] = change(body['@odata.nextLink']);
    });

  test('are requested from this org, whatever host they name', async () => {
    org.between = linkingTo((link) => link.replace(/^http:\/\/[^/]+/, 'https://other.example.test'));
    expect(namesIn(await org.pages(ODATA, { pageSize: 2 }))).toEqual(NAMES);
    expect(org.sent.filter((url) => url.startsWith(org.client.serviceRoot))).toHaveLength(3);
  });

  test('that lead in a circle end the result as incomplete', async () => {
    let first;
    org.between = linkingTo((link) => (first ??= link));
    expect((await org.pages(ODATA, { pageSize: 2 })).at(-1).incomplete).toMatch(/same next link/);
  });
});

test.each([`${ODATA}&$top=3`, fetchXml('top="3"')])('top is left alone: %s', async (text) => {
  const pages = await org.pages(text, { pageSize: 2 });
  expect([namesIn(pages), org.sent.length]).toEqual([NAMES.slice(0, 3), 1]);
  expect(JSON.stringify(pages[0].exchange.request)).not.toMatch(/maxpagesize|page%3D/);
});

describe('FetchXML', () => {
  const COOKIE = '@Microsoft.Dynamics.CRM.fetchxmlpagingcookie';

  test('is first sent as written, and says what later pages add', async () => {
    const text = fetchXml("count='2'", '\n  <!-- mine -->');
    const pages = await org.pages(text);
    expect(org.sent[0]).toBe(`${org.client.serviceRoot}contacts?fetchXml=${text}`);
    expect(org.sent[2]).toMatch(/page="3" paging-cookie="&lt;cookie page=&quot;2&quot;/);
    expect(pages.map(({ notes }) => notes.join())).toEqual(['', ...Array(2).fill(expect.stringMatching(/cookie/))]);
  });

  test('goes on from the page that its author chose, and says so', async () => {
    const pages = await org.pages(fetchXml('count="2" page="2"'));
    expect([namesIn(pages), pages[0].notes]).toEqual([NAMES.slice(2), [expect.stringMatching(/starts at page 2/)]]);
  });

  test('is paged with parts that only the org knows', async () => {
    const future = encodeURIComponent(' future="1"');
    org.between = (request, pass) => pass(new Request(request.url.replace(future, ''), request));
    expect(namesIn(await org.pages(fetchXml('count="2" future="1"')))).toEqual(NAMES);
    expect(org.sent.filter((url) => url.includes('future="1"'))).toHaveLength(3);
  });

  test('that is malformed is left to the org to judge', async () => {
    await expect(org.pages('<fetch><entity name="contact"></fetch>')).rejects.toMatchObject({ code: '0x80040201' });
  });

  test.each([
    ['<fetch><entity name="contacts"/></fetch>', /no table with the logical name 'contacts'/],
    ['<fetch></fetch>', /names no table/],
  ])('without a table gets a plain message: %s', (text, message) => expect(org.pages(text)).rejects.toThrow(message));

  test('takes its entity set from metadata', async () => {
    expect(await org.rows('<fetch top="1"><entity name="transactioncurrency"/></fetch>')).toHaveLength(1);
    expect(org.sent[0]).toContain('/transactioncurrencies?');
  });

  test('stops while metadata is still on its way', async () => {
    const slow = await openQueryOrg();
    const stop = new AbortController();
    slow.between = () => new Promise(() => stop.abort());
    await expect(firstPage(slow, sourceOf(fetchXml('')))(stop.signal)).rejects.toMatchObject({ name: 'StoppedError' });
  });

  test('needs its entity set in front where metadata is refused', async () => {
    const closed = await openQueryOrg();
    closed.between = withoutMetadata;
    const xml = '<fetch top="1"><entity name="systemuser"/></fetch>';
    await expect(closed.rows(xml)).rejects.toThrow(/accounts\?fetchXml=/);
    expect(await closed.rows(`systemusers?fetchXml=${xml}`)).toHaveLength(1);
  });

  test.each([
    ['no cookie', (body) => delete body[COOKIE]],
    ['an empty cookie', (body) => (body[COOKIE] &&= '<cookie pagenumber="2" pagingcookie="" istracking="False" />')],
    ['no annotations', (body) => Object.keys(body).forEach((key) => key !== 'value' && delete body[key])],
  ])('falls back to page numbers given %s', async (_, edit) => {
    org.between = editingPages(edit);
    const pages = await org.pages(fetchXml('count="2"'));
    expect([namesIn(pages), pages[1].notes]).toEqual([NAMES, [expect.stringMatching(/by number/)]]);
  });

  test('falls back to page numbers where the org refuses its own cookie', async () => {
    org.between = (request, pass) => (request.url.includes('paging-cookie') ? refusal(400) : pass(request));
    expect(namesIn(await org.pages(fetchXml('count="2"')))).toEqual(NAMES);
  });

  test('keeps the first page, as incomplete, where the org refuses the added order', async () => {
    const join = '<link-entity name="task" from="regardingobjectid" to="contactid" link-type="outer"/>';
    org.between = (request, pass) => (request.url.includes('activityid') ? refusal(400, 'Not that.') : pass(request));
    const [page, second] = await org.pages(fetchXml('count="2"', join));
    expect([namesIn([page]), second]).toEqual([['Aa', 'Bé'], undefined]);
    expect(page.incomplete).toMatch(/task\.activityid.*Not that/);
  });

  test('is incomplete where distinct rows come twice', async () => {
    org.between = editingPages((body, url) => {
      delete body[COOKIE];
      if (url.includes('page="2"')) body.value[0] = { ...body.value[0], lastname: 'Bé' };
    });
    const pages = await org.pages(fetchXml('count="2" distinct="true"', '<attribute name="statecode"/>'));
    expect([namesIn(pages), pages.at(-1).incomplete]).toEqual([
      ['Aa', 'Bé', 'Dd', 'Ee'],
      expect.stringMatching(/missing/),
    ]);
  });

  test('with more rows than its aggregatelimit fails, and gives no partial total', async () => {
    const count = '<attribute name="contactid" alias="n" aggregate="count"/>';
    await expect(
      org.pages(`<fetch aggregate="true" aggregatelimit="2"><entity name="contact">${count}</entity></fetch>`),
    ).rejects.toThrow('AggregateQueryRecordLimit exceeded');
  });

  test('with a long list moves into a $batch, and with a longer one is too long', async () => {
    const ids = (await org.rows(ODATA)).map(({ contactid }) => contactid);
    const withList = (length) => {
      const all = Array.from({ length }, (_, n) => ids[n] ?? `00000000-0000-0000-0000-${`${n}`.padStart(12, '0')}`);
      const values = all.map((id) => `<value>${id}</value>`).join('');
      return fetchXml(
        'count="3"',
        `<filter><condition attribute="contactid" operator="in">${values}</condition></filter>`,
      );
    };
    const pages = await org.pages(withList(600));
    expect([namesIn(pages), pages.map(({ exchange }) => exchange.batch.method)]).toEqual([NAMES, ['POST', 'POST']]);
    await expect(org.pages(withList(3000))).rejects.toThrow(/too long/);
  });
});

test('a view of several pages is paged through its FetchXML', async () => {
  const id = await org.createView(fetchXml('count="2"'));
  const pages = await org.pages(`contacts?userQuery=${id}`, { pageSize: 2 });
  expect([namesIn(pages), pages.at(-1).incomplete]).toEqual([NAMES, undefined]);
});

test.each([
  ['Depot #4', "accounts?$filter=name eq 'Depot #4'&$select=name", '%23'],
  ["Baker's Dozen", "accounts?$select=name&$filter=name eq 'Baker''s Dozen'", 'Baker%27%27s'],
  ["Baker's Dozen & Co", 'operator="eq" value="Baker&apos;s Dozen &amp; Co"', '%26apos%3B'],
  ['Salt & Pepper', 'operator="eq" value="Salt &amp; Pepper"', '%26amp%3B'],
  ['[Q1] 50% done', 'operator="like" value="[[]Q1] 50[%]%"', '50%5B%25%5D%25'],
])('%s reaches the org intact', async (name, query, encoded) => {
  await org.create('accounts', { name });
  await org.create('accounts', { name: '[Q1] 500 done' });
  const xml = `<fetch><entity name="account"><filter><condition attribute="name" ${query}/></filter></entity></fetch>`;
  const [page] = await org.pages(query.startsWith('accounts') ? query : xml);
  expect(page.rows.map((row) => row.name)).toEqual([name]);
  expect(page.exchange.request.url).toContain(encoded);
});

test.each([`${ODATA}&$count=true`, fetchXml('returntotalrecordcount="true"')])('counts: %s', async (text) => {
  expect(countText((await org.pages(text))[0].count)).toBe('5');
});
