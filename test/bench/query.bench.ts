import { spawnSync } from 'node:child_process';
import { readFileSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../support/built';
import { temporaryFolder } from '../support/solutions';
import { alternate, ODATA, print, report, useBench } from './harness';

const bench = useBench();

/** On Linux, `maxRSS` starts at that of the parent process. Both figures are in KB. */
const PRINT_PEAK = `process.on('exit', () => console.log(process.platform === 'linux'
  ? /VmHWM:\\s*(\\d+)/.exec(require('node:fs').readFileSync('/proc/self/status', 'utf8'))[1]
  : process.resourceUsage().maxRSS));`;

test("the query command's memory", async () => {
  const folder = temporaryFolder();
  const [probe, out] = [join(folder, 'peak.js'), join(folder, 'contacts.csv')];
  writeFileSync(probe, PRINT_PEAK);
  const peakFor = async (rows) => {
    const { serviceRoot } = await bench.serve({ rows });
    return () => {
      const command = ['--require', probe, join(DIST, 'cli.js'), 'query', '--url', serviceRoot, '--out', out, ODATA];
      const { status, stdout } = spawnSync(process.execPath, command, { encoding: 'utf8' });
      expect([status, readFileSync(out, 'latin1').split('\r\n').length - 2]).toEqual([0, rows]);
      return Number(stdout) / 1024;
    };
  };
  const { few, many } = await alternate({ few: await peakFor(100_000), many: await peakFor(1_000_000) });
  print('query to a CSV file, peak resident memory');
  report('100,000 rows', few, 'MB');
  report('1,000,000 rows', many, 'MB');
  report('their ratio', many / few, '×', { atMost: 1.5 });
});
