import { execFileSync } from 'node:child_process';
import { readFileSync } from 'node:fs';
import { join } from 'node:path';
import { alternate, COLUMNS, FETCHXML, ODATA, print, report, useBench } from './harness';

const ROWS = 100_000;
const bench = useBench();
let script;

beforeAll(() => {
  const config = join(__dirname, 'webpack.config.js');
  execFileSync(process.execPath, [require.resolve('webpack/bin/webpack'), '--config', config], { stdio: 'inherit' });
  script = readFileSync(join(__dirname, '../../node_modules/.cache/bench/contenders.js'), 'utf8');
});

/** `side(name, input)` makes one side of a comparison, whose product `check` sees each time. */
async function contendersOn(options) {
  const { page, context, appUrl } = await bench
    .serve(options)
    .then(async (org) => ({ ...org, ...(await bench.open(org)) }));
  // An empty document of the org's origin, so that nothing else runs beside the contenders.
  await page.route('**/WebResources/bench', (route) => route.fulfill({ contentType: 'text/html', body: '' }));
  await page.goto(new URL('/WebResources/bench', appUrl).href);
  await page.unrouteAll();
  await page.evaluate(`${script}; undefined`);
  const devTools = await context.newCDPSession(page);
  return (name, input, check) => async () => {
    await devTools.send('HeapProfiler.collectGarbage');
    const { milliseconds, produced } = await page.evaluate(
      ([key, value]) => window.contenders[key](value),
      [name, input],
    );
    check(produced);
    return milliseconds;
  };
}

const hasAllRows = (count) => expect(count).toBe(ROWS);

test.each([
  [0, 1],
  [100, 1],
  [1000, 2.5],
])('all pages at %i ms latency', async (latency, aim) => {
  const side = await contendersOn({ rows: ROWS, latency });
  const languages = [
    ['OData', ODATA, 'retrieveAll', COLUMNS, 'bareOData'],
    ['FetchXML', FETCHXML, 'fetchAll', FETCHXML, 'bareFetchXml'],
  ];
  for (const [language, text, peerMethod, peerInput, bareMethod] of languages) {
    const { ours, peer, bare } = await alternate({
      ours: side('ours', text, hasAllRows),
      peer: side(peerMethod, peerInput, hasAllRows),
      bare: side(bareMethod, text, hasAllRows),
    });
    print(`All pages of 100,000 contacts, 8 columns, in ${language}, at ${latency} ms latency`);
    report('Query Lab', ours, 'ms');
    report(`dynamics-web-api's ${peerMethod}`, peer, 'ms');
    report('a bare loop of fetch and response.json()', bare, 'ms');
    report('times as fast as dynamics-web-api', peer / ours, '×', { atLeast: aim });
    report("our time to the bare loop's", ours / bare, '×', { atMost: 1.15 });
  }
});

test('writing Excel', async () => {
  const side = await contendersOn({ rows: ROWS });
  await side('loadTable', ODATA, hasAllRows)();
  const isFile = (bytes) => expect(bytes).toBeGreaterThan(ROWS * 8);
  const { ours, peer } = await alternate({
    ours: side('ourExcel', null, isFile),
    peer: side('peerExcel', null, isFile),
  });
  print('Writing 100,000 rows of 8 columns to Excel');
  report('Query Lab', ours, 'ms');
  report('write-excel-file', peer, 'ms');
  report('times as fast', peer / ours, '×', { atLeast: 3 });
});

test('completion', async () => {
  const side = await contendersOn({});
  const texts = [
    'new_t',
    'new_table7s?$select=',
    'new_table7s?$filter=number',
    'new_table7s?$expand=new_column2($select=new_c',
    '<fetch><entity name="',
    '<fetch><entity name="new_table7"><attribute name="col',
  ];
  const offers = (count) => expect(count).toBeGreaterThan(0);
  const medians = await alternate(Object.fromEntries(texts.map((text) => [text, side('complete', text, offers)])));
  print('Completion with 2,000 tables and 1,000 columns');
  report(`the slowest of ${texts.length} places`, Math.max(...Object.values(medians)), 'ms', { atMost: 50 });
});
