import fc from 'fast-check';
import { requestUrl } from '../../../src/query';
import { createMetadataSource } from '../../../src/web-api/metadata';
import { firstPage, pagesFrom } from '../../../src/web-api/paging/pager';
import { isRange, openMixedOrg, textOf, withProvider } from '../../support/mixed-org';
import { editingPages, refusal, sourceOf } from '../../support/queries';

const CONTACTS = 'contacts?$select=lastname';
const fetchXml = (children, attributes = '', table = 'contact') =>
  `<fetch count="#" ${attributes}><entity name="${table}">${children}</entity></fetch>`;
const NAME = '<attribute name="lastname"/>';
const TASKS =
  '<link-entity name="task" from="regardingobjectid" to="contactid" link-type="outer"><attribute name="subject"/></link-entity>';
const RANGED = [
  CONTACTS,
  "contacts?$select=lastname&$filter=gendercode eq 1 or jobtitle ne 'Owner'&$expand=Contact_Tasks($select=subject)&$count=true",
  fetchXml(
    `${NAME}<filter type="or"><condition attribute="gendercode" operator="not-null"/><condition attribute="jobtitle" operator="null"/></filter>`,
  ),
  fetchXml(NAME + TASKS),
  fetchXml(NAME + TASKS, 'page="3"'),
  fetchXml(`${NAME}<order attribute="contactid" descending="true"/>${TASKS}`),
  fetchXml(`<attribute name="contactid"/>${TASKS}`, 'distinct="true"'),
  fetchXml(
    `<link-entity name="contact" from="parentcustomerid" to="accountid">${NAME}${TASKS}</link-entity>`,
    '',
    'account',
  ),
];

let org;
beforeEach(async () => (org = await openMixedOrg({ contacts: 80 })));

const start = (text, size, on = org) => firstPage(on, sourceOf(text.replace('#', size)), { pageSize: size });
async function plainRows(text, size) {
  const rows = [];
  for (let page = { next: start(text, size) }; page.next; rows.push(...page.rows)) page = await page.next();
  org.sent.length = 0;
  return rows;
}
async function allRows(first, onPage = () => {}) {
  const rows = [];
  for await (const page of pagesFrom(first)) await onPage(page, rows.push(...page.rows));
  return rows;
}

describe.each(['online', 'onprem'])('on %s', (kind) => {
  beforeEach(async () => (org = await openMixedOrg({ org: kind, contacts: 80 })));

  test.each(RANGED)('ranges give the rows of plain paging in their order, also after a stop: %s', (text) =>
    fc.assert(
      fc.asyncProperty(fc.integer({ min: 2, max: 5 }), fc.integer({ min: 9, max: 16 }), async (size, stopAfter) => {
        const plain = await plainRows(text, size);
        const rows = [];
        for (let next = start(text, size), pages = 0; next;) {
          for await (const page of pagesFrom(next)) {
            rows.push(...page.rows);
            ({ next } = page);
            expect(page.incomplete).toBeUndefined();
            if (++pages === stopAfter) break;
          }
        }
        expect(rows).toEqual(plain);
        expect(org.sent.some(isRange)).toBe(true);
      }),
      { seed: 15, numRuns: 3 },
    ),
  );
});

test('there are as many pages as in plain paging, though the last range is empty', async () => {
  const pages = await org.pages(CONTACTS, { pageSize: 4 });
  expect(pages.map(({ rows }) => rows.length)).toEqual(Array(20).fill(4));
  expect(pages.at(-1)).toMatchObject({ next: undefined, notes: [expect.stringContaining('ranges of contactid')] });
});

test('a result of one page costs no further request', async () => {
  org.sent.length = 0;
  await allRows(start(CONTACTS, 80, { ...org, metadata: createMetadataSource(org, org.clock) }));
  expect(org.sent).toHaveLength(1);
});

test.each([
  ['an order of its own', `${CONTACTS}&$orderby=jobtitle`],
  ['an order in FetchXML', fetchXml(`${NAME}<order attribute="jobtitle"/>${TASKS}`)],
  ['distinct rows with no key', fetchXml(NAME, 'distinct="true"')],
  ["an alias that takes the key's name", fetchXml('<attribute name="ownerid" alias="contactid"/>')],
  ['an elastic table', CONTACTS, withProvider('contact')],
  [
    'an org that sorts by something else unasked',
    CONTACTS,
    (request, pass) =>
      pass(new Request(`${request.url}${/contacts\?[^&]*$/.test(request.url) ? '&$orderby=lastname' : ''}`, request)),
  ],
])('there are no ranges for %s', async (...[, text, between]) => {
  org.between = between;
  const fresh = { ...org, metadata: createMetadataSource(org, org.clock) };
  await fresh.metadata.table('contact');
  const plain = await plainRows(text, 3);
  expect(await allRows(start(text, 3, fresh))).toEqual(plain);
  expect(org.sent.filter((url) => isRange(url) || url.endsWith('$batch'))).toEqual([]);
});

