/** The server of front.ts. It takes the org's URL and the protocol, and talks to its parent by messages. */
const { execFileSync } = require('node:child_process');
const { Agent, request: forward } = require('node:http');
const { createSecureServer } = require('node:http2');
const { createServer } = require('node:https');
const { URL } = require('node:url');

const ADDRESS = '127.0.0.1';
const SERVERS = { h2: createSecureServer, 'http/1.1': createServer };
const HOP_BY_HOP = /^(:|connection$|keep-alive$|transfer-encoding$)/;

const endToEnd = (headers) => Object.fromEntries(Object.entries(headers).filter(([name]) => !HOP_BY_HOP.test(name)));

// A new key and its self-signed certificate, in one text that is never stored.
const command = `req -x509 -newkey ec -pkeyopt ec_paramgen_curve:P-256 -nodes -keyout - -days 1 -subj /CN=${ADDRESS}`;
const pem = execFileSync('openssl', command.split(' '), { stdio: 'pipe' });

const org = new URL(process.argv[2]);
const agent = new Agent({ keepAlive: true });
let origin;
let inFlight = 0;
let traffic = { requests: 0, most: 0 };

const server = SERVERS[process.argv[3]]({ key: pem, cert: pem, allowHTTP1: true }, (request, response) => {
  traffic = { requests: traffic.requests + 1, most: Math.max(traffic.most, ++inFlight) };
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

server.listen(0, ADDRESS, () => {
  origin = `https://${ADDRESS}:${server.address().port}`;
  process.send(origin + org.pathname);
});
process.on('message', () => {
  process.send(traffic);
  traffic = { requests: 0, most: 0 };
});
process.on('disconnect', () => process.exit());
