/** `npm run dev`: builds with source maps on each change, and restarts `serve` with this script's flags. */
const { spawn } = require('node:child_process');
const console = require('node:console');
const { once } = require('node:events');
const { cpSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const webpack = require('webpack');
const [page, command] = require('../webpack.config');

const ROOT = join(__dirname, '..');
/** A second copy of the package, where no release and no test looks. */
const COPY = join(ROOT, 'node_modules', '.cache', 'dev');
/** What `serve` packs besides the page's script. */
const PACKED = ['package.json', 'solution', join('webresources', 'qlab_', 'index.html')];
const USAGE_ERROR = 2;

function withSourceMap(rule) {
  if (rule.loader !== 'ts-loader') return rule;
  const compilerOptions = { ...rule.options.compilerOptions, sourceMap: true };
  return { ...rule, options: { ...rule.options, compilerOptions } };
}

const forDevelopment = (config) => ({
  ...config,
  mode: 'development',
  // The org serves only what the solution lists, and its policy forbids `eval`.
  devtool: 'inline-source-map',
  cache: { ...config.cache, buildDependencies: { ...config.cache.buildDependencies, config: [__filename] } },
  output: { ...config.output, path: config.output.path.replace(ROOT, () => COPY) },
  module: { ...config.module, rules: config.module.rules.map(withSourceMap) },
  optimization: { minimize: false },
  performance: false,
});

let server;

async function restart() {
  if (server?.kill()) await once(server, 'exit');
  for (const path of PACKED) {
    rmSync(join(COPY, path), { recursive: true, force: true });
    cpSync(join(ROOT, path), join(COPY, path), { recursive: true });
  }
  const args = ['--enable-source-maps', join(COPY, 'dist', 'cli.js'), 'serve', ...process.argv.slice(2)];
  server = spawn(process.execPath, args, { stdio: 'inherit' });
  server.on('exit', (code) => {
    // No edit can mend a wrong flag, and --help has nothing to serve.
    if (code === 0 || code === USAGE_ERROR) process.exit(code);
    if (code) console.error('The local org stopped. It starts again on the next change.');
  });
}

process.on('exit', () => server?.kill());
for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => process.exit());

const compiler = webpack([page, command].map(forDevelopment));
compiler.compilers[0].hooks.afterCompile.tap('dev', ({ contextDependencies, fileDependencies }) => {
  for (const path of PACKED) (path === 'solution' ? contextDependencies : fileDependencies).add(join(ROOT, path));
});

/** By bundle, since webpack reports only the bundles that it has just built. */
const failing = new Map();
let restarting = Promise.resolve();

compiler.watch({}, (error, result) => {
  if (error) return console.error(error);
  for (const stats of result.stats) failing.set(stats.compilation.name, stats.hasErrors());
  console.log(result.toString({ preset: 'minimal', assets: false, modules: false, colors: process.stdout.isTTY }));
  if ([...failing.values()].includes(true)) console.error('The build has errors. Waiting for the next change.');
  else restarting = restarting.then(restart).catch(console.error);
});
