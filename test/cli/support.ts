/** What the tests of the commands share. */
import { writeFileSync } from 'node:fs';
import { createServer } from 'node:http';
import { join } from 'node:path';
import { temporaryFolder } from '../support/solutions';

export const TOKEN = 'eyJ0.secret-part.c2ln';

const servers = [];
afterAll(() => Promise.all(servers.map((server) => new Promise((done) => server.close(done).closeAllConnections()))));

export function fileWith(content, name = 'query.xml') {
  const path = join(temporaryFolder(), name);
  writeFileSync(path, content);
  return path;
}

/**
 * Stands before the org, and notes each request's token and URL. `answer` may reply in the org's place, and its `pass`
 * gives the org's own reply, with further headers if it likes.
 */
export async function frontOf(org, answer = () => undefined) {
  const [tokens, urls] = [[], []];
  const server = createServer(async (request, response) => {
    tokens.push(request.headers.authorization);
    urls.push(request.url);
    const pass = (headers = {}) =>
      fetch(new URL(request.url, org.serviceRoot), { headers: { prefer: request.headers.prefer ?? '', ...headers } });
    try {
      const reply = (await answer(request, pass)) ?? (await pass());
      response.writeHead(
        reply.status,
        Object.fromEntries([...reply.headers].filter(([name]) => /type|location/.test(name))),
      );
      response.end(await reply.text());
    } catch {
      response.destroy();
    }
  });
  await new Promise((listening) => servers.push(server.listen(0, '127.0.0.1', listening)));
  return { tokens, urls, url: `http://127.0.0.1:${server.address().port}` };
}

/** An org whose pages of contacts have 10 rows. `edit` gets each page and its number, and may reply in its place. */
export async function pagedFrontOf(org, edit = () => undefined) {
  let pages = 0;
  const front = await frontOf(org, async ({ url, headers }, pass) => {
    if (!/\/contacts\b/.test(url)) return undefined;
    const page = await (await pass({ prefer: `${headers.prefer},odata.maxpagesize=10` })).json();
    return (await edit(page, ++pages, url)) ?? Response.json(page);
  });
  return { ...front, pages: () => pages };
}
