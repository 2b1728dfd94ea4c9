import { createOrg } from '../../src/local-org/org';
import { systemClock } from '../../src/web-api/clock';
import { connect } from '../../src/web-api/connect';

export const ORIGIN = 'http://127.0.0.1:5555';

/** A local org in this process, with the product's client connected to it. `intercept` can stand between the two. */
export async function openOrg({ clock = systemClock, intercept = (request, pass) => pass(request), ...options } = {}) {
  const org = createOrg({ now: () => clock.now(), ...options });
  const pageUrl = `${ORIGIN}${org.profile.basePath}/WebResources/qlab_/index.html`;
  const fetch = (url, init) => intercept(new Request(url, init), (request) => org.handle(request));
  const connection = await connect(pageUrl, { fetch, clock });
  return { org, pageUrl, fetch, clock, connection, client: connection.client };
}
