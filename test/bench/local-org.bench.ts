import { describeWithShared, REAL_METADATA } from '../support/shared';
import { alternate, ODATA, print, report, useBench } from './harness';

const bench = useBench();

const read = async (url) => (await fetch(url)).json();

const timeOf = (url) => async () => {
  const started = performance.now();
  expect((await read(url)).value).toHaveLength(5000);
  return performance.now() - started;
};

test('the local org', async () => {
  const { serviceRoot, startMilliseconds } = await bench.serve({ rows: 100_000 });
  print('The local org with 100,000 contacts');
  report('ready after, in one start', startMilliseconds / 1000, 's', { atMost: 15 });
  for (const [order, option] of [
    ['by key', ''],
    ['by last name', '&$orderby=lastname'],
  ]) {
    const urls = [];
    for (let url = serviceRoot + ODATA + option; url; url = (await read(url))['@odata.nextLink']) urls.push(url);
    const { first, last } = await alternate({ first: timeOf(urls[0]), last: timeOf(urls.at(-1)) });
    report(`the last page's time to the first's, ordered ${order}`, last / first, '×', { atMost: 2 });
  }
});

describeWithShared('the local org with real metadata', () => {
  test('its start', async () => {
    const started = performance.now();
    const { serviceRoot } = await bench.serve({ metadata: REAL_METADATA });
    expect((await read(`${serviceRoot}EntityDefinitions?$select=LogicalName`)).value.length).toBeGreaterThan(280);
    print('The local org with 286 real tables');
    report('has listed them after, in one start', (performance.now() - started) / 1000, 's', { atMost: 10 });
  });
});
