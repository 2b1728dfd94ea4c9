import { answerTo } from '../../../src/results/answer';
import { describeError } from '../../../src/web-api/errors';
import { createMetadataSource } from '../../../src/web-api/metadata';
import { isRange, openMixedOrg, textOf, withProvider } from '../../support/mixed-org';
import { editingPages, refusal, sourceOf } from '../../support/queries';

const group = (name, alias, more = '') => `<attribute name="${name}" alias="${alias}" groupby="true" ${more}/>`;
const total = (aggregate, name, alias, more = '') =>
  `<attribute name="${name}" alias="${alias}" aggregate="${aggregate}" ${more}/>`;
const aggregate = (children, attributes = 'aggregatelimit="12"') =>
  `<fetch aggregate="true" ${attributes}><entity name="contact">${children}</entity></fetch>`;
const COUNT = total('count', 'contactid', 'n');
const AMOUNTS =
  COUNT +
  ['sum', 'avg', 'min', 'max'].map((each) => total(each, 'annualincome', each)).join('') +
  total('avg', 'numberofchildren', 'children') +
  total('countcolumn', 'jobtitle', 'titles', 'distinct="true"');
const BY_GENDER = group('gendercode', 'gender') + AMOUNTS;

const TOO_MANY = { error: { code: '0x8004E023', message: 'AggregateQueryRecordLimit exceeded.' } };
/** `$apply` has no `aggregatelimit`, so the org's own limit is lowered for it. */
const lowLimit = (request, pass) =>
  request.url.includes('$apply')
    ? Response.json(TOO_MANY, { status: 400 })
    : pass(new Request(request.url.replace('aggregate%3D%22true%22', '$&%20aggregatelimit%3D%2212%22'), request));

/** The org's name for an aggregate's column is no part of what is shown. */
const shown = (rows) =>
  rows.map((row) => Object.fromEntries(Object.entries(row).filter(([key]) => !/AttributeName|navigationp/.test(key))));

let org;
const answer = (text, options, signal) => answerTo(org, sourceOf(text), options)(signal);
beforeAll(async () => (org = await openMixedOrg()));
beforeEach(() => {
  org.between = undefined;
  org.sent.length = 0;
});

describe.each(['online', 'onprem'])('on %s, a merged result equals the one that the org gives whole', (kind) => {
  let own;
  beforeAll(async () => (own = await openMixedOrg({ org: kind })));

  test.each([
    ['amounts, as the user writes them', BY_GENDER],
    ['a choice, sorted by its label', `${BY_GENDER}<order alias="gender"/>`],
    [
      'a lookup, sorted by its name',
      `${group('parentcustomerid', 'p')}${COUNT}<order alias="p" descending="true"/><order alias="n"/>`,
    ],
    [
      'fiscal periods and weeks',
      group('lastonholdtime', 'p', 'dategrouping="fiscal-period"') +
        group('lastonholdtime', 'w', 'dategrouping="week"') +
        COUNT,
    ],
    [
      'a column of a link',
      `${COUNT}<link-entity name="account" from="accountid" to="parentcustomerid">${group('name', 'name')}</link-entity>`,
    ],
    ['a sum of distinct values', total('sum', 'numberofchildren', 'sum', 'distinct="true"')],
    ['a key, sorted as SQL Server sorts it', `${group('contactid', 'id')}<order alias="id" descending="true"/>`],
    ['the least and the greatest text', total('min', 'department', 'lo') + total('max', 'department', 'hi')],
    ['groups alone', group('numberofchildren', 'children')],
  ])('%s', async (_, children) => {
    const merged = await answerTo(own, sourceOf(aggregate(children)))();
    expect(merged.parts).toBeGreaterThan(2);
    expect(shown(merged.rows)).toEqual(shown(await own.rows(aggregate(children, ''))));
  });
});

test.each([
  'contacts?$apply=aggregate($count as n,annualincome with sum as total,annualincome with average as mean)',
  'contacts?$apply=filter(gendercode ne 1 or not Contact_Tasks/any())/groupby((numberofchildren),aggregate(lastonholdtime with max as latest))&$orderby=numberofchildren desc&$top=4',
  'contacts?$apply=groupby((parentcustomerid_account/name,gendercode),aggregate(numberofchildren with average as mean))',
  'contacts?$apply=groupby((_parentcustomerid_value))&$filter=numberofchildren gt @least&@least=0',
  'accounts({id})/contact_customer_accounts?$apply=groupby((gendercode),aggregate($count as n))',
])('so does %s', async (template) => {
  const text = template.replace('{id}', org.accounts[0].accountid);
  const whole = await org.rows(text);
  org.between = lowLimit;
  const merged = await answer(text);
  expect(merged.parts).toBeGreaterThan(1);
  const sorted = (rows) => (text.includes('_value') ? rows.map((row) => JSON.stringify(row)).sort() : rows);
  expect(sorted(shown(merged.rows))).toEqual(sorted(shown(whole)));
});

test('it says how many parts there were, and that the query would fail as written', async () => {
  const statuses = [];
  const { notes, parts } = await answer(aggregate(COUNT), { onStatus: (status) => statuses.push(status) });
  expect(parts).toBe(7);
  expect(notes).toEqual(['Merged from 7 parts.', expect.stringMatching(/would fail in your own code.* 12 rows/)]);
  expect(statuses.at(-1)).toContain('7 parts done');
});

