import { setTimeout as sleep } from 'node:timers/promises';
import type { HttpBindings } from '@hono/node-server';
import { Hono, type Context } from 'hono';
import { percentDecode } from '../../query';
import { readBody, refusal, refusalOf } from './guard';
import { messagePage, SHELL_SCRIPT_PATH } from './layout';
import { SCRIPT_TYPE, shellScript } from './scripts';
import { mainPage } from './shell';
import { respond, servicePath, type Site } from './site';
import { webResource } from './web-resources';

interface Environment {
  Bindings: HttpBindings;
}

export function createRoutes(site: Site, latency: number): Hono<Environment> {
  const { org } = site;
  const base = org.profile.basePath.toLowerCase();
  const urlOf = (context: Context): URL => new URL(context.req.url);
  // The org's web server ignores case in paths.
  const routes = new Hono<Environment>({ getPath: (request) => new URL(request.url).pathname.toLowerCase() });

  routes.use(async (context, next) => refusalOf(context.env.incoming, urlOf(context)) ?? next());

  routes.all(`${base}/api/data/*`, async ({ req, env }) => {
    const { url, method } = req;
    const body = await readBody(env.incoming);
    if (body instanceof Response) return body;
    const hasBody = body.length > 0 && method !== 'GET' && method !== 'HEAD';
    const response = await org.handle(
      new Request(url, { method, headers: req.raw.headers, body: hasBody ? body : null }),
    );
    if (latency) await sleep(latency, undefined, { ref: false });
    return response;
  });

  for (const path of new Set(['/', base || '/', `${base}/`])) {
    routes.get(path, (context) => context.redirect(`${org.profile.basePath}/main.aspx${urlOf(context).search}`));
  }
  routes.get(`${base}/main.aspx`, async (context) => respond(site, await mainPage(site, urlOf(context))));
  routes.get(SHELL_SCRIPT_PATH, (context) =>
    respond(site, { body: shellScript(site, urlOf(context).origin), type: SCRIPT_TYPE }),
  );
  routes.get('/favicon.ico', (context) => context.body(null, 204));

  routes.get('*', async (context, next) => {
    const url = urlOf(context);
    const [, before = '', name] = /^(.*?)\/webresources\/(.*)$/is.exec(percentDecode(url.pathname)) ?? [];
    // The cache token may stand before or after the org's name. With no name, the user's default org answers.
    const token = /\/(\{[^/]*\})/.exec(before)?.[1];
    const orgPath = (token ? before.replace(`/${token}`, '') : before).toLowerCase();
    if (name === undefined || (orgPath !== base && orgPath !== '')) return next();
    return respond(site, await webResource(site, { name, token }, url));
  });

  routes.notFound(async (context) => {
    const { origin, pathname } = urlOf(context);
    const { method } = context.req;
    if (/\/api(\/|$)/i.test(pathname)) {
      return refusal(404, `Nothing is at ${pathname}. This org's Web API is at ${origin}${servicePath(org)}`);
    }
    if (method !== 'GET' && method !== 'HEAD') return refusal(405, `Only the Web API takes ${method} requests.`);
    return respond(site, await messagePage(site, 404, 'Page not found', `The local org has nothing at ${pathname}.`));
  });
  return routes;
}
