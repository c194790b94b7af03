// Compiles the site and its browser scripts. Types are checked apart, by `npm run typecheck`.
const { execFileSync } = require('node:child_process');
const { copyFileSync, mkdirSync, readdirSync, rmSync, writeFileSync } = require('node:fs');
const { dirname, join } = require('node:path');
const { transformFileSync } = require('@swc/core');
const buildAssets = require('./build-assets');
const writeLicences = require('./licences');

const root = join(__dirname, '..');

function compile(source, target) {
  mkdirSync(dirname(target), { recursive: true });
  if (source.endsWith('.json')) copyFileSync(source, target);
  else
    writeFileSync(
      target.replace(/\.ts$/, '.js'),
      transformFileSync(source, { configFile: join(root, '.swcrc') }).code,
    );
}

function compileFolder(from, to) {
  const files = readdirSync(join(root, from), { recursive: true }).filter((file) =>
    /^(?!browser\b).*\.(ts|json)$/.test(file),
  );
  for (const file of files) compile(join(root, from, file), join(root, to, file));
}

async function compileAll() {
  for (const folder of ['src', 'bench', 'browser'])
    rmSync(join(root, 'dist', folder), { recursive: true, force: true });
  compileFolder('src', 'dist/src');
  compileFolder('bench', 'dist/bench');
  compile(join(root, 'ormconfig.ts'), join(root, 'dist/ormconfig.ts'));
  return buildAssets();
}

function writeDeclarations() {
  const words = [join(root, 'node_modules/typescript-7/bin/tsc'), '--project', 'tsconfig.declarations.json'];
  execFileSync(process.execPath, words, { cwd: root, stdio: 'inherit' });
}

async function build() {
  writeLicences(await compileAll());
  writeDeclarations();
  // Where 0.1.0 had the command.
  writeFileSync(join(root, 'dist/guildhall.js'), "require('./src/cli.js');\n");
}

module.exports = compileAll;
if (require.main === module) {
  build().catch((error) => {
    console.error(error.message);
    process.exit(1);
  });
}
