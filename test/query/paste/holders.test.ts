/** Queries as they stand in flows, reports, portals, scripts and captures. */
import { decodePasted, formatQuery, readQuery } from '../../../src/query';
import { applyFix } from '../editor';
import { LEEDS, Q, ROOT, useAccounts } from './leeds';

const { check, faults, fill, names, org, rows } = useAccounts([
  { name: '#1', websiteurl: 'x.test/my page' },
  { name: 'Encoded', websiteurl: 'x.test/my%20page' },
]);

const OPTIONS = "$select=name&$filter=address1_city eq 'Leeds'";
const URL = `${ROOT}accounts?${OPTIONS}`;
const ENCODED = `${ROOT}accounts?$select=name&$filter=address1_city%20eq%20%27Leeds%27`;
const XML = Q('Leeds');
const SINGLE = Q('Leeds', "'");
const escaped = (xml) => xml.replaceAll('&', '&amp;').replaceAll('<', '&lt;').replaceAll('>', '&gt;');
const lines = (...all) => all.join('\n');
const listRows = (parameters, operationId = 'ListRecords') =>
  JSON.stringify({ type: 'OpenApiConnection', inputs: { host: { operationId }, parameters }, runAfter: {} }, null, 2);
const dataSet = (xml) => `<DataSet Name="D"><Query><CommandText>${escaped(xml)}</CommandText></Query></DataSet>`;
const part = (request) =>
  `--batch_1\r\nContent-Type: application/http\r\n\r\n${request} HTTP/1.1\r\nAccept: */*\r\n\r\n`;

