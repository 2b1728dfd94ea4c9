import { fireEvent } from '@testing-library/dom';
import { openOrg } from '../support/org';
import { openPage } from '../support/page';

const selectedTab = (page) => page.getAllByRole('tab', { selected: true })[0].textContent;

test('the tabs follow the fragment, and the arrow keys', async () => {
  const page = openPage(await openOrg(), { fragment: 'workbench' });
  await page.findByRole('textbox', { name: 'Query' });
  expect(selectedTab(page)).toBe('Workbench');
  fireEvent.keyDown(page.getByRole('tab', { name: 'Workbench' }), { key: 'ArrowLeft' });
  await page.findByRole('button', { name: 'Run sample' });
  expect(location.hash).toBe('#sample');
  location.hash = '#workbench';
  await page.findByRole('textbox', { name: 'Query' });
  expect(selectedTab(page)).toBe('Workbench');
});

test('an org that cannot be reached gives an alert, and another try', async () => {
  let isDown = false;
  const intercept = (request, pass) => (isDown ? Promise.reject(new TypeError('Failed to fetch')) : pass(request));
  const opened = await openOrg({ intercept });
  isDown = true;
  const page = openPage(opened);
  expect((await page.findByRole('alert')).textContent).toContain('could not be reached');
  isDown = false;
  fireEvent.click(page.getByRole('button', { name: 'Try again' }));
  await page.findByRole('button', { name: 'Run sample' });
  expect(page.getByRole('banner').textContent).toContain(opened.org.profile.version);
});
