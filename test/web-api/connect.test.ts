import { connect } from '../../src/web-api/connect';
import { openOrg } from '../support/org';

test.each([
  ['online', 9.2],
  ['onprem', 8.2],
])('finds the version and the user of %s', async (kind, apiVersion) => {
  const { connection, org } = await openOrg({ org: kind });
  expect(connection).toMatchObject({ apiVersion, version: org.profile.version, userId: org.profile.userId });
});

describe('the service root', () => {
  const HOST = 'https://crm.example.test:444';

  /** The local org answers as if it were on that host, and of that version. */
  async function rootFor({ path = '/WebResources/qlab_/index.html', version = '9.1.0.1' }) {
    const { org, clock, client } = await openOrg();
    const fetch = async (url) =>
      url.endsWith('RetrieveVersion()')
        ? Response.json({ Version: version })
        : org.handle(new Request(`${client.serviceRoot}WhoAmI`));
    return (await connect(HOST + path, { fetch, clock })).client.serviceRoot;
  }

  test.each([
    ['/WebResources/new_/index.html', ''],
    ['/%7b638000000000000000%7d/webresources/new_/index.html?data=/WebResources/', ''],
    ['/Sales/%7B638000000000000000%7D/WebResources/new_/index.html', '/Sales'],
    ['/{638000000000000000}/Sales/WebResources/new_/index.html#workbench', '/Sales'],
  ])('comes from the page at %s', async (path, orgPath) => {
    expect(await rootFor({ path })).toBe(`${HOST}${orgPath}/api/data/v9.1/`);
  });

  test.each([
    ['8.0.0.1088', 'v8.0'],
    ['8.2.2.112', 'v8.2'],
    ['9.0.0.2090', 'v9.0'],
    ['10.0.1.1', 'v9.2'],
  ])('of a %s server ends in %s', async (version, segment) => {
    expect(await rootFor({ version })).toBe(`${HOST}/api/data/${segment}/`);
  });
});

test("an on-premises page whose URL lacks the org's name says what to do, where the server does not name it", async () => {
  const opened = await openOrg({ org: 'onprem' });
  await expect(connect(opened.pageUrl.replace('/Vendite', ''), opened)).rejects.toThrow(
    /no Web API at http:\/\/127.0.0.1:5555\/api\/data\. .* the org's name/,
  );
});
