import { STEPS } from '../../src/sample/steps/sections';
import { systemClock } from '../../src/web-api/clock';
import { describeError } from '../../src/web-api/errors';
import { failure, isBatch, isCreate, loseConnection, once, openLab } from './lab';

const MINUTE = 60_000;
const YVONNE = { firstname: 'Yvonne', lastname: 'McKay (sample)', jobtitle: 'Coffee Master', annualincome: 45000 };

let lab;
let before;
beforeEach(async () => {
  lab = await openLab();
  before = lab.org.snapshot();
});

const stored = () => JSON.parse([...lab.storage.items.values()][0]);
const idsIn = async (set, key) => (await lab.send('GET', `${set}?$select=${key}`)).value.map((row) => row[key]);
const contactIds = () => idsIn('contacts', 'contactid');
const expectOrgAsBefore = () => expect(lab.org.snapshot()).toEqual(before);

/** The org commits the create, and then cannot be reached. Only the account's key is stored. */
async function leaveOnlyTheKey() {
  const intercept = async (request, pass) => loseConnection(isCreate(request) && (await pass(request)));
  await lab.openTab({ intercept }).run();
  expect(stored().contactIds).toEqual([]);
  return stored().account.id;
}

/** The client gives up on the create. Resolves with the function that has the org carry it out. */
async function leaveCreateUnanswered() {
  let commit;
  const putOff = (request, pass) => loseConnection((commit = () => pass(request)));
  const tab = await lab.openTab({ intercept: once(isCreate, putOff) }).run();
  expect(tab.requests.filter(isCreate)).toHaveLength(1);
  expect(tab.cleanUp.outcome).toBe('awaited');
  return commit;
}

describe('what is stored', () => {
  test('each chosen key is stored, for this org and user, before its POST is sent', async () => {
    const seen = [];
    const intercept = async (request, pass) => {
      if (request.method === 'POST' && !isBatch(request)) {
        const { accountid, userqueryid } = await request.clone().json();
        seen.push(accountid ? [accountid, stored().account] : [userqueryid, stored().userQuery]);
      }
      return pass(request);
    };
    await lab.openTab({ intercept }).run({ keep: true });
    expect(seen).toHaveLength(2);
    for (const [id, root] of seen) expect(root).toEqual({ id, exists: false, unanswered: 1 });
    expect(lab.storage.key(0)).toContain(`${lab.connection.organizationId}:${lab.connection.userId}`);
    expect(stored()).toMatchObject({ version: 1, kept: true });
    expect(stored().contactIds.sort()).toEqual((await contactIds()).sort());
    expect(stored().taskIds).toHaveLength(33);
  });

  test('with storage blocked the run works, and kept records can be deleted while the page is open', async () => {
    const storage = new Proxy({}, { get: loseConnection });
    const tab = await lab.openTab({ storage }).run({ keep: true });
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
    expect(tab.keeper.state()).toMatchObject({ kind: 'kept', storageProblems: ['blocked'] });
    await tab.deleteAll();
    expectOrgAsBefore();
  });

  test.each([
    ['is no JSON', () => '{"version":1,'],
    ['is null', () => 'null'],
    ['holds a path for an id', (entry) => JSON.stringify({ ...entry, contactIds: ['x)/../accounts(y'] })],
  ])('an entry that %s is reported, and its records are found from its name', async (_, damage) => {
    await lab.openTab().createRecords();
    lab.storage.setItem(lab.storage.key(0), damage(stored()));
    const tab = await lab.openTab().run();
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
    expect(tab.keeper.state()).toMatchObject({ kind: 'none', storageProblems: ['corrupt'] });
    expectOrgAsBefore();
  });

  test('an entry of a newer version is reported, and left alone', async () => {
    await lab.openTab().createRecords();
    lab.storage.setItem(lab.storage.key(0), '{"version":2}');
    const tab = await lab.openTab().deleteAll();
    expect(tab.requests).toEqual([]);
    expect(tab.keeper.state().storageProblems).toEqual(['newer']);
    expect(stored()).toEqual({ version: 2 });
  });
});

