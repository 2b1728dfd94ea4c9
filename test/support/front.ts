/** A TLS proxy on the loopback address, before a local org. Browsers speak HTTP/2 only over TLS. It needs `openssl`. */
import { execFileSync } from 'node:child_process';
import { once } from 'node:events';
import { Agent, request as forward } from 'node:http';
import { createSecureServer } from 'node:http2';
import { createServer } from 'node:https';

const ADDRESS = '127.0.0.1';
const SERVERS = { h2: createSecureServer, 'http/1.1': createServer };
const HOP_BY_HOP = /^(:|connection$|keep-alive$|transfer-encoding$)/;

const endToEnd = (headers) => Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.test(name)));

/** A new key and its self-signed certificate, in one text that is never stored. */
function newCredentials() {
  const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -days 1 -subj /CN=${ADDRESS}`;
  return execFileSync('openssl', command.split(' '), { stdio: 'pipe' });
}

/** `protocol` is `h2` or `http/1.1`. `traffic` counts the requests, and the most that were in flight at once. */
export async function startFront(appUrl, protocol) {
  const org = new URL(appUrl);
  const agent = new Agent({ keepAlive: true });
  const traffic = { requests: 0, most: 0 };
  let inFlight = 0;
  const pem = newCredentials();
  const server = SERVERS[protocol]({ key: pem, cert: pem, allowHTTP1: true }, (request, response) => {
    traffic.requests++;
    traffic.most = Math.max(traffic.most, ++inFlight);
    // The org answers only under its own name, and only its own pages.
    const headers = { ...endToEnd(request.headers), host: org.host };
    if (headers.origin === origin) headers.origin = org.origin;
    const target = { host: ADDRESS, port: org.port, path: request.url, method: request.method, headers, agent };
    const forwarded = forward(target, (answer) => {
      answer.pipe(response.writeHead(answer.statusCode, endToEnd(answer.headers)));
    });
    forwarded.on('error', () => response.destroy()).on('close', () => inFlight--);
    request.pipe(forwarded);
  });
  const sockets = new Set();
  server.on('connection', (socket) => sockets.add(socket));
  await once(server.listen(0, ADDRESS), 'listening');
  const origin = `https://${ADDRESS}:${server.address().port}`;

  async function close() {
    agent.destroy();
    for (const socket of sockets) socket.destroy();
    await new Promise((resolve) => server.close(resolve));
  }
  return { appUrl: origin + org.pathname, traffic, close };
}
