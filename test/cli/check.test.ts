import { join } from 'node:path';
import { run } from '../../src/cli/run';
import { startLocalOrg } from '../../src/local-org/host/server';
import { packageFolder } from '../support/solutions';
import { fileWith, frontOf, TOKEN } from './support';

const root = packageFolder({ version: '3.4.5' });
const fetchOf = (name) => `<fetch>\n  <entity name="account">\n    <attribute name="${name}" />\n  </entity>\n</fetch>`;

let org;
beforeAll(async () => (org = await startLocalOrg({})));
afterAll(() => org.close());

const front = (answer = undefined) => frontOf(org, answer);

async function check(args, environment = {}) {
  const [printed, errors] = [[], []];
  const surroundings = {
    root,
    environment,
    print: (text) => printed.push(text),
    printError: (line) => errors.push(line),
  };
  const { exitCode } = await run(['check', ...args], surroundings);
  return { exitCode, output: printed.join('\n'), errors };
}

test('a sound file prints nothing, by either form of the address', async () => {
  const file = fileWith(fetchOf('name'));
  for (const url of [org.clientUrl, `${org.clientUrl}/`, org.serviceRoot]) {
    expect(await check(['--url', url, file])).toEqual({ exitCode: 0, output: '', errors: [] });
  }
});

test('an org on-premises is found below its path', async () => {
  const onPremises = await startLocalOrg({ org: 'onprem' });
  const { output } = await check(['--url', onPremises.serviceRoot, fileWith(fetchOf('nme'))]);
  await onPremises.close();
  expect(output).toContain('[unknownColumn]');
});

test('a problem is printed with its place, and only an error fails', async () => {
  const [wrong, slow] = [fileWith(`\ufeff${fetchOf('nme').replaceAll('\n', '\r\n')}`), fileWith('accounts', 'all.txt')];
  const { exitCode, output } = await check(['--url', org.clientUrl, wrong, slow]);
  expect([exitCode, ...output.split('\n')]).toEqual([
    1,
    `${wrong}:3:22: error: account has no column nme. Did you mean name? [unknownColumn]`,
    expect.stringMatching(/all\.txt:1:1: hint: There is no \$select.* \[allColumns\]$/),
  ]);
  expect((await check(['--url', org.clientUrl, slow])).exitCode).toBe(0);
});

test('--json prints one array, also where it is empty', async () => {
  const file = fileWith(fetchOf('nme'));
  const json = async (path) => JSON.parse((await check(['--json', path, '--url', org.clientUrl])).output);
  expect(await json(file)).toEqual([
    { file, line: 3, column: 22, severity: 'error', code: 'unknownColumn', message: expect.stringContaining('nme') },
  ]);
  expect(await json(fileWith(fetchOf('name')))).toEqual([]);
});

test('every query of a file is checked, and a parameter is no problem', async () => {
  const views = ['name', 'nme', 'fx'].map((name) => `<savedquery><fetchxml>${fetchOf(name)}</fetchxml></savedquery>`);
  const files = [
    fileWith(`<savedqueries>${views.join('\n')}</savedqueries>`),
    fileWith("accounts?$select=name&$filter=revenue gt @{variables('a')}"),
  ];
  const found = JSON.parse((await check(['--json', '--url', org.clientUrl, ...files])).output);
  expect(found.map(({ line, code }) => [line, code])).toEqual([
    [8, 'unknownColumn'],
    [13, 'unknownColumn'],
  ]);
});

test('a file that cannot be read is named, and the others are still checked', async () => {
  const files = [
    join(root, 'missing.xml'),
    root,
    fileWith(''),
    fileWith(Buffer.alloc(2_000_000, 'a')),
    fileWith(fetchOf('nme')),
  ];
  const { exitCode, output, errors } = await check(['--url', org.clientUrl, ...files]);
  expect([exitCode, output.split('\n').length]).toEqual([1, 5]);
  expect(errors).toEqual(
    [/no such file/, /directory/, /empty/, /larger than 1 MB/].map((cause) => expect.stringMatching(cause)),
  );
});

test.each([
  [['a.xml'], 'needs --url'],
  [['--url', 'http://127.0.0.1'], 'at least one file'],
  [['--url', 'crm.example.test', 'a.xml'], 'starts with https://'],
  [['--url', 'http://me:pass@127.0.0.1', 'a.xml'], 'no user name'],
  [['--url', 'http://127.0.0.1', '--json=1', 'a.xml'], 'takes no value'],
  [['--url', 'http://127.0.0.1', '--port', '1', 'a.xml'], 'no flag --port'],
])('%j is a mistake in the command line', async (args, cause) => {
  expect(await check(args)).toEqual({ exitCode: 2, output: '', errors: [expect.stringContaining(cause)] });
});

describe('the token', () => {
  const withToken = (url, file = fileWith(fetchOf('name'))) =>
    check(['--url', url, file], { DATAVERSE_TOKEN: `${TOKEN}\n` });

  test('goes with every request to the org', async () => {
    const { tokens, url } = await front();
    expect((await withToken(url)).exitCode).toBe(0);
    expect(new Set(tokens)).toEqual(new Set([`Bearer ${TOKEN}`]));
  });

  test('follows no redirect', async () => {
    const other = await front();
    const { url } = await front((request) => Response.redirect(other.url + request.url, 307));
    expect(await withToken(url)).toMatchObject({ exitCode: 1, errors: [expect.stringContaining('did not accept')] });
    expect(other.tokens).toEqual([]);
  });

  test('is not sent over plain HTTP', async () => {
    const sent = jest.spyOn(globalThis, 'fetch').mockRejectedValue(new Error('Nothing may be sent.'));
    for (const host of ['crm.example.test', '127.0.0.1.example.test', 'localhost.example.test']) {
      expect(await withToken(`http://${host}`)).toMatchObject({
        exitCode: 1,
        errors: [expect.stringContaining('plain HTTP')],
      });
    }
    expect(sent).not.toHaveBeenCalled();
    sent.mockRestore();
  });

  test('is not printed, though an org or a file repeats it', async () => {
    const { url } = await front(({ headers }) =>
      Response.json({ error: { message: headers.authorization } }, { status: 403 }),
    );
    const outcomes = [await withToken(url), await withToken(org.clientUrl, fileWith(fetchOf(TOKEN)))];
    for (const outcome of outcomes) expect(JSON.stringify(outcome)).toMatch(/^(?!.*secret-part).*\[DATAVERSE_TOKEN\]/);
  });
});

test.each([
  ['asks for a sign-in', () => new Response('', { status: 401 }), 'Put an access token in DATAVERSE_TOKEN'],
  [
    'refuses its metadata',
    ({ url }) => (url.includes('Definitions(') ? Response.json({}, { status: 403 }) : undefined),
    "Cannot read the org's metadata",
  ],
])('an org that %s fails the check', async (_, answer, cause) => {
  const outcome = await check(['--url', (await front(answer)).url, fileWith(fetchOf('nme'))]);
  expect(outcome).toEqual({ exitCode: 1, output: '', errors: [expect.stringContaining(cause)] });
});

test("a statement's refusals are findings, each at its place", async () => {
  const file = fileWith('-- mine\r\nSELECT nme\r\nFROM account\r\nWHERE LEN(name) > 3', 'q.sql');
  const { exitCode, output } = await check(['--url', org.clientUrl, '--json', file]);
  expect([exitCode, JSON.parse(output)]).toMatchObject([
    1,
    [
      { line: 2, column: 8, severity: 'error', code: 'unknownColumn' },
      { line: 4, column: 7, severity: 'error', code: 'sqlCalculatedCondition' },
    ],
  ]);
});