test('an aggregate that the org answers takes one request', async () => {
  expect((await answer(aggregate(BY_GENDER, ''))).parts).toBeUndefined();
  expect(org.sent).toHaveLength(1);
});

test('a later page of groups is cut from the merged ones', async () => {
  const children = group('numberofchildren', 'children') + COUNT;
  const all = await org.rows(aggregate(children, ''));
  const { rows } = await answer(aggregate(children, 'aggregatelimit="12" count="3" page="2"'));
  expect(shown(rows)).toEqual(shown(all.slice(3)));
});

test("a view's aggregate is merged too", async () => {
  const { rows } = await answer(`contacts?userQuery=${await org.createView(aggregate(COUNT))}`);
  expect(rows[0].n).toBe(60);
});

describe('texts that differ only in accents', () => {
  const MANAGERS = '<filter><condition attribute="jobtitle" operator="like" value="g%"/></filter>';
  const BY_TITLE = aggregate(group('jobtitle', 'title') + COUNT + MANAGERS, 'aggregatelimit="1"');
  const isQuestion = (url) => url.includes('operator="in"');
  const countOf = (...titles) => org.contacts.filter(({ jobtitle }) => titles.includes(jobtitle)).length;
  const groups = ({ rows }) => rows.map(({ title, n }) => [title, n]).sort();

  test('are one group where the org takes them for equal', async () =>
    expect(groups(await answer(BY_TITLE))).toEqual([['Gerant', countOf('Gerant', 'Gérant')]]));

  test('stay apart where it does not', async () => {
    org.between = editingPages((body, url) => {
      if (isQuestion(url)) body.value = [{ jobtitle: 'Gerant' }, { jobtitle: 'Gérant' }];
    });
    expect(groups(await answer(BY_TITLE))).toEqual(['Gerant', 'Gérant'].map((title) => [title, countOf(title)]));
  });

  test('are merged, and that is said, where it will not tell', async () => {
    org.between = (request, pass) => (isQuestion(decodeURIComponent(request.url)) ? refusal(400) : pass(request));
    const page = await answer(BY_TITLE);
    expect(page.rows).toHaveLength(1);
    expect(page.notes.at(-1)).toContain('how it compares the texts in title');
  });
});

describe('a part that fails', () => {
  const failing = (times, fail) => {
    let [seen, failed] = [0, 0];
    return (request, pass) =>
      request.url.includes('aggregate%3D') && ++seen > 3 && failed++ < times ? fail() : pass(request);
  };

  test.each([
    ['a 429', () => refusal(429)],
    ['a 500', () => refusal(500)],
    ['an answer with no rows', () => new Response(null, { status: 204 })],
    ['a lost connection', () => Promise.reject(new TypeError('lost'))],
  ])('with %s is tried again, and counted once', async (_, fail) => {
    org.between = failing(2, fail);
    expect((await answer(aggregate(COUNT))).rows[0].n).toBe(60);
  });

  test('for good leaves no total', async () => {
    org.between = failing(Infinity, () => refusal(500, 'SQL timeout.'));
    await expect(answer(aggregate(COUNT))).rejects.toThrow('SQL timeout.');
  });
});

test('Stop ends the work, and no more is sent', async () => {
  const stop = new AbortController();
  const onStatus = (status) => status.includes('2 parts') && stop.abort();
  await expect(answer(aggregate(COUNT, 'aggregatelimit="2"'), { onStatus }, stop.signal)).rejects.toThrow('Stopped');
  const { length } = org.sent;
  await new Promise((resolve) => setTimeout(resolve, 20));
  expect(org.sent).toHaveLength(length);
  expect(length).toBeLessThan(20);
});

describe('where there are no ranges', () => {
  const refusingRanges = async (request, pass) => (isRange(await textOf(request)) ? refusal(400) : pass(request));
  const ignoringRanges = (request, pass) =>
    pass(
      new Request(
        request.url.replace(/%22(gt|le)%22/g, '%22ne%22').replace(/value%3D%22[\da-f]{8}-/g, 'value%3D%2200000000-'),
        request,
      ),
    );

  test.each([
    ['an org that refuses them', refusingRanges],
    ['an org that ignores them', ignoringRanges],
    ['an elastic table', withProvider('contact')],
  ])('%s has its rows paged for the same totals', async (name, between) => {
    const whole = await org.rows(aggregate(BY_GENDER, ''));
    org.between = between;
    org.sent.length = 0;
    const fresh = { ...org, metadata: createMetadataSource(org, org.clock) };
    const { rows, notes } = await answerTo(fresh, sourceOf(aggregate(BY_GENDER)))();
    expect(shown(rows)).toEqual(shown(whole));
    expect(notes[0]).toContain('from all 60 matching rows');
    expect(org.sent.some(isRange)).toBe(name !== 'an elastic table');
  });

  test('groups of dates get the reason, and no total', async () => {
    org.between = refusingRanges;
    const text = aggregate(group('createdon', 'year', 'dategrouping="year"') + COUNT);
    expect(describeError(await answer(text).catch((error) => error))).toMatch(/no total.*group its rows by date/);
  });
});

test('so does an $apply that FetchXML cannot say', async () => {
  org.between = lowLimit;
  const text =
    "contacts?$apply=filter(Microsoft.Dynamics.CRM.Contains(PropertyName='jobtitle',PropertyValue='owner'))/aggregate($count as n)";
  expect(describeError(await answer(text).catch((error) => error))).toMatch(/no total.*cannot be written as FetchXML/);
});
