/** Each fault at each request of a run. Once the page is opened again and has cleaned up, the org is as it was. */
import { failure, loseConnection, openLab } from './lab';

const never = () => new Promise(() => {});
const SIGN_IN_FORMS = [
  () => new Response('', { status: 401 }),
  loseConnection,
  () => new Response('<html>Sign in</html>', { headers: { 'Content-Type': 'text/html' } }),
];

/** `at` answers the chosen request, and `after` every later one. */
const FAULTS = {
  'a 429': { at: () => failure(429, 'Too many requests.', { headers: { 'Retry-After': '2' } }) },
  'a 500': { at: () => new Response('<html>Server Error</html>', { status: 500 }) },
  'a connection dropped before the org acts': { at: loseConnection },
  'a response lost after the org acted': { at: ({ act }) => act().then(loseConnection) },
  'the org acting after the client gave up': { at: ({ act, later }) => (later.push(act), loseConnection()) },
  'an expired sign-in': {
    at: ({ chosen }) => SIGN_IN_FORMS[chosen % 3](),
    after: ({ chosen }) => SIGN_IN_FORMS[chosen % 3](),
  },
  'a closed tab': { at: ({ act, close }) => (close(), act().then(never)), after: never },
};

let lab;
let before;
let requestCount;

beforeAll(async () => {
  lab = await openLab();
  const namesake = { firstname: 'Yvonne', lastname: 'McKay (sample)', jobtitle: 'Coffee Master', annualincome: 45000 };
  const primarycontactid = { ...namesake, Contact_Tasks: [{ subject: 'Task 1', description: 'Task 1 description' }] };
  await lab.send('POST', 'accounts', { name: 'Contoso, Ltd. (sample)', primarycontactid });
  lab.clock.advance(24 * 3_600_000);
  before = JSON.stringify(lab.org.snapshot());
  requestCount = (await lab.openTab().run()).requests.length;
});

/** Resolves once the run has ended or its tab is closed, and the org has done what it had put off. */
async function runWithFault({ at, after }, chosen, protocol) {
  const later = [];
  const acting = [];
  let isOpen = true;
  let onClose;
  const close = () => {
    isOpen = false;
    onClose();
  };
  // A closed tab stores nothing more, even if answers were still on their way.
  const storage = Object.create(lab.storage);
  for (const write of ['setItem', 'removeItem']) storage[write] = (...item) => isOpen && lab.storage[write](...item);
  let index = 0;
  const intercept = (request, pass) => {
    const act = () => acting[acting.push(pass(request)) - 1];
    const fault = index === chosen ? at : index > chosen && after;
    index++;
    return fault ? fault({ act, later, close, chosen }) : act();
  };
  const tab = lab.openTab({ intercept, storage, protocol });
  await new Promise((resolve) => {
    onClose = resolve;
    tab.run().then(resolve);
  });
  await Promise.all([...acting, ...later.map((act) => act())]);
  return { tab, struck: index > chosen };
}

const CASES = Object.keys(FAULTS).flatMap((name) => ['http/1.1', 'h2'].map((protocol) => [name, protocol]));

test.each(CASES)('%s, over %s', async (name, protocol) => {
  expect(requestCount).toBeGreaterThan(40);
  for (let chosen = 0; chosen < requestCount; chosen++) {
    const isAsBefore = () => JSON.stringify(lab.org.snapshot()) === before;
    const { tab, struck } = await runWithFault(FAULTS[name], chosen, protocol);
    lab.clock.advance(10_000);
    const next = lab.openTab();
    const told = next.keeper.state().kind !== 'none';
    const wasClean = isAsBefore();
    await next.deleteAll();
    const isClean = told ? isAsBefore() : wasClean;
    lab.clock.advance(13 * 60_000);
    await next.keeper.lookAgain();

    expect({
      chosen,
      struck,
      hidRows: !wasClean && (!told || tab.cleanUp?.outcome === 'gone'),
      isClean,
      questions: [...tab.questions, ...next.questions],
      stored: lab.storage.length,
    }).toEqual({ chosen, struck: true, hidRows: false, isClean: true, questions: [], stored: 0 });
    if (name === 'a 429') expect([...tab.idsOf('failed'), ...tab.idsOf('skipped')]).toEqual([]);
  }
});
