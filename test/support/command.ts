import { spawn } from 'node:child_process';
import { once } from 'node:events';
import { join } from 'node:path';
import { setTimeout as sleep } from 'node:timers/promises';
import type { Scratch } from './scratch';

const BIN = join(__dirname, '../../bin/guildhall.js');

/** Starts the built `guildhall` command in a scratch folder. */
export function startCommand(
  scratch: Scratch,
  words: string[],
  { input = '', environment = {}, bin = BIN } = {},
) {
  const env = { PATH: process.env.PATH, ...scratch.environment, ...environment };
  const child = spawn(process.execPath, [bin, ...words], { env, cwd: scratch.folder });
  const run = { child, stdout: '', stderr: '', exit: once(child, 'close').then(([code]) => code) };
  child.stdout.on('data', (text) => (run.stdout += text));
  child.stderr.on('data', (text) => (run.stderr += text));
  child.stdin.end(input);
  return run;
}

export async function runCommand(...parameters: Parameters<typeof startCommand>) {
  const run = startCommand(...parameters);
  const code = await run.exit;
  return { code, stdout: run.stdout, stderr: run.stderr };
}

/** Starts a command that serves, and waits until it does. */
export async function startServing(...parameters: Parameters<typeof startCommand>) {
  const run = startCommand(...parameters);
  const url = await eventually(() => {
    if (run.child.exitCode !== null) throw new Error(`The command ended: ${run.stderr}`);
    return /running at (\S+)\n/.exec(run.stdout)?.[1];
  });
  return Object.assign(run, { url, stop: () => (run.child.kill('SIGTERM'), run.exit) });
}

/** Waits for something that another process or a timer brings about. */
export async function eventually(look) {
  for (let attempt = 0; attempt < 1000; attempt++) {
    const found = await look();
    if (found) return found;
    await sleep(50);
  }
  throw new Error(`This never came true: ${look}`);
}
