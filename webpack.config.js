const { readFileSync, statSync } = require('node:fs');
const { join } = require('node:path');
const acorn = require('acorn');
const { BannerPlugin, DefinePlugin } = require('webpack');
const { minify } = require('./.webpack/minify');
const { dependencies } = require('./package.json');

const WEB_RESOURCES = join(__dirname, 'webresources', 'qlab_');
/** For index.html and querylab.js together. */
const MAX_BYTES = 1_400_000;

/** `npm run typecheck` checks the types. */
const transpile = (test, instance, compilerOptions) => ({
  test,
  loader: 'ts-loader',
  // 6059 is about a file outside this folder, as a library is where node_modules is a link.
  options: { instance, transpileOnly: true, compilerOptions, ignoreDiagnostics: [6059] },
});

function isNewerThanES2018(file) {
  try {
    acorn.parse(readFileSync(file, 'utf8'), { ecmaVersion: 2018, sourceType: 'module' });
    return false;
  } catch {
    return true;
  }
}

const newerLibraries = { and: [/\.[cm]?js$/, isNewerThanES2018] };

/** By default, importing a name that is not exported is only a warning. */
const parser = { javascript: { exportsPresence: 'error' } };

const common = {
  mode: 'production',
  context: __dirname,
  // Only what has changed is compiled again, so `npm start` is quick after the build that `npm ci` runs.
  cache: { type: 'filesystem', buildDependencies: { config: [__filename], types: [join(__dirname, 'tsconfig.json')] } },
  resolve: { extensions: ['.ts', '.tsx', '.js'] },
  stats: { preset: 'errors-warnings', assets: true, cachedAssets: true },
};

const page = {
  ...common,
  name: 'page',
  // The solution checker reads nothing newer than ES2018, so libraries with newer syntax are lowered too.
  target: ['web', 'es2018'],
  entry: './src/page/main.ts',
  output: { path: WEB_RESOURCES, filename: 'querylab.js', asyncChunks: false },
  module: {
    parser,
    rules: [
      transpile([/\.tsx?$/, newerLibraries], 'page', { target: 'ES2018', allowJs: true }),
      { test: /\.css$/, type: 'asset/source', loader: join(__dirname, '.webpack', 'minify-css.js') },
    ],
  },
  // Without this, webpack's stand-in for `global` would bring `new Function` into the bundle.
  node: false,
  // The solution checker knows no global newer than ES2015. In a page, `window` is the same object.
  plugins: [new DefinePlugin({ globalThis: 'window' })],
  optimization: { minimizer: [minify] },
  performance: {
    hints: 'error',
    maxAssetSize: MAX_BYTES - statSync(join(WEB_RESOURCES, 'index.html')).size,
    maxEntrypointSize: MAX_BYTES,
  },
};

const command = {
  ...common,
  name: 'command',
  target: 'node20',
  entry: './src/cli/main.ts',
  output: { path: join(__dirname, 'dist'), filename: 'cli.js', asyncChunks: false },
  module: { parser, rules: [transpile(/\.ts$/, 'command', {})] },
  externalsType: 'commonjs',
  externals: Object.keys(dependencies).map((name) => new RegExp(`^${name}(/|$)`)),
  node: { __dirname: false },
  optimization: { minimize: false },
  plugins: [new BannerPlugin({ banner: '#!/usr/bin/env node', raw: true })],
};

module.exports = [page, command];
