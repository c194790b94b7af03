import { mkdir, open, rename, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Readable } from 'node:stream';
import type { Config } from '../config/config';
import { deleteAbandonedDrafts, withDraftOf } from '../storage/drafts';

export const backupFolderOf = (config: Config): string => config.dataPath('backups');

/** Names of one kind sort by their time. */
export function newBackupPath(config: Config, kind: string): string {
  const time = new Date().toISOString().replace(/[:.]/g, '-');
  return config.dataPath('backups', `${kind}-${time}.tar.gz`);
}

/** Writes a file that only its owner can read. It appears whole or not at all, and outlasts a power cut. */
export async function writePrivately(path: string, content: Readable | string): Promise<void> {
  await mkdir(dirname(path), { recursive: true, mode: 0o700 });
  await deleteAbandonedDrafts(dirname(path));
  await withDraftOf(path, async (draft) => {
    await writeFile(draft, content, { mode: 0o600 });
    await moveDurably(draft, path);
  });
}

export async function moveDurably(from: string, to: string): Promise<void> {
  await flush(from, 'r+');
  await rename(from, to);
  // Windows and some network folders cannot do this.
  await flush(dirname(to), 'r').catch(() => undefined);
}

async function flush(path: string, flags: string): Promise<void> {
  const file = await open(path, flags);
  await file.sync().finally(() => file.close());
}
