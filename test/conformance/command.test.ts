/** What only a real process shows of the built `query`: pipes, devices and signals. */
import { exec, execFileSync, spawn } from 'node:child_process';
import { once } from 'node:events';
import { readdirSync, readFileSync, statSync } from 'node:fs';
import { dirname, join } from 'node:path';
import { promisify } from 'node:util';
import { startLocalOrg } from '../../src/local-org/host/server';
import { fileWith, pagedFrontOf } from '../cli/support';
import { DIST } from '../support/built';
import { temporaryFolder } from '../support/solutions';

const COMMAND = join(DIST, 'cli.js');
const QUERY = 'contacts?$select=fullname';

let org;
beforeAll(async () => (org = await startLocalOrg({ rows: 100 })));
afterAll(() => org.close());

const start = (url, ...args) => spawn(process.execPath, [COMMAND, 'query', '--url', url, QUERY, ...args]);
const shell = (script, cwd) =>
  promisify(exec)(
    `query() { '${process.execPath}' '${COMMAND}' query --url ${org.clientUrl} '${QUERY}' "$@"; }; ${script}`,
    { cwd },
  );

(process.platform === 'win32' ? describe.skip : describe)('query', () => {
  test('a reader that leaves ends it quietly, before the last page', async () => {
    const { url, pages } = await pagedFrontOf(org, async (_, number) => void (number === 2 && (await left)));
    const child = start(url);
    const left = once(child.stdout, 'data').then(() => once(child.stdout.destroy(), 'close'));
    const [errors, [exitCode]] = await Promise.all([child.stderr.toArray(), once(child, 'close')]);
    expect([exitCode, errors.join('')]).toEqual([0, '']);
    expect(pages()).toBeLessThanOrEqual(3);
  });

  test.each(['SIGINT', 'SIGTERM', 'SIGHUP'])('%s leaves the folder of --out as it was', async (signal) => {
    const out = fileWith('old', 'rows.csv');
    const { url } = await pagedFrontOf(org, async (_, number) => {
      if (number === 3 && child.kill(signal)) await closed;
    });
    const child = start(url, '--out', out);
    const closed = once(child, 'close');
    expect(await closed).toEqual([null, signal]);
    expect([readdirSync(dirname(out)), readFileSync(out, 'utf8')]).toEqual([['rows.csv'], 'old']);
  });

  test('--out writes into a FIFO, and after what a redirected descriptor holds', async () => {
    const folder = temporaryFolder();
    execFileSync('mkfifo', [join(folder, 'fifo')]);
    const { stdout: rows } = await shell('query', folder);
    expect(rows.split('\r\n')).toHaveLength(102);
    expect((await shell('cat fifo & query --out fifo; wait', folder)).stdout).toBe(rows);
    expect(statSync(join(folder, 'fifo')).isFIFO()).toBe(true);
    await shell('echo old > log; query --out /dev/fd/1 >> log; query --out /dev/fd/3 3>> log', folder);
    expect(readFileSync(join(folder, 'log'), 'utf8')).toBe(`old\n${rows}${rows}`);
  });
});
