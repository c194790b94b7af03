import { createHash, randomUUID } from 'node:crypto';
import { rmSync } from 'node:fs';
import { readdir, rm, stat } from 'node:fs/promises';
import { hostname } from 'node:os';
import { join } from 'node:path';
import { codeOf } from '../config/operator-error';
import { ago, HOUR } from '../time/local-time';

const MACHINE = createHash('sha1').update(hostname()).digest('hex').slice(0, 8);
const DRAFT = /(?:\.(\w{8})-(\d+))?\.[\da-f-]{36}\.part$/;
const SIGNALS = ['SIGINT', 'SIGTERM'] as const;

const open = new Set<string>();

/** Gives `write` a name beside `path`, for a file that it renames once it is whole. What it leaves there is deleted. */
export async function withDraftOf(path: string, write: (draft: string) => Promise<void>): Promise<void> {
  const draft = `${path}.${MACHINE}-${process.pid}.${randomUUID()}.part`;
  if (open.size === 0) for (const signal of SIGNALS) process.on(signal, deleteBeforeEnding);
  open.add(draft);
  try {
    await write(draft);
  } catch (error) {
    await rm(draft, { force: true }).catch(() => undefined);
    throw error;
  } finally {
    open.delete(draft);
    if (open.size === 0) for (const signal of SIGNALS) process.off(signal, deleteBeforeEnding);
  }
}

function deleteBeforeEnding(signal: NodeJS.Signals): void {
  // The server listens too, and finishes its work first.
  if (process.listenerCount(signal) > 1) return;
  for (const draft of open) rmSync(draft, { force: true });
  process.off(signal, deleteBeforeEnding).kill(process.pid, signal);
}

/** What a process was writing into `folder` when it was killed. */
export async function deleteAbandonedDrafts(folder: string): Promise<void> {
  for (const name of await readdir(folder).catch(() => [])) {
    const [isDraft, machine, pid] = DRAFT.exec(name) ?? [];
    const path = join(folder, name);
    if (!isDraft) continue;
    if (machine === MACHINE && !isRunning(Number(pid))) await rm(path, { force: true });
    else await deleteIfIdle(path, ago(HOUR));
  }
}

export async function deleteIfIdle(path: string, since: Date): Promise<void> {
  // Another process may be tidying too.
  const stats = await stat(path).catch(() => undefined);
  if (stats?.isFile() && stats.mtime < since) await rm(path, { force: true });
}

function isRunning(pid: number): boolean {
  try {
    return process.kill(pid, 0);
  } catch (error) {
    return codeOf(error) !== 'ESRCH';
  }
}
