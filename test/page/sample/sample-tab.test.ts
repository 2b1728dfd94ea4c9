import { fireEvent, screen, waitFor, within } from '@testing-library/dom';
import { STEPS } from '../../../src/sample/steps/sections';
import { systemClock } from '../../../src/web-api/clock';
import { directly, failure, isBatch, isCreate, loseConnection, once } from '../../sample/lab';
import { openOrg } from '../../support/org';
import { openPage } from '../../support/page';

const ALL_PASSED = `${STEPS.length} passed, 0 failed, 0 skipped`;

/** Queries by role are slow on a page of this size in jsdom; the browser tests use them. */
async function openSample(org, options) {
  const page = openPage(org, options);
  await page.findByText('Run sample', { selector: 'button' });
  const byRole = (role) => page.root.querySelector(`[role="${role}"]`);
  const ended = () => waitFor(() => expect(byRole('status').textContent).toMatch(/\d+ passed/));
  const press = (name) => fireEvent.click(page.getByText(name, { selector: 'button' }));
  return {
    ...page,
    press,
    ended,
    textOf: (role) => byRole(role)?.textContent,
    step: (id) => page.root.querySelector(`[data-place="step-${id}"]`),
    async run({ keep = false } = {}) {
      if (keep) fireEvent.click(page.getByLabelText('Keep sample records'));
      press('Run sample');
      await waitFor(() => expect(page.getByText('Run sample', { selector: 'button' }).disabled).toBe(true));
      await ended();
    },
  };
}

async function setUp(options) {
  const requests = [];
  const hooks = { intercept: (request, pass) => pass(request) };
  const intercept = (request, pass) => (requests.push(request), hooks.intercept(request, pass));
  const org = await openOrg({ ...options, intercept });
  const send = directly(org.org, org.client.serviceRoot);
  const before = org.org.snapshot();
  return { ...org, requests, hooks, send, expectAsBefore: () => expect(org.org.snapshot()).toEqual(before) };
}

test('before a run it is a guide that names the org, and has written nothing', async () => {
  const org = await setUp();
  const page = await openSample(org);
  const introduction = page.root.querySelector('.sample-intro').textContent;
  expect(introduction).toContain(`version ${org.org.profile.version}`);
  expect(introduction).toMatch(/1 account, 10 contacts, 33 tasks.*plug-ins and flows.*scan/);
  expect(page.getAllByText('Open in workbench')).toHaveLength(STEPS.length);
  expect(page.step('operators').textContent).toContain(
    "$filter=contains(fullname,'(sample)') and annualincome gt 55000",
  );
  expect(page.step('apply').textContent).toContain('Addition');
  expect(page.textOf('status')).toBe('');
  expect(org.requests.filter(({ method }) => method !== 'GET')).toEqual([]);
  expect(localStorage.length).toBe(0);
});

