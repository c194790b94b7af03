import { spawnSync } from 'node:child_process';
import { readdirSync, readFileSync } from 'node:fs';
import { join } from 'node:path';
import { stripVTControlCharacters } from 'node:util';

export const ROOT = join(__dirname, '../..');

export function attemptIn(cwd: string, command: string, environment = {}) {
  const env = { ...process.env, TEST_SUITE: '', TEST_DATABASE_URL: '', ...environment };
  const { status, stdout, stderr } = spawnSync(command, {
    cwd,
    shell: true,
    encoding: 'utf8',
    env,
    stdio: ['ignore', 'pipe', 'pipe'],
  });
  return { status, output: stripVTControlCharacters(stdout + stderr) };
}

export function runIn(cwd: string, command: string, environment = {}) {
  const { status, output } = attemptIn(cwd, command, environment);
  if (status !== 0) throw new Error(`${command} failed:\n${output}`);
  return output;
}

/** Its code, views and help together. */
export function linesOfModule(project: string, name: string) {
  return ['src/modules', 'views', 'help']
    .flatMap((parent) => readdirSync(join(project, parent, name), { recursive: true, withFileTypes: true }))
    .filter((entry) => entry.isFile())
    .flatMap((file) => readFileSync(join(file.parentPath, file.name), 'utf8').match(/\n/g)).length;
}
