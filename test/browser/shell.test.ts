import { readSolution } from '../../src/packaging/read';
import { axeViolations, useBrowser } from '../support/browser';
import { solutionFiles, zipOf } from '../support/solutions';

const browser = useBrowser();

const solutionWith = (page, uniqueName = 'Other') => {
  const files = solutionFiles({ resources: { 'abc_/page.html': page } });
  return readSolution(zipOf({ ...files, 'solution.xml': files['solution.xml'].replace('Other', uniqueName) }));
};

test.each([
  ['online', 1366],
  ['onprem', 800],
])('the %s shell gives the page at least 800 pixels of %i, and has no axe violation', async (org, width) => {
  const viewport = { width, height: 600 };
  const { page, frame, appUrl, org: localOrg, problems } = await browser.openPage({ org, viewport });
  await frame.getByRole('button', { name: 'Run sample' }).waitFor();
  expect(await frame.evaluate(() => innerWidth)).toBeGreaterThanOrEqual(800);
  const overflow = () => page.locator('html').evaluate((html) => [html.scrollWidth, html.scrollHeight]);
  expect(await overflow()).toEqual([width, 600]);
  expect(await axeViolations(page)).toEqual([]);

  await page.goto(`${appUrl}?pagetype=entityrecord&etn=systemuser&id=${localOrg.profile.userId}`);
  await page.getByRole('rowheader', { name: 'fullname' }).waitFor();
  expect(await overflow()).toEqual([width, 600]);
  expect(await axeViolations(page)).toEqual([]);
  expect(problems).toEqual([]);
});

test("the shell's fragment reaches the page, on opening and on changing", async () => {
  const { page, frame } = await browser.openPage({ fragment: '#workbench' });
  await frame.getByRole('tab', { name: 'Workbench', selected: true }).waitFor();
  await page.evaluate(() => (location.hash = '#sample'));
  await frame.getByRole('tab', { name: 'Sample', selected: true }).waitFor();
  expect(frame.url()).toMatch(/index\.html#sample$/);
});

test("on-premises, a URL without the org's name opens the page on the default org", async () => {
  const { page, clientUrl, problems } = await browser.openPage({ org: 'onprem' });
  await page.goto(new URL('/WebResources/qlab_/index.html', clientUrl).href);
  await page.getByRole('button', { name: 'Run sample' }).waitFor();
  expect(await page.getByRole('banner').textContent()).toContain('Vendite version 8.2');
  expect(problems).toEqual([]);
});

const OLD_PAGE = `<script src="../ClientGlobalContext.js.aspx"></script><body><script>
  var request = new XMLHttpRequest();
  request.open('GET', parent.Xrm.Page.context.getClientUrl() + '/api/data/v8.1/contacts?$select=fullname');
  request.setRequestHeader('Prefer', 'odata.include-annotations="*"');
  request.setRequestHeader('Prefer', 'odata.maxpagesize=2');
  request.onload = function () {
    document.body.innerHTML = '<output>' + JSON.parse(request.response).value.length + ' contacts</output>';
  };
  request.send();
</script>`;

test.each(['online', 'onprem'])("someone else's page, written the old way, works in the %s org", async (org) => {
  const { frame, problems } = await browser.openPage({ org, rows: 5, solution: solutionWith(OLD_PAGE) });
  expect(await frame.locator('output').textContent()).toBe('2 contacts');
  expect(problems).toEqual([]);
});

test("the same page under Query Lab's name breaks the policy, and the tests' harness notices", async () => {
  const { problems } = await browser.openPage({ solution: solutionWith(OLD_PAGE, 'QueryLab') });
  expect(problems).toContainEqual(expect.stringContaining('script-src'));
});
