// Checks types with TypeScript 7, which is several times as fast. ESLint and the Nest CLI still need version 5.
const { execFileSync } = require('node:child_process');
const { join } = require('node:path');

const root = join(__dirname, '..');

try {
  for (const project of ['.', 'src/browser']) {
    const words = [join(root, 'node_modules/typescript-7/bin/tsc'), '--project', project, '--noEmit'];
    execFileSync(process.execPath, words, { cwd: root, stdio: 'inherit' });
  }
} catch {
  process.exit(1);
}
