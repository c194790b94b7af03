// What npm runs after it has installed a checkout's packages, and before it packs one: the build.
// It also runs this when another project, such as an add-on, links to a checkout or to the installed package.
const { execFileSync } = require('node:child_process');
const { existsSync, mkdirSync, realpathSync, rmSync } = require('node:fs');
const { join } = require('node:path');
const { name } = require('../package.json');

const root = join(__dirname, '..');

const node = (words, output = 'inherit') =>
  execFileSync(process.execPath, words, {
    cwd: root,
    encoding: 'utf8',
    stdio: ['ignore', output, 'inherit'],
  });
const npm = (...words) => node([process.env.npm_execpath, ...words], 'pipe').trim();

/**
 * For `npm install -g GIT-URL`, npm runs `npm install` in a temporary clone, and hands -g on to it by mistake. That
 * installs no build tools, and puts a link to the clone where the package is about to be unpacked. npm then packs the
 * clone, which runs this script again.
 *
 * Nothing else may be unpacking there meanwhile. That is why package.json has `bundleDependencies`: npm finishes
 * such a package before it starts on its dependencies.
 */
function prepareGlobalClone() {
  const installed = join(npm('root'), name);
  rmSync(installed, { recursive: true, force: true });
  mkdirSync(installed);
  npm('ci', '--global=false', '--prefix', root, '--include=dev', '--ignore-scripts');
}

/** A site may be running from this build, so another project's `npm install` leaves it alone. */
function isBuiltAndOnlyLinked() {
  const { npm_command: command, npm_config_global: global, npm_config_local_prefix: project } = process.env;
  const isOwnBuild =
    ['pack', 'publish'].includes(command) || global === 'true' || realpathSync(project ?? root) === root;
  return !isOwnBuild && existsSync(join(root, 'dist/src/cli.d.ts'));
}

const hasSources = existsSync(join(root, 'src'));
const hasBuildTools = existsSync(join(root, 'node_modules/@swc/core'));
const isGlobalClone = process.env._PACOTE_NO_PREPARE_ && process.env.npm_config_global === 'true';

if (!hasSources || isBuiltAndOnlyLinked()) process.exit();
else if (hasBuildTools) node(['scripts/build.js']);
else if (isGlobalClone) prepareGlobalClone();
else {
  console.error(`Building ${name} takes its development packages. Run npm install --include=dev in ${root}.`);
  process.exitCode = 1;
}