const HELD = {
  JavaScript: [
    `var q='accounts?${OPTIONS.replaceAll("'", "\\'")}';`,
    `const filter = "address1_city eq 'Leeds'";\nconst url = \`\${base}/api/data/v9.2/accounts?$select=name&$filter=\${filter}\`;\nawait fetch(url);`,
    `fetch('${ENCODED}')`,
    `const url = new URL("${ROOT}accounts");\nurl.searchParams.set("$filter", "address1_city eq 'Leeds'");`,
    `<html><script src="a.js"></script><p>It's here</p>\n<script>\nfetch("/_api/accounts?${OPTIONS}");\n</script></html>`,
    `const city = "Leeds";\nconst url = "accounts?$filter=address1_city eq '" + (city as string) + "'";`,
    `var q = "accounts?$filter=address1_city eq 'X' or name eq 'X'".replace("X", "Leeds").replace("X", "b");`,
    `let q = "accounts?$select=name";\nq += "&$filter=" + encodeURIComponent("address1_city eq 'Leeds'");\nconsole.log(q + " is next");`,
    `const query = new URLSearchParams({ $select: 'name', $filter: "address1_city eq 'Leeds'" });\nfetch(\`${ROOT}accounts?\${query}\`);`,
    `const p = new URLSearchParams();\np.append('$filter', "address1_city eq 'Leeds'");\nfetch("${ROOT}accounts?" + p.toString());`,
    `axios.get('${ROOT}accounts', { params: { '$filter': "address1_city eq 'Leeds'" } });`,
    `$.ajax({ type: "GET", url: Xrm.Page.context.getClientUrl() + "/api/data/v9.1/accounts?${OPTIONS}" });`,
    `req.open("GET", encodeURI(url + "/api/data/v" + version + "/accounts?${OPTIONS}"), true);`,
    `fetch("${ENCODED}", {\n  "headers": { "accept": "*/*" },\n  "referrer": "https://x.test/main.aspx?appid=1",\n  "body": null,\n  "method": "GET"\n});`,
    `var fetchData = { "city": "Leeds" };\nvar fetchXml = [\n"${Q('", fetchData.city/*Leeds*/, "', "'")}"\n].join("");`,
    `var parts = [];\nparts.push("${SINGLE.slice(0, 30)}");\nparts.push("${SINGLE.slice(30)}");\nrun(parts.join(''));`,
    `const xml = \`${Q('#CITY#')}\`.replace('#CITY#', 'Leeds').replace(/\\s+/g, ' ');`,
    `function load() {\n  if (ready) {\n    var q = "accounts?$select=name";\n    q += "&$filter=address1_city eq 'Leeds'";\n    send(q);\n  }\n}`,
  ],
  'Xrm.WebApi': [
    `Xrm.WebApi.retrieveMultipleRecords("account", "?${OPTIONS}").then(function (r) { console.log(r); });`,
    `const options = \`?${OPTIONS}\`;\nconst result = await Xrm.WebApi.online.retrieveMultipleRecords('account', options, 50);`,
    `var xml = "?fetchXml=${SINGLE}";\nparent.Xrm.WebApi.retrieveMultipleRecords(entityName, xml);`,
    `this._context.webAPI.retrieveMultipleRecords("account", \`?fetchXml=\${encodeURIComponent(\`${XML}\`)}\`)`,
  ],
  'C#': [
    `var xml = string.Format(@"${Q('{0}', '""')}", "Leeds");`,
    `const string city = "Leeds";\nvar xml = $@"${Q('{city}', "'")}";\nvar rows = service.RetrieveMultiple(new FetchExpression(xml));`,
    `var sb = new StringBuilder();\nsb.AppendLine("${SINGLE.slice(0, 30)}")\n  .AppendFormat("${Q('{0}', "'").slice(30)}", "Leeds");\nRun(sb.ToString());`,
    `sb.Append("${SINGLE.slice(0, 30)}")${'.Append("<!-- a -->")'.repeat(30)}.Append("${SINGLE.slice(30)}");`,
    `var xml = @"${Q('#', "'")}${' '.repeat(500)}".Replace("#", "Leeds");`,
    `var response = await client.GetAsync("accounts?${OPTIONS}");`,
    `string xml = string.Empty;\nxml += "${SINGLE.slice(0, 30)}" + Environment.NewLine;\nxml += "${SINGLE.slice(30)}";`,
    `string xml = $$"""\n    ${XML}\n    """;`,
    `var url = string.Concat("accounts?$select=name", "&$filter=", Uri.EscapeDataString("address1_city eq 'Leeds'"));`,
  ],
  PowerShell: [
    `$xml = @"\n${XML}\n"@`,
    `$xml = @'\n${XML}\n'@\n$rows = Get-CrmRecordsByFetch -conn $conn -Fetch $xml`,
    `Invoke-RestMethod -Uri "${URL.replaceAll('$', '`$')}"`,
    `$uri = '${URL.replaceAll("'", "''")}'\nInvoke-RestMethod -Uri $uri -Method Get \`\n  -Headers $headers`,
    `[xml]$fetch = "${Q('Leeds', '`"')}"`,
    `$City = 'Leeds'\n$xml = "${Q('$city', '""')}"`,
    `$xml = '${Q('{0}')}' -f 'Leeds'`,
    `$r = Invoke-WebRequest -Uri "$($org.Url)/api/data/v9.2/accounts" -Body @{ '$filter' = "address1_city eq 'Leeds'" }`,
    `(Get-Records -setName 'accounts' -query "?${OPTIONS.replaceAll('$', '`$')}").value`,
    `Invoke-WebRequest -UseBasicParsing -Uri "${ENCODED.replaceAll('$', '`$')}" \`\n-Headers @{\n"method"="GET"\n"path"="${ENCODED.slice(26).replaceAll('$', '`$')}"\n}`,
  ],
  Python: [
    `xml = """\n${XML}\n"""`,
    `url = "${ROOT}accounts"\ndef main():\n    params = {'$filter': "address1_city eq 'Leeds'"}\n    print(requests.get(url, params=params).json())`,
    `xml = r'''${XML}'''`,
    `import requests\n\ncity = "Leeds"  # it's the one\nr = requests.get(f"{base}/api/data/v9.2/accounts?$select=name&$filter=address1_city eq '{city}'")`,
    `query = (\n    "accounts?$select=name"\n    "&$filter=address1_city eq '%s'" % "Leeds"\n)`,
    `xml = '${Q('{city}')}'.format(city='Leeds')`,
    `token = requests.post(login, data=secrets)\nparams = {"$select": "name"}\nparams["$filter"] = "address1_city eq 'Leeds'"\nr = requests.get(f"${ROOT}accounts", headers=headers, params=params)`,
  ],
  curl: [
    `curl '${ENCODED}' \\\n  -H 'accept: application/json' \\\n  -H 'referer: ${ROOT}contacts?$top=1' \\\n  --compressed`,
    `curl --location --request GET '${URL.replaceAll("'", "'\\''")}' \\\n--header 'Authorization: Bearer {{token}}'`,
    `curl -s "${URL.replaceAll('$', '\\$')}" | jq '.value'`,
    `Q="${ROOT}accounts"\nQ+="?\\$filter=address1_city eq 'Leeds'"\ncurl --location "$Q" --data ''`,
    `curl $'${URL.replaceAll("'", "\\'")}'`,
    `ORG=https://other.example.test\ncurl -sG "$ORG/api/data/v9.2/accounts" -d '$select=name' --data-urlencode "\\$filter=address1_city eq 'Leeds'"`,
    `curl -G ${ROOT}accounts --data-urlencode 'fetchXml=${XML}' --max-time 10`,
    `curl ^"${ENCODED.replace(/[$&]/g, '^$&').replaceAll('%', '^%^')}^" ^\n  -H ^"prefer: odata.include-annotations=^\\^"*^\\^"^"`,
    `curl "${ENCODED.replaceAll('%', '"%"')}" -H "Accept: */*"`,
    `curl --location "${ENCODED.replaceAll('$', '%24')}" ^\n--header "Accept: application/json"`,
    `curl.exe "${URL.replaceAll('$', '`$')}" \`\n  -H "Accept: application/json"`,
    `curl '${ROOT}$batch' --data-raw $'${part(`GET ${ENCODED}`).replaceAll('\r\n', '\\r\\n')}--batch_1--'`,
  ],
  'a flow': [
    listRows({ entityName: 'accounts', $select: 'name', $filter: "address1_city eq 'Leeds'", $orderby: ' ', $top: 5 }),
    listRows({ entityName: 'accounts', fetchXml: XML }),
    `concat('accounts?$filter=address1_city eq ''', 'Leeds', '''')`,
    `"parameters": {\n  "entityName": "accounts",\n  "$filter": "address1_city eq 'Leeds'"\n}`,
    JSON.stringify({
      inputs: {
        path: "/v2/datasets/@{encodeURIComponent('default.cds')}/tables/@{encodeURIComponent(encodeURIComponent('accounts'))}/items",
        queries: { $filter: "address1_city eq 'Leeds'" },
      },
    }),
    lines('Table name', 'accounts', 'Select columns', 'name', 'Filter rows', "address1_city eq 'Leeds'"),
  ],
  'Power Query': [
    `"${Q('Leeds', '""')}"`,
    `let\n    Xml = "${Q('Leeds', '""').replace('<filter>', '#(lf)<filter>')}",\n    Source = Json.Document(Web.Contents("${ROOT}accounts?fetchXml=" & Uri.EscapeDataString(Xml)))\nin\n    Source`,
    `= Json.Document(Web.Contents("https://other.example.test", [RelativePath="api/data/v9.2/accounts", Query=[#"$filter"="address1_city eq 'Leeds'"]]))`,
    `let\n  Source = OData.Feed("${URL}", null, [Implementation="2.0"])\nin\n  Source`,
  ],
  'a report': [
    dataSet(XML),
    `<CommandText>${escaped(XML)}</CommandText>`,
    `<?xml version="1.0"?>\n<Report><DataSets>${dataSet(XML)}</DataSets><DefaultValue><Value>${escaped(Q('York'))}</Value></DefaultValue></Report>`,
  ],
  'a portal': [
    `{% fetchxml found %}${XML}{% endfetchxml %}`,
    `<h1>{{ page.title }}</h1>\n{%- fetchxml found -%}\n${XML}\n{%- endfetchxml -%}\n{% for row in found.results.entities %}{{ row.name }}{% endfor %}`,
    `/_api/accounts?${OPTIONS}`,
    `https://site.example.test/en-US/_api/accounts?fetchXml=${encodeURIComponent(XML)}`,
    `webapi.safeAjax({ type: "GET", url: "/_api/accounts?${OPTIONS}", success: show });`,
  ],
  escapes: [
    escaped(XML).replaceAll('"', '&quot;'),
    JSON.stringify(XML).replaceAll('<', '\\u003C').replaceAll('>', '\\u003E'),
    XML.replace(/[<>"]/g, (each) => `\\u00${each.charCodeAt(0).toString(16).toUpperCase()}`),
    JSON.stringify({ '@odata.context': `${ROOT}$metadata#savedqueries(fetchxml)/$entity`, fetchxml: XML }),
    `<savedquery><fetchxml>\n${XML}\n</fetchxml></savedquery>`,
  ],
  'a capture': [
    `${part(`GET /api/data/v9.0/accounts?fetchXml=${encodeURIComponent(XML)}`)}--batch_1--`,
    `POST ${ROOT}$batch HTTP/1.1\r\nContent-Type: multipart/mixed;boundary=batch_1\r\n\r\n${part(`GET ${ENCODED}`)}--batch_1--\r\n`,
    `Request URL: ${ENCODED}\nStatus: 200`,
  ],
};

describe.each(Object.entries(HELD))('%s', (_, texts) => {
  test.each(texts)('%s', async (text) => {
    expect(await faults(text)).toEqual([]);
    expect(await names(text)).toEqual(LEEDS);
  });
});

test('one record is read as Xrm.WebApi and a flow name it', async () => {
  const [{ accountid }] = await rows("accounts?$filter=name eq 'York'");
  expect(
    await names(`Xrm.WebApi.retrieveRecord("account", id, "?$select=name")`, { '{id}': `{${accountid}}` }),
  ).toEqual(['York']);
  const action = listRows({ entityName: 'accounts', recordId: "@triggerBody()?['id']" }, 'GetItem');
  expect(await names(action, { "@{triggerBody()?['id']}": accountid })).toEqual(['York']);
});

test('escaped FetchXML is decoded once', () => {
  expect(readQuery(escaped(Q('A &amp; B'))).source.xml).toBe(Q('A &amp; B'));
});

describe('what is not understood is named, and nothing is sent', () => {
  const START = '<fetch><entity name="account"><filter>';
  const END = '</filter></entity></fetch>';
  test.each([
    [`const xml = \`${START}«\${conditions}»${END}\`;`, 'notAValue'],
    [`${START}«@{outputs('Conditions')}»${END}`, 'notAValue'],
    ["accounts?$filter=«@{variables('filter')}»", 'notAValue'],
    ['accounts?$filter=«{column}» eq 1', 'notAValue'],
    ['fetch(root + "/api/data/v9.2/accounts?$select=name" + «filter»)', 'notAValue'],
    ['Xrm.WebApi.retrieveMultipleRecords("account", «options»)', 'notAValue'],
    ['Xrm.WebApi.retrieveMultipleRecords(«table», "?$top=1")', 'notAValue'],
    [listRows({ entityName: 'accounts', $filter: '#' }).replace('"#"', `«"@concat('name eq ', 1)"»`), 'notAValue'],
    ['let url = "accounts?$select=name";\nurl = «withFilter(url)»;', 'notAValue'],
    ['let url = "accounts?$select=name";\nif (mine) url += «"&$top=1"»;', 'notAValue'],
    ['let url = "accounts?$select=name";\nif (mine) { url = «url + "&$top=1"»; }', 'notAValue'],
    ['url = "accounts?$select=name"\nif mine:\n    url += «"&$top=1"»\nget(url)', 'notAValue'],
    [`var xml = '${START}';\nfor (const each of all) { xml += «'<condition />'»; }\nxml += '${END}';`, 'notAValue'],
    [`const url = new URL("${ROOT}accounts");\nurl.searchParams.set("$filter", «filter»);`, 'notAValue'],
    [`requests.get("${ROOT}accounts", params=«params»)`, 'notAValue'],
    [`Invoke-RestMethod -Uri "${ROOT}accounts" -Body «$query»`, 'notAValue'],
    [`const params = { $top: 1 };\nparams.$filter = «filter»;\naxios.get("${ROOT}accounts", { params });`, 'notAValue'],
    [`axios.get("${ROOT}accounts", { params: { $top: 1, ...«more» } });`, 'notAValue'],
    [`p = {"$top": 1}\n«p.update(more)»\nrequests.get("${ROOT}accounts", params=p)`, 'notAValue'],
    [`const url = new URL("${ROOT}accounts");\nurl.search = «more»;`, 'notAValue'],
    [`var sb = new StringBuilder('${START}');\n«AddConditions(sb)»;\nsb.Append('${END}');`, 'notAValue'],
    [`<script>\nvar xml = '${START}' + «filter» + '${END}';\n</script>`, 'notAValue'],
    [`${START}«' + filter + '»${END}`, 'notAValue'],
    ['u = "accounts?$select=name"\nif extra: u += «extra»', 'notAValue'],
    ['let u = "accounts?$select=name";\nmine && (u += «extra»);', 'notAValue'],
    ['function a() { var f = ""; }\nfunction b(f) { fetch("accounts?$select=name" + «f»); }', 'notAValue'],
    ['def load(more=""):\n    get("accounts?$select=name" + «more»)', 'notAValue'],
    [`U="${ROOT}accounts"\nif [ -n "$1" ]; then U=«"$U?\\$top=1"»; fi\ncurl "$U"`, 'notAValue'],
    [`curl -G ${ROOT}accounts\n  «-d '$top=1'»`, 'notUnderstood'],
    ['«Xrm.WebApi.retrieveMultipleRecords("account",»', 'noQueryInCode'],
    ['«Xrm.Navigation.openForm({ entityName: "accounts" })»', 'noQueryInCode'],
    [`read("${ROOT}accounts", { where: «"name eq 'x'"» });`, 'notUnderstood'],
    [`curl -G ${ROOT}accounts --data-urlencode «fetchXml@query.xml»`, 'notUnderstood'],
    [`curl ${ROOT}accounts?$filter=name «eq» 1`, 'notUnderstood'],
    [lines('Table name: accounts', "Filter rows: name eq 'x'", '«Skip token: 5»'), 'notUnderstood'],
    [`{% fetchxml f %}${START}«{% if city %}»<condition />{% endif %}${END}{% endfetchxml %}`, 'liquidTag'],
    [`«DELETE ${ROOT}accounts(1)» HTTP/1.1`, 'writes'],
    [`curl -X «PATCH» '${ROOT}accounts(1)' -d '{}'`, 'writes'],
    [`curl '${ROOT}accounts' --data-raw «'{"name":"x"}'»`, 'writes'],
    [`fetch("${ROOT}accounts", { method: «"POST"», body })`, 'writes'],
    [`«requests.post("${ROOT}accounts", json=row)»`, 'writes'],
    [`Invoke-RestMethod -Method «Delete» -Uri '${ROOT}accounts(1)'`, 'writes'],
    [listRows({ entityName: 'accounts', recordId: '1' }, '#').replace('"#"', '«"DeleteRecord"»'), 'writes'],
    ['«const rows = await load(settings);»', 'noQueryInCode'],
    [`«curl https://example.test/»`, 'noQueryInCode'],
    [`const options = "«?$select=name»";`, 'noEntitySet'],
    [`«let a = 'accounts?$top=1';${'a = a + a;'.repeat(40)}»`, 'codeTooComplex'],
  ])('%s', async (marked, code) => {
    const text = marked.replace(/[«»]/g, '');
    const [problem] = await check(text);
    expect([problem?.code, text.slice(problem?.span.from, problem?.span.to)]).toEqual([
      code,
      /«(.*)»/s.exec(marked)[1],
    ]);
    expect(await fill(text)).toMatchObject({ ok: false });
    expect(formatQuery(readQuery(text))).toBe(text);
  });

  test.each([
    `<Report>${dataSet(Q('York'))}${dataSet(XML)}</Report>`,
    `${part('GET /api/data/v9.2/accounts?$top=1')}${part(`GET ${ENCODED}`)}--batch_1--`,
    `var a = "${Q('York', "'")}";\nvar b = "accounts?${OPTIONS}";`,
    `var city = "Leeds";\nvar a = "accounts?$top=1";\nvar b = \`${Q('${city}')}\`;`,
    `Xrm.WebApi.retrieveMultipleRecords("contact", "?$top=1");\nXrm.WebApi.retrieveMultipleRecords("account", "?${OPTIONS}");`,
  ])('of several queries, one can be kept: %s', async (text) => {
    expect(await fill(text)).toMatchObject({ ok: false });
    const problems = await check(text);
    expect(problems.map(({ code }) => code)).toEqual(['oneOfSeveral', 'oneOfSeveral']);
    expect(await names(applyFix(text, problems[1].fixes[0]))).toEqual(LEEDS);
  });
});

test.each([
  [
    `const f = "address1_cty eq 'Leeds'";\nfetch("accounts?$select=name&$filter=" + encodeURIComponent(f));`,
    ['cty', 'city'],
  ],
  [`var x = "${SINGLE.slice(0, 49)}" + // why\n  "${SINGLE.slice(49).replace('city', 'cty')}";`, ['cty', 'city']],
  [listRows({ entityName: 'accounts', $select: 'name', $filter: "address1_city = 'Leeds'" }), ['=', 'eq']],
  [
    `curl -G ${ROOT}accounts -d '$select=name' --data-urlencode '$filter=address1_city eq Leeds'`,
    ['Leeds', "'\\''Leeds'\\''"],
  ],
])('a fix in %s changes the code in that place alone', async (text, [wrong, right]) => {
  const [{ fixes }] = await faults(text);
  const mended = applyFix(text, fixes.at(-1));
  expect(mended).toBe(text.replace(wrong, () => right));
  expect(await names(mended)).toEqual(LEEDS);
});

test('a fix that code around the query could not hold is not offered', async () => {
  const [problem] = await check(listRows({ entityName: 'accounts', $filter: "name eq 'x'" }));
  expect(problem).toMatchObject({ code: 'allColumns', fixes: [] });
});

test.each([
  `var b = \`${'<!-- a -->\n'.repeat(200)}<div>\`;`,
  `var a = "x";${'if(a)b(),'.repeat(20_000)}`,
  `A=1\n${'A="$A$A"\n'.repeat(100)}curl ${ROOT}accounts$A`,
  `var a = ${'('.repeat(500)}`,
  `a.b(${'[a]{b}//'.repeat(100)};`,
])('code that would take for ever to follow is refused (%#)', async (text) =>
  expect(await fill(text)).toMatchObject({ ok: false }),
);

test.each(['{{', '@{', '${', '$(', '{a'])('a value full of %s that never close is text', async (open) =>
  expect(readQuery(`accounts?$filter=name eq '${open.repeat(20_000)}'`).parameters).toEqual([]),
);

test('text between the elements of FetchXML gets a warning', async () =>
  expect(await check(XML.replace('<filter>', 'CONDITIONS<filter>'))).toMatchObject([
    { severity: 'warning', code: 'strayText' },
  ]));

describe('percent signs', () => {
  const HASH = "accounts?$select=name&$filter=startswith(name,'%23')";
  const SPACE = "accounts?$select=name&$filter=websiteurl eq 'x.test/my%20page'";

  test.each([
    [HASH, ['#1']],
    [HASH.replace('startswith', 'name ne null and startswith'), ['#1']],
    [SPACE, ['#1']],
    ["accounts?$select=name&$filter=contains(websiteurl,'my%20page')", ['#1']],
  ])('%s is decoded when pasted, and otherwise the decoded form is offered', async (text, found) => {
    const pasted = decodePasted(text);
    expect([await names(pasted), await check(pasted)]).toEqual([found, []]);
    const [problem] = await check(text);
    expect(problem).toMatchObject({ severity: 'warning', code: 'percentEncoded' });
    expect(applyFix(text, problem.fixes[0])).toBe(pasted);
  });

  test('what stays in the editor is sent as it is written', async () =>
    expect(await names(SPACE)).toEqual(['Encoded']));

  test('code sends its URL as it stands, so there it is encoded', async () =>
    expect(await names(`fetch("${HASH}")`)).toEqual(['#1']));

  test.each([
    [`GET ${ENCODED} HTTP/1.1\nAccept: */*`, `GET ${URL} HTTP/1.1\nAccept: */*`],
    [encodeURIComponent(XML), XML],
    [`${ROOT}accounts?$filter=name%20eq%20%27a%2520b%27`, "accounts\n  ?$filter=name eq 'a%20b'"],
    ["accounts?$filter=contains(name,'%ab%') or name eq '50%'", undefined],
    [Q('a%20b'), undefined],
    [`curl '${ENCODED}'`, undefined],
  ])('pasting %s gives %j', (text, pasted) => expect(decodePasted(text)).toBe(pasted));
});

test.each([
  [`/_api/accounts?${OPTIONS}`, /table permissions/],
  [dataSet(XML), /prefilters are not applied/],
  [`curl '${ENCODED}' -H 'Authorization: Bearer ${'e'.repeat(40)}'`, /holds a token/],
])('%s comes with a note', (text, note) => expect(readQuery(text, org().clientUrl).notes.join(' ')).toMatch(note));
