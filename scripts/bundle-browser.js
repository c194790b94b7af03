const { join } = require('node:path');
const { build } = require('esbuild');

const root = join(__dirname, '..');

/** Each file directly in src/browser becomes one script that a template can ask for by name. */
async function bundleBrowser() {
  await build({
    absWorkingDir: root,
    entryPoints: ['src/browser/*.ts'],
    outdir: 'dist/browser',
    bundle: true,
    minify: true,
    format: 'esm',
    target: 'es2022',
  });
}

module.exports = bundleBrowser;
