import { createReadStream, existsSync } from 'node:fs';
import { mkdir, open, readdir, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import type { Config } from '../config/config';
import { codeOf } from '../config/operator-error';
import { withDraftOf } from './drafts';
import { checkedKey, Storage, type StoredStream } from './storage';

export class DiskStorage extends Storage {
  constructor(private readonly config: Config) {
    super();
  }

  async put(key: string, source: Buffer | string): Promise<void> {
    const path = this.pathOf(key);
    await mkdir(dirname(path), { recursive: true });
    // All in one folder, which is quick to search for those that were left.
    await withDraftOf(this.config.dataPath('uploads', 'upload'), async (draft) => {
      await writeFile(draft, typeof source === 'string' ? createReadStream(source) : source, { flush: true });
      await rename(draft, path);
    });
  }

  async open(key: string): Promise<StoredStream | undefined> {
    try {
      const file = await open(this.pathOf(key));
      const { size } = await file.stat();
      return Object.assign(file.createReadStream(), { size });
    } catch (error) {
      if (codeOf(error) === 'ENOENT') return undefined;
      throw error;
    }
  }

  async delete(key: string): Promise<void> {
    await rm(this.pathOf(key), { force: true });
  }

  async *keys(folder = ''): AsyncGenerator<string> {
    const path = this.config.dataPath('uploads', folder);
    for (const entry of existsSync(path) ? await readdir(path, { withFileTypes: true }) : []) {
      if (entry.isDirectory()) yield* this.keys(`${folder}${entry.name}/`);
      else if (!/^\.|\.part$/.test(entry.name)) yield folder + entry.name;
    }
  }

  private pathOf(key: string): string {
    return this.config.dataPath('uploads', checkedKey(key));
  }
}
