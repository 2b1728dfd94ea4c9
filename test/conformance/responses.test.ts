/** The client, the pager and the table, on responses that real orgs gave. */
import { childElements, decodeUrl, parseXmlRoot } from '../../src/query';
import { cellOf, cellText } from '../../src/results/cell';
import { columnsOf } from '../../src/results/columns';
import { loadShape } from '../../src/results/shape';
import { WebApiClient } from '../../src/web-api/client';
import { describeError } from '../../src/web-api/errors';
import { parseBatch } from '../../src/web-api/multipart';
import { firstPage } from '../../src/web-api/paging/pager';
import { quickClock } from '../support/clock';
import { describeWithShared, readRecorded } from '../support/shared';

const ROOT = 'https://org.example.test/api/data/v9.2/';
const refuse = () => Promise.reject(new Error('No metadata was recorded.'));

function sourceOf(relativeUrl) {
  const { path, parameters } = decodeUrl(relativeUrl);
  const xml = parameters.find(({ name }) => name === 'fetchXml')?.value;
  const url = { path, parameters: parameters.filter(({ name }) => name !== 'fetchXml') };
  return xml ? { language: 'fetchxml', xml, url } : { language: 'odata', url };
}

/** An org that answers every request with this entry. */
function orgAnswering({ status, contentType, body }) {
  const sent = [];
  const fetch = async (url) => {
    sent.push(url);
    const text = typeof body === 'string' ? body : JSON.stringify(body);
    if (url.endsWith('$batch') && typeof body !== 'string') {
      const part = `Content-Type: application/http\r\n\r\nHTTP/1.1 ${status} OK\r\n\r\n${text}`;
      return new Response(`--b\r\n${part}\r\n--b--\r\n`, {
        headers: { 'Content-Type': 'multipart/mixed; boundary=b' },
      });
    }
    return new Response(text, { status, headers: { 'Content-Type': contentType } });
  };
  const client = new WebApiClient(ROOT, { fetch, clock: quickClock() });
  return { sent, client, apiVersion: 9.2, metadata: { tables: refuse, table: refuse, options: refuse } };
}

async function run(entry, source = sourceOf(entry.request.url)) {
  const org = orgAnswering(entry);
  const page = await firstPage(org, source)();
  const columns = columnsOf(await loadShape(org, source), page.rows);
  const cells = page.rows.map((row) => Object.fromEntries(columns.map((each) => [each.name, cellOf(row, each)])));
  const texts = (formatted) => cells.map((row) => Object.values(row).map((cell) => cellText(cell, formatted)));
  const nextUrl = async () => (await page.next(), org.sent.at(-1));
  return {
    page,
    columns,
    cells,
    nextUrl,
    names: columns.map(({ name }) => name),
    shown: texts(true),
    raw: texts(false),
  };
}

function fetchOf(url) {
  const root = parseXmlRoot(sourceOf(url).xml).value;
  const outline = (element) => [element.name, { ...element.attributes }, childElements(element).map(outline)];
  return outline(root);
}

async function asksNextAsRecorded(entry) {
  expect(fetchOf(await (await run(entry)).nextUrl())).toEqual(fetchOf(entry.nextRequest.url));
}

const failsWith = (meaning) => async (entry) => {
  const error = await run(entry, sourceOf('accounts')).catch((thrown) => thrown);
  const { code, message } = entry.body.error;
  expect(error).toMatchObject({ status: entry.status, code: code.toLowerCase(), message: message.trim() });
  expect(describeError(error)).toMatch(meaning);
};

