import { statSync } from 'node:fs';
import { alternate, ODATA, print, report, useBench } from './harness';

const FORMATS = ['CSV', 'Excel', 'JSON'];
const SORTED = ['fullname', 'emailaddress1', 'annualincome', 'createdon'];
const PATIENCE = { timeout: 300_000 };
const bench = useBench();

/** Runs in the page. Chromium reports tasks of 50 ms and more. */
function watchTasks() {
  window.tasks = [];
  new PerformanceObserver((list) => window.tasks.push(...list.getEntries().map(({ duration }) => duration))).observe({
    type: 'longtask',
  });
}

/** Runs in the page: from top to bottom in 300 frames, each of which draws every row anew. Gives the frames' times. */
async function scrollThrough(grid) {
  const frames = [];
  for (let step = 0; step <= 300; step++) {
    grid.scrollTop = (grid.scrollHeight * step) / 300;
    frames.push(await new Promise(requestAnimationFrame));
  }
  return (frames.length - 1) / ((frames.at(-1) - frames[0]) / 1000);
}

async function workbenchOn(rows) {
  const org = await bench.serve({ rows });
  const { page, frame, context } = await bench.open(org, { fragment: '#workbench', initScript: watchTasks });
  const devTools = await context.newCDPSession(page);
  const button = (name) => frame.getByRole('button', { name, exact: true });
  const shows = (text) =>
    frame.waitForFunction(
      (wanted) => document.querySelector('[role=status] strong')?.textContent === wanted,
      text,
      PATIENCE,
    );
  await frame.getByRole('textbox', { name: 'Query' }).fill(ODATA);
  const workbench = {
    frame,
    grid: frame.getByRole('grid'),
    async run() {
      await button('Run').click();
      await shows('5,000 rows');
    },
    async loadAll() {
      await button('Load all').click();
      await shows(`${rows.toLocaleString('en-US')} rows`);
    },
    async export(format) {
      const [download] = await Promise.all([
        page.waitForEvent('download', PATIENCE),
        button(`Export ${format}`).click(),
      ]);
      expect(await frame.getByText(/^Exported/).textContent()).toContain(`${rows.toLocaleString('en-US')} rows`);
      const { size } = statSync(await download.path());
      await download.delete();
      return size;
    },
    longestTask: () => frame.evaluate(() => Math.max(0, ...window.tasks.splice(0))),
    async liveBytes() {
      await devTools.send('HeapProfiler.collectGarbage');
      const { usedSize, backingStorageSize } = await devTools.send('Runtime.getHeapUsage');
      return usedSize + backingStorageSize;
    },
  };
  return workbench;
}

test('ten times the rows', async () => {
  const side = (workbench) => async () => {
    const started = performance.now();
    await workbench.run();
    await workbench.loadAll();
    await workbench.export('Excel');
    return performance.now() - started;
  };
  const { small, large } = await alternate({
    small: side(await workbenchOn(20_000)),
    large: side(await workbenchOn(200_000)),
  });
  print('Loading all rows into the grid, then exporting them to Excel');
  report('20,000 rows', small, 'ms');
  report('200,000 rows', large, 'ms');
  report('times the time', large / small, '×', { atMost: 11 });
});

test('the main thread', async () => {
  const workbench = await workbenchOn(200_000);
  print('The longest task with 200,000 rows, in one pass (0: none reached 50 ms)');
  await workbench.longestTask();
  await workbench.run();
  await workbench.loadAll();
  report('loading', await workbench.longestTask(), 'ms', { atMost: 200 });
  const framesPerSecond = await workbench.grid.evaluate(scrollThrough);
  report(`scrolling, at ${Math.round(framesPerSecond)} frames a second`, await workbench.longestTask(), 'ms', {
    atMost: 200,
  });
  for (const format of FORMATS) {
    await workbench.export(format);
    report(`exporting ${format}`, await workbench.longestTask(), 'ms', { atMost: 200 });
  }
});

/** Runs in the page: from an event until the frame after it has been drawn. */
async function timeOf(element, text) {
  const started = performance.now();
  if (text === undefined) element.click();
  else Object.assign(element, { value: text }).dispatchEvent(new Event('input', { bubbles: true }));
  await new Promise((resolve) => requestAnimationFrame(() => setTimeout(resolve)));
  return performance.now() - started;
}

test('sorting and filtering', async () => {
  async function sidesOn(rows) {
    const { frame, grid, run, loadAll } = await workbenchOn(rows);
    await run();
    await loadAll();
    const sort = (name) => async () => {
      const heading = grid.getByRole('columnheader', { name, exact: true });
      const times = [await heading.evaluate(timeOf), await heading.evaluate(timeOf)];
      expect(await heading.getAttribute('aria-sort')).toBe('descending');
      await heading.evaluate(timeOf);
      return Math.max(...times);
    };
    const filter = async () => {
      const box = frame.getByRole('searchbox');
      const time = await box.evaluate(timeOf, 'manager');
      expect(await frame.getByRole('status').textContent()).toMatch(/^[\d,]+ of /);
      // So that the next round reads every row anew, as a first key does.
      for (const text of ['?', '']) await box.evaluate(timeOf, text);
      return time;
    };
    return [...SORTED.map((name) => [`sorting by ${name}`, sort(name)]), ['filtering 8 columns', filter]];
  }
  const [small, large] = [await sidesOn(10_000), await sidesOn(100_000)];
  print('Sorting and filtering 100,000 loaded rows, until the grid is drawn');
  for (const [index, [what, side]] of large.entries()) {
    const times = await alternate({ large: side, small: small[index][1] });
    report(`${what}, ${(times.large / times.small).toFixed(1)} times 10,000 rows`, times.large, 'ms', { atMost: 500 });
  }
});

test("an export's memory", async () => {
  const workbench = await workbenchOn(200_000);
  await workbench.run();
  print('The most live memory that an export of 200,000 rows (40 pages) adds, sampled after garbage collection');
  for (const format of FORMATS) {
    const before = await workbench.liveBytes();
    let most = before;
    let size;
    const exporting = workbench.export(format).then((bytes) => (size = bytes));
    while (size === undefined) {
      most = Math.max(most, await workbench.liveBytes());
      await Promise.race([exporting, new Promise((resolve) => setTimeout(resolve, 250))]);
    }
    report(`${format}, for a file of ${(size / 1e6).toFixed(1)} MB`, (most - before) / 1e6, 'MB');
  }
});
