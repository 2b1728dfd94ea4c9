import { spawnSync } from 'node:child_process';
import { writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { DIST } from '../support/built';
import { describeWithShared, readRealQueries, REAL_METADATA } from '../support/shared';
import { temporaryFolder } from '../support/solutions';
import { alternate, print, report, useBench } from './harness';

const bench = useBench();

describeWithShared('the check command', () => {
  test('1,000 files', async () => {
    const { serviceRoot } = await bench.serve({ metadata: REAL_METADATA });
    const [folder, queries] = [temporaryFolder(), readRealQueries()];
    const files = Array.from({ length: 1000 }, (_, index) => {
      writeFileSync(join(folder, `${index}.txt`), queries[index % queries.length].text);
      return `${index}.txt`;
    });
    const timeOf = (some) => () => {
      const started = performance.now();
      const command = [join(DIST, 'cli.js'), 'check', '--json', '--url', serviceRoot, ...some];
      const { stdout, stderr } = spawnSync(process.execPath, command, { cwd: folder, encoding: 'utf8' });
      expect([stderr, Array.isArray(JSON.parse(stdout))]).toEqual(['', true]);
      return performance.now() - started;
    };
    const { all, one } = await alternate({ all: timeOf(files), one: timeOf(files.slice(0, 1)) });
    print('check, on 1,000 files of published queries');
    report('takes', all / 1000, 's', { atMost: 30 });
    report("its time to one file's", all / one, '×');
  });
});