test('a run shows each result, its HTTP and the console output, and sums up only after the clean-up', async () => {
  const org = await setUp();
  const page = await openSample(org);
  let duringCleanUp;
  org.hooks.intercept = once(isBatch, async (request, pass) => {
    await systemClock.sleep(20);
    duringCleanUp = page.textOf('status');
    return pass(request);
  });
  await page.run();
  expect(duringCleanUp).toBe('Cleaning up…');
  expect(page.textOf('status')).toBe(ALL_PASSED);
  expect(page.textOf('alert')).toBeUndefined();
  expect(page.getByText('Records deleted')).toBeTruthy();
  org.expectAsBefore();

  const step = within(page.step('precedence'));
  expect(page.step('precedence').querySelectorAll('tbody tr')).toHaveLength(3);
  fireEvent.click(step.getByText('HTTP request and response'));
  expect((await step.findByLabelText('Request')).textContent).toMatch(/^GET http.*%20and%20.*OData-Version: 4.0/s);
  expect(step.getByLabelText('Response').textContent).toMatch(/^HTTP\/1.1 200.*Robert Lyon/s);
  page.press('Console output');
  await waitFor(() => expect(page.textOf('log')).toMatch(/^Contact basic info:\n {4}Fullname: 'Yvonne McKay/));
});

test('a wrong answer shows expected and actual, and markup from the org stays text', async () => {
  const org = await setUp();
  const name = '<img src=x onerror=alert(1)>';
  await org.send('POST', 'accounts', { name });
  org.hooks.intercept = async (request, pass) => {
    if (request.url.includes('$top=5')) return failure(400, name);
    return request.url.endsWith('/$count') ? new Response('8') : pass(request);
  };
  const page = await openSample(org);
  await page.run();
  expect(page.textOf('status')).toBe(`${STEPS.length - 2} passed, 2 failed, 0 skipped`);
  expect(page.textOf('alert')).toContain(name);
  expect(page.step('bare-count').textContent).toContain('Expected9Actual8');
  expect(page.step('saved-query').textContent).toContain(`${name} already in the org`);
  expect(page.root.querySelector('img')).toBeNull();
});

test('kept records are offered for deletion on the next visit, which asks first where others attached rows', async () => {
  const org = await setUp();
  const first = await openSample(org);
  await first.run({ keep: true });
  first.close();
  const [{ accountid }] = (await org.send('GET', 'accounts?$select=name')).value;
  await org.send('POST', 'annotations', {
    subject: 'Call back',
    'objectid_account@odata.bind': `/accounts(${accountid})`,
  });
  const attached = org.org.snapshot();

  const page = await openSample(org);
  const answer = async (choice) => {
    fireEvent.click(await page.findByText('Delete sample records'));
    const button = await screen.findByText(choice);
    expect(button.closest('dialog').textContent).toMatch(/Notes \(1\): Call back.*Other tables are not checked/);
    fireEvent.click(button);
  };
  expect(page.getByText('Sample records remain')).toBeTruthy();
  await answer('Cancel');
  await page.findByText('Nothing was deleted, as you chose.');
  expect(org.org.snapshot()).toEqual(attached);
  await answer('Delete anyway');
  await page.findByText('Records deleted');
  expect(page.queryByText('Delete sample records')).toBeNull();
  org.expectAsBefore();
});

test('the next visit finds records that the org committed after the page had given up', async () => {
  const org = await setUp();
  let commit;
  org.hooks.intercept = once(isCreate, (request, pass) => loseConnection((commit = () => pass(request))));
  const first = await openSample(org);
  await first.run();
  expect(first.getByText('Sample records may remain.')).toBeTruthy();
  expect(first.queryByText('Records deleted')).toBeNull();
  first.close();
  await commit();

  const page = await openSample(org);
  await page.findByText('Sample records remain');
  page.press('Delete sample records');
  await page.findByText('Records deleted');
  org.expectAsBefore();
});

test("a busy org's pause is shown, nothing is sent meanwhile, and Stop ends it", async () => {
  const org = await setUp();
  const page = await openSample(org);
  org.hooks.intercept = () => failure(429, 'Too many requests.', { headers: { 'Retry-After': '300' } });
  org.requests.length = 0;
  page.press('Run sample');
  await page.findByText(/Trying again in \d+ s/);
  page.press('Stop');
  await page.ended();
  expect(page.textOf('status')).toBe(`0 passed, 0 failed, ${STEPS.length} skipped`);
  expect(org.requests).toHaveLength(1);
  expect(localStorage.length).toBe(0);
});

test('an expired sign-in says so, and keeps the results of the run before', async () => {
  const org = await setUp();
  const page = await openSample(org);
  await page.run();
  org.hooks.intercept = () => new Response('', { status: 401 });
  await page.run();
  expect(page.textOf('alert')).toContain('sign in again');
  expect(page.textOf('status')).toBe(`Earlier run: ${ALL_PASSED}`);
  expect(page.step('contains').textContent).toContain('Jim Glynn');
});

test('with storage blocked it runs, and says what it cannot remember', async () => {
  const org = await setUp();
  const page = await openSample(org, { storage: new Proxy({}, { get: loseConnection }) });
  expect(page.getByText(/cannot remember its records/)).toBeTruthy();
  await page.run();
  expect(page.textOf('status')).toBe(ALL_PASSED);
  org.expectAsBefore();
});
