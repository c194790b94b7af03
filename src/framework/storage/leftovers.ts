import { readdir } from 'node:fs/promises';
import { Injectable } from '@nestjs/common';
import { Config } from '../config/config';
import { Every } from '../jobs/jobs';
import { ago, DAY } from '../time/local-time';
import { deleteAbandonedDrafts, deleteIfIdle } from './drafts';

/** Deletes the half-written and temporary files that a killed process has left in DATA_DIR. */
@Injectable()
export class Leftovers {
  constructor(private readonly config: Config) {}

  @Every({ minutes: 60 })
  async sweep(): Promise<void> {
    for (const folder of ['', 'backups', 'uploads'])
      await deleteAbandonedDrafts(this.config.dataPath(folder));
    for (const name of await readdir(this.config.dataPath('tmp')).catch(() => []))
      await deleteIfIdle(this.config.dataPath('tmp', name), ago(DAY));
  }
}
