import fc from 'fast-check';
import { displayUrl, encodeUrl, readQuery, requestUrl, writeQueryText } from '../../../src/query';

const ORG = 'https://ours.crm4.dynamics.com/api/data/v9.2/';
const read = (text) => readQuery(text, ORG);
const plain = (text) => displayUrl(read(text).source.url, '');

describe('OData', () => {
  const QUERY = "accounts?$select=name&$filter=name eq 'A'";

  test.each([
    QUERY,
    `/${QUERY}`,
    `/api/data/v9.2/${QUERY}`,
    `\ufeff\n\n  ${QUERY}  \n`,
    `https://theirs.crm.dynamics.com/api/data/v9.1/${QUERY}`,
    `http://crm:5555/Sales/api/data/v8.2/${QUERY}`,
    `GET [Organization URI]/api/data/v9.2/${QUERY} HTTP/1.1`,
    `GET http://cc_WebAPI_ServiceURI/${QUERY} HTTP/1.1\r\nAccept: application/json\r\nPrefer: a="b'&$top=1"`,
    `get ${QUERY}\nOData-Version: 4.0`,
    `{{webapiurl}}${QUERY}`,
    `{{url}}/api/data/v9.2/${QUERY}`,
    "accounts\n  ?$select=name\n  &$filter=name eq 'A'",
    "accounts?\r\n$select=name&\r\n$filter=name\r\n  eq 'A'",
    "accounts\n$select=name\n$filter=name eq 'A'",
    "accounts ? $select = name & $filter = name eq 'A'&",
    "accounts?$select=name&amp;$filter=name eq 'A'",
    "accounts?$select=name\u200b&$filter=name\u00a0eq\u00a0'A'",
    "// Bob's query\naccounts?$select=name\n// &$top=1\n&$filter=name eq 'A'",
    'accounts?$select=name&$filter=name%20eq%20%27A%27',
    'accounts?%24select=name&%24filter=name+eq+%27A%27',
    "accounts?$select=name&$filter=name+eq+'A'",
    encodeURIComponent(`https://theirs.crm.dynamics.com/api/data/v9.2/${QUERY}`),
    `\`\`\`http\nGET ${QUERY}\n\`\`\``,
    `"${QUERY}"`,
    "accounts // all\n?$select=name // it's enough\n&$filter=name eq 'A' // last",
    `Xrm.WebApi.retrieveMultipleRecords("accounts", "${QUERY.slice(8)}").then(show, "x")`,
    `var url = "accounts?$select=name" +\n  "&$filter=name eq 'A'";`,
    `fetch(clientUrl + "/api/data/v9.2/${QUERY}", { method: "GET" })`,
    `curl "https://theirs.crm.dynamics.com/api/data/v9.2/${QUERY}" -H "Accept: application/json"`,
  ])('%j', (text) => {
    expect(read(text).source).toEqual({
      language: 'odata',
      url: requestUrl('accounts', { $select: 'name', $filter: "name eq 'A'" }),
    });
    expect(!read(text).reading.faults.length).toBe(true);
  });

  test.each([
    'Depot #4',
    'Salt & Pepper',
    'a&$top=1',
    'a+b',
    '+1 555',
    '100% cotton',
    '%ab%',
    '%50',
    '%10',
    '50%',
    '[[]Q1] 50[%]%',
    "Baker''s Dozen",
    'Growers’ Union',
    '{00000000-0000-0000-0000-000000000001}',
    'two\n  lines\nAccept: no\n// kept',
    'x HTTP/1.1',
    'a\u00a0b',
    '株式会社 שלום 😀',
    '<fetch></fetch>',
    'https://x.test/api/data/v9.2/a?b=c',
  ])('a typed %j stays as it is, in a value and in an alias', (value) => {
    for (const query of [
      `accounts?$filter=contains(name,'${value}')&$select=name`,
      `accounts?$filter=name eq @a&@a='${value}'&$select=name`,
    ]) {
      expect(read(query).source.url.parameters.at(-1)).toEqual({ name: '$select', value: 'name' });
      expect(plain(query)).toBe(query);
      expect(plain(`GET ${ORG}${query} HTTP/1.1`)).toBe(query);
    }
  });

  test.each([
    ["accounts?$filter=contains(name,'50%25')", "contains(name,'50%25')"],
    ["accounts?$filter=name eq '50%25'", "name eq '50%25'"],
    ["accounts\n  ?$filter=contains(name,'a%20b')", "contains(name,'a%20b')"],
    [`${ORG}accounts?$filter=name eq 'A %26 B'`, "name eq 'A & B'"],
    ["accounts?$filter=name%20eq%20'a+b'", "name eq 'a+b'"],
    ["accounts?$filter=name%20eq%20'A%20B' or name eq '%ab%'", "name eq 'A B' or name eq '%ab%'"],
    ['accounts?$filter=name%20eq%20%27%2520%27', "name eq '%20'"],
    ['accounts?%24filter=contains%28name%2C%27a+b%2Bc%27%29', "contains(name,'a b+c')"],
    ['accounts?$filter=name%20eq%20%27M%C3%BCller%20%F0%9F%98%80%27', "name eq 'Müller 😀'"],
    ['accounts?$filter=createdon gt 2026-01-01T00:00:00+02:00', 'createdon gt 2026-01-01T00:00:00+02:00'],
    ['accounts?$filter=createdon+gt+2026-01-01T00:00:00+02:00', 'createdon gt 2026-01-01T00:00:00+02:00'],
    ["accounts?$filter=F(Values=%5B'2'%5D)", "F(Values=['2'])"],
    ["accounts?$filter=name eq 'O'Brian'&$select=name&@a='b'", "name eq 'O'Brian'"],
    ['accounts?$filter=a eq 1 && b = 2', 'a eq 1 && b = 2'],
    ['accounts?$filter=a/any(\nt: t/b eq 1\nor t/c)', 'a/any(t: t/b eq 1 or t/c)'],
  ])('%j filters by %j', (text, filter) => {
    expect(read(text).source.url.parameters[0]).toEqual({ name: '$filter', value: filter });
  });

  test('a key in the path may hold any character', () => {
    expect(read("accounts(name='a?b&c')?$top=1").source.url).toEqual(
      requestUrl("accounts(name='a?b&c')", { $top: '1' }),
    );
  });

  test('what the parser does not understand is still sent', () => {
    const { source, reading } = read('accounts?$compute=a mul 2 as b');
    expect([source.url, !reading.faults.length]).toEqual([requestUrl('accounts', { $compute: 'a mul 2 as b' }), false]);
  });
});

