import { setMaxListeners } from 'node:events';
import { join } from 'node:path';
import { run } from './run';

// Each request that waits its turn listens to one signal, which Node would take for a leak and warn of.
setMaxListeners(0);

// Built, this file is dist/cli.js.
const surroundings = {
  root: join(__dirname, '..'),
  environment: process.env,
  print: console.log,
  printError: console.error,
  stdout: process.stdout,
  stderr: process.stderr,
};

void run(process.argv.slice(2), surroundings).then(({ exitCode }) => {
  process.exitCode = exitCode;
});
