/**
 * A TLS proxy on the loopback address, before a local org: browsers speak HTTP/2 only over TLS. It needs `openssl`.
 * It has a process of its own, so that no request waits for Playwright.
 */
import { fork } from 'node:child_process';
import { join } from 'node:path';

/** `protocol` is `h2` or `http/1.1`. `takeTraffic` counts the requests since its last call, and the most at once. */
export async function startFront(orgUrl, protocol) {
  const child = fork(join(__dirname, 'front-process.js'), [orgUrl, protocol]);
  const reply = () =>
    new Promise((resolve, reject) => {
      const fail = () => reject(new Error('The front has ended. Is openssl installed?'));
      child.once('exit', fail).once('message', (message) => {
        child.off('exit', fail);
        resolve(message);
      });
    });
  function takeTraffic() {
    child.send('traffic');
    return reply();
  }
  return { appUrl: await reply(), takeTraffic, close: () => child.kill() };
}
