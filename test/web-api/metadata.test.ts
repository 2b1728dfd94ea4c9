import { findColumn, findNavigation } from '../../src/query';
import { openQueryOrg, refusal, withoutMetadata } from '../support/queries';

describe.each(['online', 'onprem'])('on %s', (kind) => {
  let org;
  beforeAll(async () => (org = await openQueryOrg({ org: kind })));

  test('lists the tables with their sets and keys', async () => {
    expect(await org.metadata.tables()).toContainEqual(
      expect.objectContaining({ logicalName: 'task', entitySetName: 'tasks', primaryIdAttribute: 'activityid' }),
    );
    expect(await org.metadata.table('tasks')).toBeUndefined();
  });

  test("describes a table's columns and navigation properties", async () => {
    const contact = await org.metadata.table('contact');
    expect(findColumn(contact, 'birthdate')).toMatchObject({ type: 'DateTime', dateTimeBehavior: 'DateOnly' });
    expect(findColumn(contact, 'parentcustomerid').type).toBe('Customer');
    expect(findNavigation(contact, 'parentcustomerid_account')).toMatchObject({ kind: 'manyToOne', target: 'account' });
    expect(findNavigation(contact, 'Contact_Tasks')).toMatchObject({ kind: 'oneToMany', lookup: 'regardingobjectid' });
    expect((await org.metadata.table('systemuser')).navigationProperties).toContainEqual(
      expect.objectContaining({
        kind: 'manyToMany',
        target: 'team',
        ownColumn: 'systemuserid',
        targetColumn: 'teamid',
      }),
    );
  });

  test('gives the options of choices, and none for other columns', async () => {
    const contact = await org.metadata.table('contact');
    const options = (name) => org.metadata.options('contact', findColumn(contact, name));
    expect((await options('statecode'))[0]).toEqual({
      value: 0,
      label: expect.stringMatching(/^Active$|^Attiv/),
      invariantName: 'Active',
    });
    expect((await options('donotemail')).map(({ value }) => value)).toEqual([0, 1]);
    expect(await options('lastname')).toEqual([]);
  });
});

test('asks for nothing before it is needed, and for nothing twice', async () => {
  const { metadata, sent } = await openQueryOrg();
  expect(sent.join()).not.toContain('EntityDefinitions');
  sent.length = 0;
  await Promise.all([metadata.table('account'), metadata.table('account'), metadata.tables()]);
  await metadata.table('account');
  expect([sent.length, new Set(sent).size]).toEqual([3, 3]);
});

test('a refusal stands for a while, and then the org is asked again', async () => {
  const org = await openQueryOrg();
  org.between = withoutMetadata;
  await expect(org.metadata.tables()).rejects.toMatchObject({ status: 403 });
  org.between = undefined;
  await expect(org.metadata.table('account')).rejects.toMatchObject({ status: 403 });
  org.clock.advance(30_000);
  expect((await org.metadata.table('account')).entitySetName).toBe('accounts');
});

test('a table loads without the behaviour of its dates where the org refuses that', async () => {
  const org = await openQueryOrg();
  org.between = (request, pass) => (request.url.includes('DateTimeAttribute') ? refusal(400) : pass(request));
  const birthdate = findColumn(await org.metadata.table('contact'), 'birthdate');
  expect([birthdate.type, birthdate.dateTimeBehavior]).toEqual(['DateTime', undefined]);
});
