import fc from 'fast-check';
import { ANNOTATED, BATCH, CRM, multipart, openApi, part, where } from './api';

const RUNS = Number(process.env.FUZZ_RUNS ?? 400);
const api = openApi({ rows: 12, timeZone: 'Europe/Rome' });
afterAll(() => api.org.close());
const { accountid } = api.org.snapshot().account[0];

const COLUMNS =
  'name accountid revenue sample_score sample_externalnumber address1_latitude numberofemployees statecode donotemail createdon ownerid owneridtype primarycontactid _primarycontactid_value parentaccountid description birthdate sample_outdooractivities Account_Tasks constructor __proto__';
const VALUES = `0 -1 1.5 1e999 99999999999999999999 999999999 null true '' 'a' '[' '%' 0000-01-01 9999-12-31T23:59:59Z ${accountid} @a \0 é 😀`;
const OPERATORS =
  'eq ne gt in between like on under above eq-userteams last-x-years next-x-hours in-fiscal-period in-fiscal-year contain-values sum avg min max count countcolumn week any all outer exists';
const PUNCTUATION = `( ) , ; / ' " = & ? $ $ref $count $value * < > </ /> [ ] { } : % \r\n \n --batch --batch--`;
const KINDS = [COLUMNS, VALUES, OPERATORS, PUNCTUATION].map((words) => words.split(' '));

/** Valid text with a few tokens changed. Swapping like for like gets past the parser, to the code behind it. */
function mutated(...texts) {
  const edit = fc.record({
    at: fc.nat(),
    pick: fc.nat(),
    how: fc.constantFrom('swap', 'swap', 'swap', 'drop', 'insert'),
  });
  return fc.tuple(fc.constantFrom(...texts), fc.array(edit, { minLength: 1, maxLength: 3 })).map(([text, edits]) => {
    const tokens = text.match(/[\w$@.-]+|\r\n|[^]/g);
    for (const { at, pick, how } of edits) {
      const places = [...tokens.keys()].filter(
        (index) => how !== 'swap' || KINDS.slice(0, 3).flat().includes(tokens[index]),
      );
      const index = places[at % places.length] ?? 0;
      const words = (how === 'swap' && KINDS.find((kind) => kind.includes(tokens[index]))) || KINDS.flat();
      tokens.splice(index, Number(how !== 'insert'), how === 'drop' ? '' : words[pick % words.length]);
    }
    return tokens.join('');
  });
}

/** Each request gets a reply that says something, and some of each kind occur. */
async function survives(inputs, send) {
  const statuses = new Set();
  await fc.assert(
    fc.asyncProperty(inputs, async (input) => {
      const { status, text } = await send(input);
      statuses.add(Math.floor(status / 100));
      if (status >= 400)
        expect([status < 500 || status === 501, text]).toEqual([true, expect.stringMatching(/"message":"[^"]/)]);
    }),
    { seed: 4, numRuns: RUNS, endOnFailure: true },
  );
  expect([...statuses]).toEqual(expect.arrayContaining([2, 4]));
}

const get = (url) => api.send('GET', url, undefined, ANNOTATED);

test('OData', () =>
  survives(
    mutated(
      'accounts?$select=name,revenue&$filter=revenue gt 0 and not (createdon eq null or name ne name)&$orderby=name desc&$count=true',
      `accounts?$filter=${CRM}LastXYears(PropertyName='createdon',PropertyValue=0) or ${CRM}Between(PropertyName='revenue',PropertyValues=["0","1.5"])`,
      "accounts?$filter=Account_Tasks/any(t:contains(t/description,'%')) and primarycontactid/birthdate gt @a&@a=0000-01-01",
      'accounts?$expand=Account_Tasks($select=description;$orderby=createdon;$top=0),primarycontactid/$ref',
      'accounts?$apply=filter(donotemail)/groupby((statecode,primarycontactid/description),aggregate(revenue with sum as s))&$orderby=statecode',
      `accounts(${accountid})/primarycontactid/createdon`,
      "EntityDefinitions(LogicalName='account')?$select=DisplayName&$expand=Attributes($filter=IsPrimaryId eq true and ColumnNumber gt 0)",
    ),
    get,
  ));

test('FetchXML', () => {
  const fetch = (inner, more = '') => `<fetch ${more}><entity name="account">${inner}</entity></fetch>`;
  const cookie = `&lt;cookie page='1'>&lt;revenue last='0'/>&lt;accountid last='${accountid}'/>&lt;/cookie>`;
  return survives(
    mutated(
      fetch(
        `<attribute name="name" alias="n"/><order attribute="statecode"/>${where('revenue', 'gt', 0)}`,
        'count="1" distinct="true"',
      ),
      fetch(where('createdon', 'last-x-years', 0) + where('accountid', 'under', accountid)),
      fetch(where('revenue', 'between', 0, 1.5) + where('name', 'in', 0)),
      fetch(
        '<attribute name="revenue" alias="a" aggregate="sum"/><attribute name="createdon" alias="b" groupby="true" dategrouping="week"/><attribute name="ownerid" alias="c" groupby="true"/><order alias="c"/>',
        'aggregate="true"',
      ),
      fetch(
        `<link-entity name="contact" from="accountid" to="accountid" link-type="outer"><attribute name="birthdate"/>${where('birthdate', 'on', '0000-01-01')}</link-entity>`,
      ),
      fetch('<order attribute="revenue"/>', `count="2" page="2" paging-cookie="${cookie}"`),
    ),
    (xml) => get(`accounts?fetchXml=${encodeURIComponent(xml)}`),
  );
});

test('bodies', () =>
  survives(
    mutated(
      '{"name":"a","revenue":1.5,"numberofemployees":0,"donotemail":true,"statecode":0}',
      `{"primarycontactid":{"birthdate":null,"sample_outdooractivities":"2"},"Account_Tasks":[{"description":null}],"parentaccountid@odata.bind":"accounts(${accountid})"}`,
    ),
    (body) => api.send('POST', 'accounts?$select=name', body, { Prefer: 'return=representation' }),
  ));

test('multipart', () =>
  survives(
    mutated(
      multipart([
        part('GET', 'accounts?$top=0'),
        [part('POST', 'accounts', { name: 'a' }), part('PATCH', '$1', { revenue: 0 })],
      ]),
    ),
    (body) => api.send('POST', '$batch', body, BATCH),
  ));