describe('FetchXML', () => {
  const XML = `<fetch><entity name="account"><filter><condition attribute="name" operator="like" value="%ab% &amp; a+b #1" /></filter></entity></fetch>`;
  const [head, tail] = [XML.slice(0, 30), XML.slice(30)];

  test.each([
    XML,
    `\ufeff\n\n${XML}\n`,
    `<!-- it's <b>old</b> -->\n${XML}`,
    `\n<!-- first -->\n<?xml version="1.0" encoding="utf-16"?>\n${XML}`,
    XML.replace('entity name', 'entity\u00a0name'),
    `\`\`\`xml\n${XML}\n\`\`\``,
    `?fetchXml=${XML}`,
    `fetchXml=${encodeURIComponent(XML)}`,
    encodeURIComponent(XML),
    new URLSearchParams({ x: XML }).toString().slice(2),
    JSON.stringify(XML).slice(1, -1),
    XML.replace(/"/g, '""'),
    `string? x = a ? b : ${JSON.stringify(XML)};`,
    JSON.stringify(XML),
    `'${XML}'`,
    `const fetchXml: string = \`\n${XML}\`;`,
    `fetchXml=${JSON.stringify(XML)}`,
    `var x = ${JSON.stringify(head)} + // it's cut\n  '${tail}';`,
    `let x = '${head}';\nx += '${tail}';\nrun("other");`,
    `var data = { "a": "b" };\nvar x = [\n'${head}',\n'${tail}',\n].join("");`,
    `string fetch = @"${XML.replace(/"/g, '""')}";`,
    `var query = new FetchExpression($@"\n${XML.replace(/"/g, '""')}");`,
    `var fetch = """\n    ${XML}\n    """;`,
    `sb.Append(${JSON.stringify(head)});\nsb.Append(${JSON.stringify(tail)});`,
    `"?fetchXml=" + encodeURIComponent('${XML}')`,
    JSON.stringify(XML).replace(/</g, '\\u003c').replace('\\u003c', '<'),
  ])('%j', (text) => {
    expect(read(text).source).toEqual({ language: 'fetchxml', xml: XML });
  });

  test.each([
    XML,
    encodeURIComponent(XML),
    encodeURIComponent(encodeURIComponent(XML)),
    encodeURI(XML),
    new URLSearchParams({ x: XML }).toString().slice(2),
  ])('in a URL: %s', (value) => {
    expect(read(`GET ${ORG}accounts?fetchXml=${value}&$count=true HTTP/1.1`).source).toEqual({
      language: 'fetchxml',
      xml: XML,
      url: requestUrl('accounts', { $count: 'true' }),
    });
  });

  test('non-breaking spaces stay inside values', () => {
    const xml = '<fetch a="\u00a0"><value>\u00a0</value></fetch>';
    expect(read(xml).source.xml).toBe(xml);
  });

  test.each([
    [`"<fetch top='" + count + "' />"`, '{count}'],
    [`"<fetch top='" + id.replace("{", "") + "' />"`, '{id.replace("{", "")}'],
    [`["<fetch top='", data.top/*5*/, "' />"].join("")`, '{data.top}'],
    ["`<fetch top='${count}' />`", '${count}'],
    [`$"<fetch top='{count}' />"`, '{count}'],
  ])('what code fills in is named: %s', (text, placeholder) => {
    expect(read(text).source.xml).toBe(`<fetch top='${placeholder}' />`);
    expect(read(text).parameters).toEqual([placeholder]);
  });
});

describe('notes', () => {
  test.each([
    ['https://theirs.crm.dynamics.com/api/data/v9.2/accounts', ORG, 'theirs.crm.dynamics.com'],
    ['GET /api/data/v9.2/accounts HTTP/1.1\nHost: theirs.test', ORG, 'theirs.test'],
    ['http://crm/Sale/api/data/v8.2/accounts', 'http://crm/Sales', 'crm/Sale'],
  ])('%j is of another org', (text, org, address) => {
    expect(readQuery(text, org).notes[0]).toBe(`This URL is for ${address}. It runs on this org instead.`);
  });

  test.each([
    'accounts',
    `${ORG}accounts`,
    'https://OURS.api.crm4.dynamics.com/api/data/v9.0/accounts',
    '[Organization URI]/api/data/v9.2/accounts',
  ])('%j needs none', (text) => expect(read(text).notes).toEqual([]));

  test('decoding and dropped headers are said', () => {
    expect(read('GET accounts?$filter=a%20eq%201\nPrefer: x').notes).toEqual([
      expect.stringContaining('percent-encoded'),
      expect.stringContaining('headers'),
    ]);
  });
});

test('spans are offsets into the text as it was given', () => {
  const at = (text, { span }) => {
    const { from, to } = read(text).toEditor(span);
    return text.slice(from, to);
  };
  const url = `GET ${ORG}accounts\n?$filter=name%20eq%20%27%C3%BC%27 HTTP/1.1`;
  expect(at(url, read(url).reading.query.filter.right)).toBe('%27%C3%BC%27');
  const code = `x = "<fetch><entity name=\\"a\\">" +\n "<attribute name=\\"b\\"/></entity></fetch>"`;
  expect(at(code, read(code).reading.query.entity.columns[0])).toBe('<attribute name=\\"b\\"/>');
});

describe('writeQueryText', () => {
  const PIECES = [...'\'"&#+%=?$@ \n\r\t\u00a0\\(<é😀a', '%20', '%25', '&$top=', '//', ' HTTP/1.1', '</fetch>'];
  const awkward = fc.array(fc.constantFrom(...PIECES), { maxLength: 8 }).map((pieces) => pieces.join(''));
  const check = (property) => fc.assert(fc.property(awkward, awkward, property), { seed: 5, numRuns: 1500 });
  const quote = (value) => `'${value.replace(/'/g, "''")}'`;

  test('gives back any source', () =>
    check((a, b) => {
      const url = requestUrl(`accounts(name=${quote(b)})`, { $filter: a, '@p': b, $skiptoken: a + b });
      expect(read(writeQueryText({ language: 'odata', url })).source).toEqual({ language: 'odata', url });
    }));

  test('keeps quoted values readable', () =>
    check((a, b) => {
      fc.pre(!(a + b).includes('\r'));
      const url = requestUrl('accounts', { $filter: `contains(name,${quote(a)})`, '@p': JSON.stringify([b]) });
      expect(writeQueryText({ language: 'odata', url })).toBe(displayUrl(url));
    }));

  test('gives back FetchXML with its URL', () =>
    check((a) => {
      const source = {
        language: 'fetchxml',
        xml: `<fetch><value>${a.replace(/</g, '&lt;')}</value></fetch>`,
        url: requestUrl('accounts'),
      };
      expect(read(writeQueryText(source)).source).toEqual(source);
    }));

  test('a URL that the client sent reads as it was meant', () =>
    check((a) => {
      const url = requestUrl('accounts', { $filter: `contains(name,${quote(a)})` });
      expect(read(ORG + encodeUrl(url)).source.url).toEqual(url);
    }));
});