test.each([
  ['ranges in OData', (text) => /id gt /.test(text), 400],
  ['them with a fault of its own', (text) => /id gt /.test(text), 500],
  ['to look for boundaries', (text) => text.includes('qlab_key'), 400],
  ['$batch', (text) => text.includes('$batch'), 403],
])('an org that refuses %s is paged plainly', async (_, refuses, status) => {
  const plain = await plainRows(CONTACTS, 3);
  let refused = 0;
  org.between = async (request, pass) =>
    refuses(await textOf(request)) && ++refused ? refusal(status) : pass(request);
  expect(await allRows(start(CONTACTS, 3))).toEqual(plain);
  expect(refused).toBeGreaterThan(0);
  expect(refused).toBeLessThanOrEqual(4);
});

test('a range that fails ends the read, which goes on from there', async () => {
  const plain = await plainRows(CONTACTS, 3);
  let ranges = 0;
  org.between = (request, pass) =>
    request.url.includes('%20gt%20') && ++ranges === 6 ? refusal(500, 'Broken.') : pass(request);
  const pages = [];
  await expect(allRows(start(CONTACTS, 3), (page) => pages.push(page))).rejects.toThrow('Broken.');
  expect([...pages.flatMap(({ rows }) => rows), ...(await allRows(pages.at(-1).next))]).toEqual(plain);
});

test('so does one that is answered with no list of rows', async () => {
  let ranges = 0;
  org.between = (request, pass) =>
    request.url.includes('%20gt%20') && ++ranges === 3 ? Response.json({}) : pass(request);
  await expect(allRows(start(CONTACTS, 3))).rejects.toThrow('no list of rows');
});

test('a link that joins only its first row keeps the order that chooses it', async () => {
  const text = fetchXml(
    `${NAME}<link-entity name="task" from="regardingobjectid" to="contactid" link-type="matchfirstrowusingcrossapply">` +
      '<attribute name="subject"/><order attribute="subject" descending="true"/></link-entity>',
  );
  expect(await allRows(start(text, 2))).toEqual(await plainRows(text, 5000));
});

test('no row comes twice where the boundaries are out of order', async () => {
  const plain = await plainRows(CONTACTS, 3);
  org.between = async (request, pass) => {
    if (!request.url.endsWith('$batch')) return pass(request);
    // As if rows had been added between two searches: the fourth boundary lies before the second.
    const body = (await request.text()).replace('page%3D%2215%22', 'page%3D%224%22');
    return pass(new Request(request.url, { method: 'POST', headers: request.headers, body }));
  };
  expect(await allRows(start(CONTACTS, 3))).toEqual(plain);
});

test('rows that are deleted meanwhile take no other row with them', async () => {
  const plain = await plainRows(CONTACTS, 3);
  const gone = plain.slice(52, 62);
  const rows = await allRows(start(CONTACTS, 3), async (_, count) => {
    if (count !== 33) return;
    for (const { contactid } of gone)
      await org.client.send({ method: 'DELETE', url: requestUrl(`contacts(${contactid})`) });
  });
  expect(rows).toEqual(plain.filter((row) => !gone.includes(row)));
});

describe('the number of requests at once', () => {
  /** The most in flight before `busyAt` ranges were asked for, and from the 429 that the last of them gets. */
  async function most({ hint, busyAt = Infinity }) {
    const peaks = [0, 0];
    let [inFlight, ranges, wasBusy] = [0, 0, false];
    org.between = async (request, pass) => {
      peaks[Number(wasBusy)] = Math.max(peaks[Number(wasBusy)], ++inFlight);
      const isBusy = request.url.includes('%20gt%20') && ++ranges === busyAt;
      await new Promise((resolve) => setTimeout(resolve, 5));
      inFlight--;
      wasBusy ||= isBusy;
      const response = isBusy ? refusal(429) : await pass(request);
      if (hint) response.headers.set('x-ms-dop-hint', hint);
      return response;
    };
    expect(await allRows(start(CONTACTS, 2))).toHaveLength(80);
    return peaks;
  }

  test.each([
    [undefined, 4],
    ['1', 1],
    ['2', 2],
    ['48', 6],
    ['many', 4],
  ])('follows x-ms-dop-hint %s', async (hint, width) => expect((await most({ hint }))[0]).toBe(width));

  test('is one fewer after a 429, for five minutes', async () => {
    expect(await most({ busyAt: 8 })).toEqual([4, 3]);
    org.clock.advance(300_000);
    expect((await most({}))[0]).toBe(4);
  });
});

test('a slow reader is only a few pages behind the org', async () => {
  let [sent, lead] = [0, 0];
  const counting = editingPages(({ value }) => (sent += value.length));
  org.between = (request, pass) => (request.method === 'GET' ? counting(request, pass) : pass(request));
  await allRows(start(CONTACTS, 2), async (_, read) => {
    await new Promise((resolve) => setTimeout(resolve, 5));
    lead = Math.max(lead, sent - read);
  });
  expect(lead).toBeLessThanOrEqual(2 * 5);
});
