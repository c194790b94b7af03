import { readdir, rm, stat } from 'node:fs/promises';
import { join } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Config, found } from '../../../framework';
import { backupFolderOf } from '../../../framework/archive';

const KINDS = ['scheduled', 'manual', 'before-upgrade', 'before-restore'] as const;

export interface BackupFile {
  name: string;
  path: string;
  /** Undefined for one that the owner has put there. */
  kind?: (typeof KINDS)[number];
  bytes: number;
  writtenAt: Date;
}

/** The backups in DATA_DIR. The folder is the only list of them, so that it is still right after a restore. */
@Injectable()
export class BackupFolder {
  readonly path: string;

  constructor(config: Config) {
    this.path = backupFolderOf(config);
  }

  /** Newest first. */
  async list(): Promise<BackupFile[]> {
    const backups = await this.archives();
    return backups.sort((a, b) => b.writtenAt.getTime() - a.writtenAt.getTime());
  }

  async find(name: string): Promise<BackupFile> {
    return found((await this.list()).find((backup) => backup.name === name));
  }

  async delete({ path }: BackupFile): Promise<void> {
    await rm(path, { force: true });
  }

  /** By the time in their names, which copying the folder does not change. */
  async keepScheduled(count: number): Promise<void> {
    const scheduled = (await this.list()).filter(({ kind }) => kind === 'scheduled');
    for (const old of scheduled.sort((a, b) => (a.name < b.name ? 1 : -1)).slice(count))
      await this.delete(old);
  }

  private async archives(): Promise<BackupFile[]> {
    // A folder that cannot be read fails the next backup too, and the page then says why.
    const names = await readdir(this.path).catch(() => []);
    const files = [];
    for (const name of names.filter((each) => each.endsWith('.tar.gz'))) {
      const path = join(this.path, name);
      // Another process may be pruning.
      const stats = await stat(path).catch(() => undefined);
      const kind = KINDS.find((each) => new RegExp(`^${each}-\\d`).test(name));
      if (stats?.isFile()) files.push({ name, path, kind, bytes: stats.size, writtenAt: stats.mtime });
    }
    return files;
  }
}
