import { randomUUID } from 'node:crypto';
import { copyFile, mkdir, open, rename, rm, writeFile } from 'node:fs/promises';
import { dirname } from 'node:path';
import { Injectable } from '@nestjs/common';
import { Config } from '../config/config';
import { codeOf } from '../config/operator-error';
import { Storage, type StoredStream } from './storage';

const KEY_SEGMENT = /^[a-z\d_-][a-z\d_.-]*$/;

@Injectable()
export class DiskStorage extends Storage {
  constructor(private readonly config: Config) {
    super();
  }

  async put(key: string, source: Buffer | string): Promise<void> {
    const path = this.pathOf(key);
    const draft = `${path}.${randomUUID()}.part`;
    await mkdir(dirname(path), { recursive: true });
    try {
      await (typeof source === 'string'
        ? copyFile(source, draft)
        : writeFile(draft, source, { flush: true }));
      await rename(draft, path);
    } catch (error) {
      await rm(draft, { force: true });
      throw error;
    }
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

  private pathOf(key: string): string {
    const segments = key.split('/');
    if (!segments.every((segment) => KEY_SEGMENT.test(segment))) throw new Error(`Not a storage key: ${key}`);
    return this.config.dataPath('uploads', ...segments);
  }
}