describe('a create whose outcome is unknown', () => {
  test('is found by its key after a lost response, and the run goes on', async () => {
    const tab = await lab
      .openTab({ intercept: once(isCreate, (request, pass) => pass(request).then(loseConnection)) })
      .run();
    expect(tab.requests.filter(isCreate)).toHaveLength(1);
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
    expectOrgAsBefore();
  });

  test('is sent again after a 503, under the same key', async () => {
    const busy = () => failure(503, 'Unavailable.', { headers: { 'Retry-After': '7' } });
    const tab = await lab.openTab({ intercept: once(isCreate, busy) }).run();
    const [first, second] = tab.requests.filter(isCreate);
    expect(second.body).toBe(first.body);
    expect(lab.clock.waits).toContain(7000);
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
    expectOrgAsBefore();
  });

  test('is still looked for after ten minutes, whatever was answered meanwhile', async () => {
    const commit = await leaveCreateUnanswered();
    lab.clock.advance(10 * MINUTE);
    const tab = await lab.openTab().deleteAll();
    expect(tab.cleanUp.outcome).toBe('awaited');
    await commit();
    lab.clock.advance(60 * MINUTE);
    await tab.keeper.lookAgain();
    expect(tab.keeper.state().kind).toBe('leftOver');
    await tab.deleteAll();
    expectOrgAsBefore();
  });

  test('cannot make a second copy beside that of a new run', async () => {
    const commit = await leaveCreateUnanswered();
    await lab.openTab().run({ keep: true });
    expect((await commit()).status).toBe(412);
    expect(await contactIds()).toHaveLength(10);
  });

  test('is caught even if it is committed after a new run has cleaned up', async () => {
    const commit = await leaveCreateUnanswered();
    expect((await lab.openTab().run()).cleanUp.outcome).toBe('awaited');
    await commit();
    await lab.openTab().deleteAll();
    expectOrgAsBefore();
  });
});

describe('adoption, where only the key was stored', () => {
  const makePrimary = (account, contact) =>
    lab.send('PATCH', `accounts(${account})`, { 'primarycontactid@odata.bind': `/contacts(${contact})` });

  test.each([
    ['has other values', { ...YVONNE, jobtitle: 'Buyer' }, 0],
    ['is a namesake, created later', YVONNE, 2 * MINUTE],
  ])('a new primary contact survives if she %s', async (_, values, delay) => {
    const account = await leaveOnlyTheKey();
    lab.clock.advance(delay);
    const real = await lab.send('POST', 'contacts', values);
    await makePrimary(account, real);
    const tab = await lab.openTab().deleteAll();
    expect(await contactIds()).toContain(real);
    expect(await idsIn('accounts', 'accountid')).toEqual([]);
    expect(tab.cleanUp.primaryContactLost).toBe(true);
  });

  test('a namesake that another user created at the same time survives', async () => {
    const account = await leaveOnlyTheKey();
    const users = await idsIn('systemusers', 'systemuserid');
    const MSCRMCallerID = users.find((id) => id !== lab.connection.userId);
    const real = await lab.send('POST', 'contacts', YVONNE, { MSCRMCallerID });
    await makePrimary(account, real);
    await lab.openTab().deleteAll();
    expect(await contactIds()).toContain(real);
  });

  test('a namesake that the account does not lead to survives', async () => {
    await leaveOnlyTheKey();
    const real = await lab.send('POST', 'contacts', YVONNE);
    await lab.openTab().deleteAll();
    expect(await contactIds()).toEqual([real]);
  });
});

