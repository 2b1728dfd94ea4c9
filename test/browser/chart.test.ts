import { readFileSync } from 'node:fs';
import { axeViolations, useBrowser } from '../support/browser';

const browser = useBrowser();
const QUERY = `<fetch aggregate="true"><entity name="contact">
  <attribute name="jobtitle" alias="job" groupby="true" />GROUPS
  <attribute name="numberofchildren" alias="total" aggregate="sum" />
  <attribute name="contactid" alias="rows" aggregate="count" /></entity></fetch>`;
const SERIES = '<attribute name="lastname" alias="name" groupby="true" />';
const MONTHS = ['year', 'month']
  .map((unit) => `<attribute name="createdon" alias="${unit}" groupby="true" dategrouping="${unit}" />`)
  .join('');
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));
const jobs = (count) => times(count, (index) => ({ job: `Job ${index}`, total: index + 1 }));

/** `show` charts the given rows, as if the org had sent them. */
async function openCharts(options) {
  const opened = await browser.openPage({ fragment: '#workbench', ...options });
  const { page, frame } = opened;
  const click = (name) => frame.getByRole('button', { name, exact: true }).click();
  const area = frame.getByRole('figure', { name: 'Chart' });
  async function show(value, groups = '') {
    await page.route(/fetchXml/, (route) => route.fulfill({ json: { value } }));
    await frame.getByRole('textbox', { name: 'Query' }).fill(QUERY.replace('GROUPS', groups));
    await Promise.all([page.waitForResponse(/fetchXml/), click('Run')]);
    await frame.getByRole('tab', { name: 'Chart' }).click();
    await area.getByRole('img', { name: value[0].job }).first().waitFor({ state: 'attached' });
  }
  async function save(name) {
    const [download] = await Promise.all([page.waitForEvent('download'), click(name)]);
    return readFileSync(await download.path());
  }
  return { ...opened, area, click, show, save };
}

/** Runs in the page: the texts that leave the drawing or cover another. */
function illegibleIn(area) {
  const frame = area.querySelector('svg').getBoundingClientRect();
  const texts = [...area.querySelectorAll('text')].map((text) => [text.textContent, text.getBoundingClientRect()]);
  // A text's box is taller than its letters.
  const covers = (a, b) => a.left < b.right && b.left < a.right && a.top + 4 < b.bottom && b.top + 4 < a.bottom;
  const leaves = (box) =>
    box.left < frame.left || box.right > frame.right || box.top < frame.top || box.bottom > frame.bottom + 1;
  return texts
    .filter(([, box]) => leaves(box) || texts.some(([, other]) => other !== box && covers(box, other)))
    .map(([text]) => text);
}

test.each([1366, 800])('at %i pixels, no text covers another or is cut off', async (width) => {
  const { area, show, problems } = await openCharts({ viewport: { width, height: 768 } });
  for (const [rows, groups] of [
    [jobs(300)],
    [[{ job: 'Only', total: 0 }]],
    [[-1234567.5, 0, 900000].map((total, index) => ({ job: `Signed ${index}`, total }))],
    [times(30, (index) => ({ job: `${'WIDE '.repeat(60)}${index}`, total: (index - 20) * 1e9 }))],
    [
      times(40, (index) => ({ job: `Team ${index % 4}`, name: `Series ${index >> 2}`.repeat(9), total: index })),
      SERIES,
    ],
    [
      times(90, (index) => ({
        job: `Line ${index % 3}`,
        year: 2000 + (index >> 2),
        month: 1 + (index % 12),
        total: index,
      })),
      MONTHS,
    ],
  ]) {
    await show(rows, groups);
    expect([rows[0].job, await area.evaluate(illegibleIn)]).toEqual([rows[0].job, []]);
  }
  expect(problems).toEqual([]);
});

test('columns, rows and lines pass axe-core, and the keyboard scrolls to the last of 300 groups', async () => {
  const { page, frame, area, show } = await openCharts();
  await show([{ job: 'Column', name: 'A', total: 1 }], SERIES);
  expect(await axeViolations(page)).toEqual([]);
  await show([{ job: 'Line', year: 2020, month: 1, total: 1 }], MONTHS);
  expect(await axeViolations(page)).toEqual([]);
  await show(jobs(300));
  expect(await axeViolations(page)).toEqual([]);

  await frame.getByRole('button', { name: 'Save PNG' }).press('Tab');
  await page.keyboard.press('End');
  await frame.waitForFunction(
    ([box, last]) => last.getBoundingClientRect().bottom <= box.getBoundingClientRect().bottom,
    [await area.elementHandle(), await area.getByRole('img', { name: 'Job 299: 300' }).elementHandle()],
  );
});

test.each([3, 1500])('the files hold the whole chart of %i groups, on white', async (count) => {
  const { context, show, save, problems } = await openCharts();
  await show(jobs(count));
  const [svg, png] = [await save('Save SVG'), await save('Save PNG')];
  const viewer = await context.newPage();
  await viewer.setContent(svg.toString());
  expect(await viewer.locator('text', { hasText: /^Job \d+$/ }).count()).toBe(Math.min(count, 1000));
  const last = await viewer.locator('rect[fill="#0f6cbd"]').last().boundingBox();
  const whole = await viewer.locator('svg').boundingBox();
  const middle = [
    (last.x - whole.x + last.width / 2) / whole.width,
    (last.y - whole.y + last.height / 2) / whole.height,
  ];

  const colours = await viewer.evaluate(
    async ([base64, places]) => {
      const image = Object.assign(new Image(), { src: `data:image/png;base64,${base64}` });
      await image.decode();
      return places.map(([x, y]) => {
        const pixel = new OffscreenCanvas(1, 1).getContext('2d');
        pixel.drawImage(image, -Math.round(x * image.width), -Math.round(y * image.height));
        return pixel.getImageData(0, 0, 1, 1).data.join();
      });
    },
    [png.toString('base64'), [[0, 0], middle]],
  );
  expect(colours).toEqual(['255,255,255,255', '15,108,189,255']);
  expect(problems).toEqual([]);
});

test('a PNG that the browser cannot make is an alert, and the button keeps the focus', async () => {
  const initScript = () => (HTMLCanvasElement.prototype.toBlob = (done) => done(null));
  const { frame, show, click } = await openCharts({ initScript });
  await show(jobs(3));
  await click('Save PNG');
  expect(await frame.getByRole('alert').textContent()).toContain('could not make the PNG');
  expect(await frame.evaluate(() => document.activeElement.textContent)).toBe('Save PNG');
});
