// Runs the site, and starts it again when its code, templates or styles change. Arguments go to guildhall.
const { fork } = require('node:child_process');
const { once } = require('node:events');
const { existsSync, watch } = require('node:fs');
const { join } = require('node:path');
const ts = require('typescript');
const bundleBrowser = require('./bundle-browser');

const root = join(__dirname, '..');
const words = process.argv.length > 2 ? process.argv.slice(2) : ['serve'];
let site;
let timer;
let isCompiled = false;
let restarts = Promise.resolve();

async function stop() {
  if (site?.exitCode === null && site.kill()) await once(site, 'exit');
  site = undefined;
}

async function restart() {
  await bundleBrowser();
  await stop();
  site = fork(join(root, 'bin/guildhall.js'), words);
}

// Saving one file is often several changes.
function restartSoon() {
  clearTimeout(timer);
  // esbuild has printed its own error, and the site keeps running meanwhile.
  timer = setTimeout(() => isCompiled && (restarts = restarts.then(restart).catch(() => {})), 150);
}

function onCompilerStatus({ messageText }, _newLine, _options, errorCount) {
  console.log(messageText);
  isCompiled = errorCount === 0;
  if (isCompiled) restartSoon();
}

for (const signal of ['SIGINT', 'SIGTERM']) process.on(signal, () => stop().then(() => process.exit()));

if (existsSync('.env')) process.loadEnvFile();
const folders = ['views', 'public', 'src/browser'].map((folder) => join(root, folder));
for (const folder of [...folders, process.env.THEME_DIR].filter(Boolean))
  watch(folder, { recursive: true }, restartSoon);

const host = ts.createWatchCompilerHost(
  join(root, 'tsconfig.json'),
  { incremental: false, tsBuildInfoFile: undefined },
  ts.sys,
  undefined,
  undefined,
  onCompilerStatus,
);
ts.createWatchProgram(host);