describe('clean-up', () => {
  test('a new run deletes kept records before it creates its own', async () => {
    await lab.openTab().run({ keep: true });
    const first = await contactIds();
    const tab = await lab.openTab().run({ keep: true });
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
    expect((await contactIds()).map((id) => first.includes(id))).toEqual(Array(10).fill(false));
  });

  test.each([
    ['contacts', (ids) => ({ lastname: 'Real', 'parentcustomerid_account@odata.bind': `/accounts(${ids.account})` })],
    [
      'tasks',
      (ids) => ({ subject: 'Real', 'regardingobjectid_contact_task@odata.bind': `/contacts(${ids.primaryContact})` }),
    ],
    ['annotations', (ids) => ({ subject: 'Real', 'objectid_account@odata.bind': `/accounts(${ids.account})` })],
  ])('it asks before %s that others attached are deleted along', async (set, bodyFor) => {
    await lab.send('POST', set, bodyFor(await lab.openTab().createRecords()));
    const attached = lab.org.snapshot();
    const declining = await lab.openTab().run();
    expect(declining.questions).toEqual([[expect.objectContaining({ names: ['Real'] })]]);
    expect(declining.idsOf('skipped')).toHaveLength(STEPS.length);
    expect(lab.org.snapshot()).toEqual(attached);
    await lab.openTab({ agrees: true }).deleteAll();
    expectOrgAsBefore();
  });

  test('a table that cannot be checked is a reason to ask about kept records, but not about fresh ones', async () => {
    const intercept = (request, pass) =>
      request.url.includes('/annotations') ? failure(403, 'Missing prvReadNote privilege') : pass(request);
    expect((await lab.openTab({ intercept }).run()).cleanUp.outcome).toBe('gone');
    await lab.openTab().createRecords();
    const { questions } = await lab.openTab({ intercept }).deleteAll();
    expect(questions).toEqual([[{ kind: 'notes', names: [], failure: expect.stringContaining('prvReadNote') }]]);
  });

  test('rows that the cascade spares are deleted by their own ids', async () => {
    await lab.openTab().createRecords();
    for (const id of stored().contactIds.slice(3))
      await lab.send('DELETE', `contacts(${id})/parentcustomerid_account/$ref`);
    const tab = await lab.openTab().deleteAll();
    expect(tab.requests.filter(isBatch)).toHaveLength(2);
    expectOrgAsBefore();
  });

  test('the parts that an old server leaves unanswered after a 404 are sent again', async () => {
    lab = await openLab({ org: 'onprem' });
    before = lab.org.snapshot();
    const { primaryContact } = await lab.openTab().createRecords();
    await lab.send('DELETE', `contacts(${primaryContact})`);
    const tab = await lab.openTab().deleteAll();
    expect(tab.requests.filter(isBatch).map(({ body }) => body.match(/^DELETE/gm).length)).toEqual([3, 2]);
    expect(tab.cleanUp.outcome).toBe('gone');
    expectOrgAsBefore();
  });

  test.each([
    ['refuses', (answer) => answer.replace('HTTP/1.1 200 OK', 'HTTP/1.1 500 Internal Server Error')],
    ['garbles', (answer) => answer.replace('"value":', '"other":')],
    ['leaves out', (answer) => answer.replace(/(--\S+)\r\n(?![^]*\1\r\n)[^]*$/, '$1--\r\n')],
  ])('where the batch %s a look, the ids are looked for again', async (_, change) => {
    const fault = async (request, pass) => {
      const response = await pass(request);
      return new Response(change(await response.text()), response);
    };
    const { requests, cleanUp } = await lab.openTab({ intercept: once(isBatch, fault) }).run();
    const later = requests.slice(requests.findIndex(isBatch) + 1).map(({ url }) => /(\w+)\?/.exec(url)[1]);
    expect(later).toEqual(['accounts', 'userqueries', 'contacts', 'tasks', 'tasks']);
    expect(cleanUp.outcome).toBe('gone');
  });

  test('the batch looks for every recorded id after its deletes', async () => {
    await lab.openTab().createRecords();
    const { account, userQuery, contactIds, taskIds } = stored();
    const { body } = (await lab.openTab().deleteAll()).requests.at(-1);
    const looks = body.slice(body.indexOf('\nGET '));
    expect(looks).not.toContain('DELETE');
    expect([account.id, userQuery.id, ...contactIds, ...taskIds].filter((id) => looks.includes(id))).toHaveLength(45);
  });

  test('an org that accepts the deletes but keeps the rows is not believed', async () => {
    const elsewhere = async (request, pass) => {
      if (!isBatch(request)) return pass(request);
      const body = (await request.text()).replace(/\([0-9a-f]{8}/g, '(00000000');
      return pass(new Request(request.url, { method: 'POST', headers: request.headers, body }));
    };
    const tab = await lab.openTab({ intercept: elsewhere }).run();
    expect(describeError(tab.cleanUp.error)).toContain('still holds');
    expect(tab.keeper.state().kind).toBe('leftOver');
  });
});

describe('two tabs', () => {
  test('that start together take turns', async () => {
    lab = await openLab({ clock: systemClock });
    before = lab.org.snapshot();
    const tabs = await Promise.all([lab.openTab().run(), lab.openTab().run()]);
    for (const tab of tabs) {
      expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
      expect(tab.results.get('count').lines[0]).toMatch(/^6 contacts/);
    }
    expectOrgAsBefore();
  });

  test("one does not take the other's run for left-overs", async () => {
    const other = lab.openTab();
    let seen;
    const tryToDelete = async (request, pass) => {
      seen = other.keeper.state().kind;
      const deleting = other.deleteAll();
      other.stop();
      await expect(deleting).rejects.toThrow('Stopped');
      return pass(request);
    };
    const tab = await lab.openTab({ intercept: once(({ url }) => url.includes('$top'), tryToDelete) }).run();
    expect(seen).toBe('otherTab');
    expect(other.requests).toEqual([]);
    expect(tab.idsOf('passed')).toHaveLength(STEPS.length);
  });
});