const CHECKS = {
  async 'link-entity-aliased-columns'(entry) {
    const { names, shown, raw, page } = await run(entry);
    expect(names).toHaveLength(16);
    expect(names.slice(8, 11)).toEqual([
      'devkit_webapiid',
      'a.devkit_singleoptionsetcode',
      'a.devkit_multioptionsetcode',
    ]);
    expect(shown[0].slice(9, 14)).toEqual(['Crm 4', 'Crm 4; Crm 2011; Crm 2013', 'Yes', 'Yes', 'Active']);
    expect(raw[0].slice(9, 15)).toEqual(['100000000', '100000000,100000001,100000002', 'true', 'true', '1', '0']);
    expect([page.next, page.count]).toEqual([undefined, undefined]);
  },
  async 'date-behaviours-non-english-locale'(entry) {
    const { names, shown, raw } = await run(entry);
    const [row] = entry.body.value;
    expect(names).toHaveLength(25);
    expect(raw[0]).toEqual(names.map((name) => String(row[name])));
    expect(shown[0]).toEqual(names.map((name) => row[`${name}@OData.Community.Display.V1.FormattedValue`]));
  },
  async 'fetchxml-column-aliases'(entry) {
    const { names, shown, cells, page } = await run(entry);
    expect(names).toEqual(['code', 'whocreated', 'whencreated', 'companyname']);
    expect(shown[0]).toEqual(['Default Value', 'FirstName LastName', '8/13/2023 10:30 PM', 'Fourth Coffee (sample)']);
    expect(cells[0].whocreated.record).toEqual({ table: 'systemuser', id: entry.body.value[0].whocreated });
    expect(page.count).toEqual({ value: 10, capped: false });
  },
  async 'aggregate-attribute-names-among-nulls'(entry) {
    const { names, shown } = await run(entry);
    expect(names).toEqual(['average', 'total', 'minimum', 'maximum']);
    expect(shown).toEqual([['$61,300.00', '$490,400.00', '$31,000.00', '$86,000.00']]);
  },
  async 'groupby-rows-with-missing-keys'(entry) {
    const { names, shown } = await run(entry);
    expect(names).toEqual(['statecode', 'statuscode', 'accountcategorycode']);
    expect(shown.map(String)).toEqual(['0,1,', '0,1,1', '0,1,2', '1,2,']);
  },
  async 'groupby-related-column'(entry) {
    const { names, shown } = await run(entry);
    expect([names, shown[0]]).toEqual([['contact_fullname'], ['Rene Valdes (sample)']]);
  },
  async 'nested-expand-with-nested-next-links'(entry) {
    const { names, shown, cells, columns, nextUrl } = await run(entry);
    expect(names).toEqual(['name', 'accountid', 'Account_Tasks', 'contact_customer_accounts']);
    expect(shown[0].slice(2)).toEqual(['1+ rows', '1+ rows']);
    const { rows, link } = cells[0].contact_customer_accounts.collection;
    expect(link).toBe(entry.body.value[0]['contact_customer_accounts@odata.nextLink']);
    expect(columnsOf(columns[3].shape, rows).map((each) => [each.name, cellOf(rows[0], each).value])).toEqual([
      ['fullname', 'Susanna Stubberod (sample)'],
      ['owninguser/fullname', 'System Administrator'],
    ]);
    expect(await nextUrl()).toBe(ROOT + entry.body['@odata.nextLink'].split('v9.2/')[1]);
  },
  async 'expand-ref'(entry) {
    const { shown, nextUrl } = await run(entry);
    expect(shown[0]).toEqual(['Litware, Inc. (sample)', `contacts(${entry.body.value[0]._primarycontactid_value})`]);
    expect(await nextUrl()).toBe(ROOT + entry.body['@odata.nextLink'].split('v9.2/')[1]);
  },
  async 'polymorphic-owner-lookup'(entry) {
    const { cells } = await run(entry);
    expect(cells.map((row) => row._ownerid_value.record.table)).toEqual(['team', 'systemuser']);
  },
  async 'multi-select-choices'(entry) {
    const { shown, raw } = await run(entry);
    expect([shown[2][1], raw[2][1]]).toEqual(['Hiking; Fishing; Camping', '2,4,9']);
  },
  async 'fetchxml-cookie-page-1'(entry) {
    expect((await run(entry)).raw.map((row) => row[2])).toEqual(['45000', '', '']);
    await asksNextAsRecorded(entry);
  },
  async 'fetchxml-cookie-page-2'(entry) {
    const { names, nextUrl } = await run(entry);
    expect(names).toEqual(['fullname', 'jobtitle', 'annualincome']);
    expect(fetchOf(await nextUrl())[1]).toEqual({
      count: '3',
      page: '3',
      'paging-cookie': expect.stringMatching(/^<cookie page="2"><fullname last="Scott Konersmann \(sample\)"/),
    });
  },
  async 'fetchxml-cookie-last-page'(entry) {
    const { page, raw } = await run(entry);
    expect([raw, page.next, page.incomplete]).toEqual([[['Jim Glynn (sample)', 'Owner', '']], undefined, undefined]);
  },
  'fetchxml-cookie-wholly-encoded': asksNextAsRecorded,
  'fetchxml-cookie-empty': asksNextAsRecorded,
  'error-unknown-property': failsWith(/property named 'Name'/),
  'error-syntax-unterminated-literal': failsWith(/unterminated literal/),
  'error-too-many-requests': failsWith(/busy/),
  'error-missing-privilege': failsWith(/prvReadworkflow/),
  'error-aggregate-limit': failsWith(/50,000 rows.*filter/),
  'error-with-annotations': failsWith(/Example Error Message/),
  async 'batch-single-fetchxml'(entry) {
    const source = sourceOf(/GET \/api\/data\/v9.2\/(\S+)/.exec(entry.request.body)[1]);
    // Long enough to travel in a $batch.
    const { shown, page } = await run(entry, { ...source, xml: source.xml + ' '.repeat(1000) });
    expect([shown.length, page.count.value]).toEqual([8, 8]);
    expect(shown[0]).toEqual(['Susanna Stubberod (sample)', 'Senior Purchaser', '$52,000.00']);
  },
  'batch-changeset-and-query'({ status, contentType, body }) {
    const parts = parseBatch({ status, statusText: '', headers: [['Content-Type', contentType]], body });
    expect(parts.map((part) => part.status)).toEqual([204, 204, 204, 200]);
    expect(JSON.parse(parts[3].body).value).toHaveLength(3);
  },
  async 'batch-failed'(entry) {
    const long = sourceOf(`tasks?$filter=subject eq '${'a'.repeat(2000)}'`);
    await expect(run(entry, long)).rejects.toMatchObject({ status: 400, code: '0x80044331' });
  },
};

describeWithShared('recorded responses', () => {
  test.each(readRecorded('responses.json').map((entry) => [entry.id, entry]))('%s', (id, entry) => CHECKS[id](entry));
});
