import { execFile } from 'node:child_process';
import { cpSync, mkdirSync, readdirSync, statSync, writeFileSync } from 'node:fs';
import { join } from 'node:path';
import { promisify } from 'node:util';
import { version } from '../../package.json';
import { useScratch } from '../support/scratch';

export const ROOT = join(__dirname, '../..');
const SQLITE_BINARY = 'node_modules/better-sqlite3/build/Release/better_sqlite3.node';
export const QUICKLY = ['--prefer-offline', '--no-audit', '--no-fund'];

export const filesIn = (folder) => readdirSync(folder, { recursive: true }) as string[];

export async function npm(cwd: string, ...words: string[]) {
  return (await promisify(execFile)('npm', words, { cwd })).stdout;
}

/** The built checkout, packed and then installed in an empty folder. */
export function useInstallation() {
  const scratch = useScratch();
  const path = (file = '') => join(scratch.folder, 'install', file);
  const stamps = () => filesIn(path()).map((file) => `${file} ${statSync(path(file)).mtimeMs}`);
  let asInstalled: Set<string>;

  beforeAll(async () => {
    await npm(ROOT, 'pack', '--ignore-scripts', '--pack-destination', scratch.folder);
    mkdirSync(path());
    writeFileSync(path('package.json'), '{}');
    await npm(path(), 'install', `../guildhall-${version}.tgz`, '--ignore-scripts', ...QUICKLY);
    // Compiling it again would take minutes.
    cpSync(join(ROOT, SQLITE_BINARY), path(SQLITE_BINARY));
    asInstalled = new Set(stamps());
  });

  return {
    scratch,
    path,
    bin: () => path('node_modules/.bin/guildhall'),
    changedFiles: () => stamps().filter((stamp) => !asInstalled.has(stamp)),
  };
}

export type Installation = ReturnType<typeof useInstallation>;
