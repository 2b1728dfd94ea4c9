import { alternate, print, report, useBench } from './harness';

/** Milliseconds between keys: 80 words a minute, and slow enough for completion to start after each key. */
const PACE = 150;
/** Long enough for the reading, the check and the draft's storage that follow the last key. */
const REST = 1500;
const bench = useBench();

const repeat = (count, line) => Array.from({ length: count }, (_, index) => line(index));

/** The long queries stay short enough to be checked and completed. `typed` goes on a new line in the middle. */
const LANGUAGES = {
  OData: {
    lines: (count) => [
      'contacts',
      '  ?$select=fullname',
      '  &$filter=(',
      ...repeat(count - 5, (index) => `    contains(lastname,'Name ${index}') or`),
      '    statecode eq 0',
      '  )',
    ],
    typed: "\n(startswith(jobtitle,'Sales') and statecode eq 0) or ",
  },
  FetchXML: {
    lines: (count) => [
      '<fetch>',
      '  <entity name="contact">',
      '    <attribute name="fullname" />',
      ...repeat((count - 5) / 3, (index) => [
        '    <filter>',
        `      <condition attribute="lastname" operator="ne" value="${index}" />`,
        '    </filter>',
      ]).flat(),
      '  </entity>',
      '</fetch>',
    ],
    typed: '\n<filter><condition attribute="jobtitle" operator="null" /></filter>',
  },
};

/** Gives a function that types once, and returns the main thread's processor time for each key. */
async function typist(org, lines, typed) {
  const { page, frame, context } = await bench.open(org, { fragment: '#workbench' });
  const devTools = await context.newCDPSession(page);
  await devTools.send('Performance.enable', { timeDomain: 'threadTicks' });
  const busy = async () => {
    const { metrics } = await devTools.send('Performance.getMetrics');
    return 1000 * metrics.find(({ name }) => name === 'TaskDuration').value;
  };
  const editor = frame.getByRole('textbox', { name: 'Query' });
  await editor.focus();
  return async () => {
    await page.keyboard.press('ControlOrMeta+a');
    await editor.evaluate((element, text) => {
      const clipboardData = new DataTransfer();
      clipboardData.setData('text/plain', text);
      element.dispatchEvent(new ClipboardEvent('paste', { clipboardData, bubbles: true, cancelable: true }));
    }, lines.join('\n'));
    await page.keyboard.press('ControlOrMeta+Alt+g');
    await page.keyboard.insertText(String(lines.length / 2));
    await page.keyboard.press('Enter');
    await page.waitForTimeout(REST);
    await page.keyboard.press('End');

    const before = await busy();
    for (const key of typed) await Promise.all([page.keyboard.type(key), page.waitForTimeout(PACE)]);
    await page.waitForTimeout(REST);
    const work = (await busy()) - before;
    expect(await editor.textContent()).toContain(typed.trim());
    return work / typed.length;
  };
}

test.each(Object.keys(LANGUAGES))('a key press in a long query: %s', async (language) => {
  const { lines, typed } = LANGUAGES[language];
  const org = await bench.serve({});
  const { short, long } = await alternate({
    short: await typist(org, lines(20), typed),
    long: await typist(org, lines(2000), typed),
  });
  print(`${language}: the main thread's work for each of ${typed.length} keys, with that of the pause after them`);
  report('20 lines', short, 'ms');
  report('2,000 lines', long, 'ms');
  report('times the work', long / short, '×', { atMost: 2 });
});
