import { chmodSync, lstatSync, readdirSync, readFileSync, statSync, symlinkSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { Writable } from 'node:stream';
import { run } from '../../src/cli/run';
import { startLocalOrg } from '../../src/local-org/host/server';
import { exportResult } from '../../src/results/export/export';
import { EXPORT_FORMATS } from '../../src/results/export/formats';
import { systemClock } from '../../src/web-api/clock';
import { connect } from '../../src/web-api/connect';
import { createMetadataSource } from '../../src/web-api/metadata';
import { readExcel } from '../results/export/readers';
import { refusal, sourceOf } from '../support/queries';
import { ROOT, temporaryFolder } from '../support/solutions';
import { fileWith, frontOf, pagedFrontOf, TOKEN } from './support';

const ROWS = 60;
const NAMED = 'contacts?$select=fullname,annualincome,telephone1,statecode,createdon';
const AWKWARD = `=O'Brien & <Co> "a=b" 50% é`;
const [CSV, EXCEL, JSON_FORMAT] = EXPORT_FORMATS;
const testOnPosix = process.platform === 'win32' ? test.skip : test;

let org;
beforeAll(async () => {
  org = await startLocalOrg({ rows: ROWS - 1 });
  const body = JSON.stringify({ lastname: AWKWARD });
  await fetch(`${org.serviceRoot}contacts`, { method: 'POST', headers: { 'Content-Type': 'application/json' }, body });
});
afterAll(() => org.close());

/** `failure` is what every write fails with. */
function stream({ isTTY = false, failure = undefined } = {}) {
  const chunks = [];
  const write = (chunk, _, done) => done(failure ?? void chunks.push(chunk));
  return Object.assign(new Writable({ write }), { isTTY, bytes: () => Buffer.concat(chunks) });
}

async function query(args, { url = org.clientUrl, environment = {}, stdout = stream(), stderr = stream() } = {}) {
  const errors = [];
  const surroundings = { root: ROOT, environment, stdout, stderr, printError: (line) => errors.push(line) };
  const { exitCode } = await run(['query', '--url', url, ...args], surroundings);
  return { exitCode, output: String(stdout.bytes()), errors };
}

const failure = (exitCode, cause) => ({ exitCode, output: '', errors: [expect.stringContaining(cause)] });

async function pageFile(text, format, formatted = true) {
  const connection = await connect(`${org.clientUrl}/WebResources/`, { fetch, clock: systemClock });
  const queryOrg = { ...connection, metadata: createMetadataSource(connection) };
  return (await exportResult(queryOrg, sourceOf(text), format, { formatted, locale: 'en-US' })).blob;
}

const pageText = async (...args) => String(Buffer.from(await (await pageFile(...args)).arrayBuffer()));

describe("the files are the page's", () => {
  test.each([
    NAMED,
    'contacts?$select=fullname&$filter=lastname eq null and lastname ne null',
    'accounts?$select=name&$expand=primarycontactid,contact_customer_accounts($select=fullname)',
    '<fetch count="1"><entity name="contact"><all-attributes/><order attribute="emailaddress1"/></entity></fetch>',
    `<fetch count="7"><entity name="contact"><attribute name="fullname"/>
      <link-entity name="account" from="accountid" to="parentcustomerid" alias="a"><attribute name="name"/></link-entity></entity></fetch>`,
  ])('%s', async (text) => {
    const out = join(temporaryFolder(), 'rows');
    for (const format of [CSV, JSON_FORMAT]) {
      for (const raw of [[], ['--raw']]) {
        const expected = await pageText(text, format, !raw.length);
        const args = [text, '--format', format.extension, ...raw];
        expect(await query(args)).toMatchObject({ exitCode: 0, output: expected });
        expect(await query([...args, '--out', out])).toMatchObject({ exitCode: 0, output: '' });
        expect(readFileSync(out, 'utf8')).toBe(expected);
      }
    }
    expect(readdirSync(dirname(out))).toEqual(['rows']);
  });

  test("--out's extension chooses the format, unless --format does", async () => {
    const written = async (name, ...args) => {
      const out = join(temporaryFolder(), name);
      await query([NAMED, '--out', out, ...args]);
      return readFileSync(out);
    };
    const excel = await readExcel(new Blob([await written('a.XLSX')]));
    expect(excel.cells).toHaveLength(ROWS + 1);
    expect(excel).toEqual(await readExcel(await pageFile(NAMED, EXCEL)));
    expect(JSON.parse(await written('a.json'))).toHaveLength(ROWS);
    expect(String(await written('a.json', '--format', 'csv'))).toBe(await pageText(NAMED, CSV));
  });

  test('notes go to standard error', async () => {
    const { errors } = await query([`https://other.example.test/api/data/v9.2/${NAMED}`]);
    expect(errors).toEqual([expect.stringContaining('runs on this org'), expect.stringContaining('apostrophe')]);
  });

  test('a column that the query does not name is added late to a file, and fails a stream', async () => {
    const link = '<link-entity name="systemuser" from="systemuserid" to="createdby" alias="u"/>';
    const text = `<fetch count="10"><entity name="contact"><attribute name="fullname"/>${link}</entity></fetch>`;
    const straying = () => pagedFrontOf(org, (page, number) => void (number > 2 && (page.value[0]['x.y'] = 1)));
    const out = fileWith('');
    expect((await query([text, '--out', out], await straying())).exitCode).toBe(0);
    expect(readFileSync(out, 'utf8')).toMatch(/^\ufefffullname,x\.y\r\n.*,\r\n/);
    expect(await query([text], await straying())).toMatchObject({
      exitCode: 1,
      errors: [expect.stringContaining('x.y')],
    });
  });
});

test('--count prints the bare number', async () => {
  expect(await query(['--count', NAMED], await pagedFrontOf(org))).toMatchObject({ exitCode: 0, output: `${ROWS}\n` });
});

describe('parameters', () => {
  const withName = (placeholder) => `contacts?$select=lastname&$filter=lastname eq '${placeholder}'`;
  const found = async (text, ...parameters) => {
    const { output, errors } = await query(['--format=json', text, ...parameters.flatMap((each) => ['--param', each])]);
    return output ? JSON.parse(output).map(({ lastname }) => lastname) : errors;
  };

  test.each([
    ["@{variables('name')}", 'name'],
    ["@{variables('name')}", "@{variables('name')}"],
    ["@{triggerBody()?['Last name']}", 'Last name'],
    ['{{ name }}', 'name'],
    ['{{ name }}', '{{name}}'],
    ["{{ request.params['q'] }}", 'q'],
    ['@Name', 'name'],
    ['{0}', '0'],
    ['${name}', 'name'],
    ['${a == b ? c : d}', '${a == b ? c : d}'],
    ['$($row.Name)', 'row.Name'],
    ['$($row.Name)', 'Name'],
    ['$env:NAME', 'NAME'],
    ['%(name)s', 'name'],
  ])('%s is named by %s', async (placeholder, name) => {
    expect(await found(withName(placeholder), `${name}=${AWKWARD}`)).toEqual([AWKWARD]);
  });

  test('a value stays a value', async () => {
    const xml = `<fetch><entity name="contact"><attribute name="lastname"/>
      <filter><condition attribute="lastname" operator="eq" value="{{ name }}"/></filter></entity></fetch>`;
    expect(await found(xml, `name=${AWKWARD}`)).toEqual([AWKWARD]);
    expect(await found(withName('{name}'), "name=x' or lastname ne 'x")).toEqual([]);
  });

  test('one name fills all of its spellings', async () => {
    expect(await found(`${withName('{{name}}')} and lastname eq '{{ name }}'`, `name=${AWKWARD}`)).toEqual([AWKWARD]);
  });

  test('a value that the code gives is used and reported, unless --param has another', async () => {
    const code = `const name = 'Nobody';\nXrm.WebApi.retrieveMultipleRecords('contact', "?$select=lastname&$filter=lastname eq '" + name + "'");`;
    const { exitCode, errors } = await query(['--file', fileWith(code, 'query.js')]);
    expect([exitCode, errors.at(-1)]).toEqual([0, expect.stringContaining('{name} has no --param')]);
    expect(await found(code, `name=${AWKWARD}`)).toEqual([AWKWARD]);
  });

  test.each([
    [withName('{name}'), [], 'No value for {name}.'],
    [withName('{name}'), ['name='], 'name has an empty value'],
    [withName('{name}'), ['nme=a'], 'no parameter nme. It has {name}.'],
    [withName('{name}'), ['name=a', '{name}=b'], 'more than one --param'],
    [NAMED, ['name=a'], 'It has none.'],
    [withName('{a.name} {b.name}'), ['name=a'], 'could mean {a.name} or {b.name}'],
    [withName("@{toUpper(variables('name'))}"), ['name=a'], 'no parameter name'],
    ['contacts?$filter=annualincome gt {least}', ['least=1 or true'], '{least} takes a number'],
  ])('%s with %j asks for no rows', async (text, parameters, cause) => {
    const front = await pagedFrontOf(org);
    expect(await query([text, ...parameters.map((each) => `--param=${each}`)], front)).toEqual(failure(2, cause));
    expect(front.pages()).toBe(0);
  });
});

test.each([
  [[], "needs the query's text"],
  [[' '], "needs the query's text"],
  [['contacts?$filter=a', 'eq', '1'], 'in quotes'],
  [['contacts', '--file', 'a.xml'], 'not both'],
  [['contacts', '--format', 'xml'], 'csv, json or xlsx, not "xml"'],
  [['contacts', '--raw=1'], 'takes no value'],
  [['contacts', '--param', 'city'], 'NAME=VALUE, not "city"'],
  [['contacts', '--count', '--format', 'xlsx'], 'writes a number'],
  [['--file', 'a.xml', '--out', './a.xml'], "the query's own file"],
  [["contacts?=fullname&=lastname eq 'a'"], 'use single quotes'],
  [[__filename], 'Put --file before it'],
])('%j is a mistake in the command line', async (args, cause) => {
  expect(await query(args)).toEqual(failure(2, cause));
});

test.each([
  ['', 'The file is empty'],
  ['// contacts', 'starts with its entity set'],
  ['<a><fetch><entity name="account"/></fetch><fetch><entity name="task"/></fetch></a>', 'holds 2 queries'],
  ['curl -X DELETE https://crm.example.test/api/data/v9.2/contacts(1)', 'query only reads'],
  ["contacts?$filter=@{variables('filter')}", 'not for a value'],
  ['contacts?$select=nme', "'nme'"],
])('a file with %j fails', async (text, cause) => {
  expect(await query(['--file', fileWith(text)])).toEqual(failure(1, cause));
});

describe('--out', () => {
  const onThirdPage = (edit) => pagedFrontOf(org, (page, number, url) => (number === 3 ? edit(page, url) : undefined));
  const cutOff = (page, url) => void (page['@odata.nextLink'] = org.clientUrl + url);

  test.each([
    ['a refusal', () => refusal(500, 'Out of order.'), 'Out of order.'],
    ['a lost connection', () => Promise.reject(new Error()), 'The connection was lost'],
    ['an expired token', () => new Response('', { status: 401 }), 'DATAVERSE_TOKEN'],
    ['an incomplete result', cutOff, 'The export is incomplete. The org gave the same next link'],
  ])('after %s, the folder is as it was', async (_, edit, cause) => {
    const old = fileWith('old', 'old.csv');
    for (const out of [old, join(dirname(old), 'new.xlsx')])
      expect(await query([NAMED, '--out', out], await onThirdPage(edit))).toEqual(failure(1, cause));
    expect([readdirSync(dirname(old)), readFileSync(old, 'utf8')]).toEqual([['old.csv'], 'old']);
  });

  test('without it, incomplete JSON is left unclosed', async () => {
    const { exitCode, output } = await query([NAMED, '--format', 'json'], await onThirdPage(cutOff));
    expect([exitCode, output.at(-1)]).toEqual([1, '}']);
  });

  test.each([
    ['missing/a.csv', 'no such file or directory'],
    ['.', "folder's name"],
    ['new/', "folder's name"],
  ])('%s fails before any request', async (name, cause) => {
    const front = await frontOf(org);
    expect(await query([NAMED, '--out', join(temporaryFolder(), name)], front)).toEqual(failure(1, cause));
    expect(front.urls).toEqual([]);
  });

  testOnPosix('a link stays a link, and its file keeps its mode', async () => {
    const target = fileWith('old', 'target.csv');
    chmodSync(target, 0o640);
    for (const name of ['target.csv', 'not-yet.csv']) {
      const link = join(dirname(target), `to-${name}`);
      symlinkSync(name, link);
      await query([NAMED, '--out', link]);
      expect([lstatSync(link).isSymbolicLink(), readFileSync(link, 'utf8')]).toEqual([
        true,
        await pageText(NAMED, CSV),
      ]);
    }
    expect(statSync(target).mode & 0o777).toBe(0o640);
  });
});

test('a closed pipe ends it quietly, before the last page', async () => {
  const front = await pagedFrontOf(org);
  const stdout = stream({ failure: Object.assign(new Error(), { code: 'EPIPE' }) });
  expect(await query([NAMED], { ...front, stdout })).toEqual({ exitCode: 0, output: '', errors: [] });
  expect(front.pages()).toBeLessThanOrEqual(2);
});

test('any other fault of standard output fails', async () => {
  const stdout = stream({ failure: new Error('no space left') });
  expect(await query([NAMED], { stdout })).toEqual(failure(1, 'Cannot write standard output: no space left'));
});

test('progress is drawn in a terminal only, and wiped', async () => {
  const [terminal, log] = [stream({ isTTY: true }), stream()];
  for (const stderr of [terminal, log]) await query([NAMED], { ...(await pagedFrontOf(org)), stderr });
  expect(String(terminal.bytes())).toMatch(/10 rows written\r[^\n]*60 rows written\r +\r$/);
  expect(log.bytes()).toHaveLength(0);
});

test('Excel is not written to a terminal', async () => {
  expect(await query([NAMED, '--format', 'xlsx'], { stdout: stream({ isTTY: true }) })).toEqual(failure(2, '--out'));
});

describe('the token', () => {
  const environment = { DATAVERSE_TOKEN: TOKEN };

  test('goes with every page, and not to a host that a next link names', async () => {
    const other = await frontOf(org);
    const front = await pagedFrontOf(org, (page) => {
      page['@odata.nextLink'] &&= page['@odata.nextLink'].replace(org.clientUrl, other.url);
    });
    expect((await query([NAMED], { ...front, environment })).output).toBe(await pageText(NAMED, CSV));
    expect([front.pages(), new Set(front.tokens), other.tokens]).toEqual([6, new Set([`Bearer ${TOKEN}`]), []]);
  });

  test.each([
    ['a link out of the Web API', (page, url) => void (page['@odata.nextLink'] = `${url}/rows`), 'not in its Web API'],
    ['a redirect', (_, url) => Response.redirect(`${url}/api/data/v9.2/contacts`, 307), 'did not accept'],
  ])('does not follow %s', async (_, edit, cause) => {
    const other = await frontOf(org);
    const front = await pagedFrontOf(org, (page) => edit(page, other.url));
    expect(await query([NAMED, '--out', fileWith('')], { ...front, environment })).toEqual(failure(1, cause));
    expect(other.tokens).toEqual([]);
  });

  test("is not printed, and neither are an org's control characters", async () => {
    const front = await pagedFrontOf(org, () => refusal(400, `\x1b[2J\x9b${TOKEN}\nNo.`));
    expect(await query([NAMED], { ...front, environment })).toEqual(failure(1, ' [2J [DATAVERSE_TOKEN] No.'));
  });
});

test("an address without a Web API is explained in the command's words", async () => {
  const front = await frontOf(org, () => refusal(404));
  expect(await query([NAMED], front)).toEqual(failure(1, 'There is no Web API there.'));
});

describe('SQL', () => {
  const STATEMENT =
    'SELECT lastname AS [Città], statecodename\r\nFROM contact -- è\r\nWHERE lastname = @name;\r\nGO\r\n';

  test.each([
    ['UTF-8', Buffer.from(STATEMENT)],
    ['UTF-16 with a mark', Buffer.from(`\ufeff${STATEMENT}`, 'utf16le')],
    ['Windows-1252', Buffer.from(STATEMENT, 'latin1')],
  ])('a file in %s gives just its columns', async (_, bytes) => {
    const { output, ...rest } = await query([
      '--file',
      fileWith(bytes, 'q.sql'),
      '--param',
      `name=${AWKWARD}`,
      '--format',
      'json',
    ]);
    expect([JSON.parse(output), rest]).toEqual([
      [{ Città: AWKWARD, statecodename: 'Active' }],
      { exitCode: 0, errors: [] },
    ]);
  });

  test('groups are counted after HAVING', async () => {
    const text = "SELECT contactid FROM contact GROUP BY contactid HAVING COUNT(*) = 1 AND MAX(lastname) LIKE '=%'";
    expect((await query(['--count', text])).output).toBe('1\n');
  });

  test('a refusal fails, and a missing value is a mistake in the command line', async () => {
    expect(await query(['DELETE FROM contact'])).toEqual(failure(1, 'only reads'));
    expect(await query(['SELECT nme FROM account'])).toEqual(failure(1, 'Did you mean name?'));
    expect(await query(['SELECT name FROM account WHERE revenue > @least'])).toEqual(failure(2, '@least'));
  });
});
