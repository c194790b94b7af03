import { existsSync } from 'node:fs';
import { dirname, join } from 'node:path';

function findRoot(folder: string): string {
  return existsSync(join(folder, 'package.json')) ? folder : findRoot(dirname(folder));
}

// The code runs from src/ in tests and from dist/src/ otherwise.
const root = findRoot(__dirname);

export function packagePath(...segments: string[]): string {
  return join(root, ...segments);
}
