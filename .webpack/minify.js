const { Compilation, javascript, sources } = require('webpack');
const { licenceNotices } = require('./licences');

/** The files that have code in the bundle. */
function bundledFiles({ chunks, chunkGraph }) {
  return [...chunks]
    .flatMap((chunk) => chunkGraph.getChunkModules(chunk))
    .flatMap((module) => module.modules ?? [module])
    .filter((module) => module.resource)
    .map((module) => module.resource.replaceAll('\\', '/'));
}

async function minified(script, files) {
  const options = {
    ecma: 2018,
    compress: { passes: 2 },
    // An org serves a script with no character set.
    format: { comments: false, ascii_only: true },
  };
  const { code, errors } = await javascript.jsMinify({ 'script.js': script }, undefined, options, false);
  if (errors?.length) throw errors[0];
  // The solution checker wants the whole script in strict mode, which webpack declares only for ES modules.
  return Buffer.from(`${licenceNotices(files)}"use strict";${code}`);
}

/** A plug-in that minifies the page's script, and heads it with the libraries' licences. */
exports.minify = (compiler) => {
  compiler.hooks.thisCompilation.tap('minify', (compilation) => {
    const step = { name: 'minify', stage: Compilation.PROCESS_ASSETS_STAGE_OPTIMIZE_SIZE };
    compilation.hooks.processAssets.tapPromise(step, async (assets) => {
      if (compilation.errors.length) return;
      const cache = compilation.getCache('minify');
      for (const [name, script] of Object.entries(assets)) {
        const code = await cache.providePromise(name, cache.getLazyHashedEtag(script), () =>
          minified(script.source(), bundledFiles(compilation)),
        );
        compilation.updateAsset(name, new sources.RawSource(code));
      }
    });
  });
};
