import { existsSync } from 'node:fs';
import type { Config } from '../config/config';
import { OperatorError } from '../config/operator-error';
import type { Schema } from '../database/database';
import { History } from '../database/history';
import { sqliteFileOf } from '../database/site-lock';
import { Archive } from './archive';
import { ownTables, tablesIn } from './catalogue';
import { moveDurably } from './files';
import { historyOf, load, type Loading, withDatabase } from './loader';
import { markFinished } from './unfinished-restore';

/** Puts an archive's tables in the place of a site's, once they have been tried out in the SQLite of `rehearsal`. */
export interface Replacement {
  carryOut(): Promise<void>;
  /** After `carryOut` has failed. `formerSite` is an archive of what was there, if anything was. */
  undo(formerSite: string | undefined): Promise<void>;
}

/** The rehearsal's file becomes the site's, in one step. */
export class SqliteReplacement implements Replacement {
  constructor(
    private readonly config: Config,
    private readonly rehearsal: Config,
  ) {}

  async carryOut(): Promise<void> {
    const file = sqliteFileOf(this.config);
    // The log of the former file would be played into the new one.
    if (existsSync(`${file}-wal`)) throw new OperatorError('Another program has opened the database.');
    await moveDurably(sqliteFileOf(this.rehearsal), file);
  }

  undo(): Promise<void> {
    return Promise.resolve();
  }
}

/** MySQL cannot replace a schema in one step, and the site may have no right to a second database. */
export class MysqlReplacement implements Replacement {
  private doomed: string[] = [];

  constructor(
    private readonly config: Config,
    private readonly rehearsal: Config,
    private readonly schema: Schema,
    private readonly archive: Archive,
    private readonly loading: Loading,
  ) {}

  async carryOut(): Promise<void> {
    this.doomed = await this.tablesToDrop();
    await this.dropTables();
    await load(this.archive, this.config, this.loading);
    await withDatabase(this.config, this.schema, async (database) => {
      await database.runMigrations();
      await markFinished(database);
    });
  }

  async undo(formerSite: string | undefined): Promise<void> {
    if (this.doomed.length === 0) return;
    const former = formerSite ? await Archive.open(formerSite) : undefined;
    if (former) historyOf(former, this.schema.migrations);
    await this.dropTables();
    if (former) await load(former, this.config, this.loading);
  }

  /** Those of this version, of the archive's, and of a newer one that is being rolled back. No other program's. */
  private async tablesToDrop(): Promise<string[]> {
    const current = await withDatabase(this.rehearsal, {}, ({ manager }) => tablesIn(manager));
    const newer = await withDatabase<{ name: string }[]>(this.config, this.schema, async (database) => {
      const history = await History.of(database);
      return history.unknown.length > 0
        ? ownTables(await tablesIn(database.manager), database, history)
        : history.absentTables;
    });
    const tables = [...current, ...newer, ...this.archive.contents.tables.filter(({ rows }) => rows > 0)];
    return [...new Set(['migrations', ...tables.map(({ name }) => name)])];
  }

  private dropTables(): Promise<void> {
    return withDatabase(this.config, {}, async (database) => {
      const runner = database.createQueryRunner();
      await runner.query('SET FOREIGN_KEY_CHECKS = 0');
      await runner.query(
        `DROP TABLE IF EXISTS ${this.doomed.map((name) => database.driver.escape(name)).join()}`,
      );
      await runner.release();
    });
  }
}
