import { mkdirSync } from 'node:fs';
import { unfinishedRestoreIn } from '../archive/unfinished-restore';
import { backUpBeforeUpgrade } from '../archive/upgrade-backup';
import type { Config } from '../config/config';
import { messageOf, OperatorError } from '../config/operator-error';
import type { Database } from './database';
import { History } from './history';
import { SiteLock } from './site-lock';

/** Opens the database and brings it up to date. Gives the names of the migrations that it ran. */
export function connect(
  database: Database,
  config: Config,
  afterMigrating?: () => Promise<void>,
): Promise<string[]> {
  return withSiteLock(config, async () => {
    try {
      const history = await open(database, config);
      await refuseUnusable(database, history);
      if (history.isCurrent) return [];
      const backup =
        database.isSqlite && !history.isBlank
          ? await backUpBeforeUpgrade(database, config, history)
          : undefined;
      return await migrate(database, backup).finally(afterMigrating);
    } catch (error) {
      if (database.isInitialized) await database.destroy();
      throw error;
    }
  });
}

export async function withSiteLock<Result>(
  config: Config,
  work: (lock: SiteLock) => Promise<Result>,
): Promise<Result> {
  try {
    mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new OperatorError(`DATA_DIR must be a folder that can be written to: ${messageOf(error)}`);
  }
  const lock = await SiteLock.take(config).catch((error: unknown) => {
    throw cannotOpen(config, error);
  });
  try {
    return await work(lock);
  } finally {
    await lock.release();
  }
}

async function open(database: Database, config: Config): Promise<History> {
  try {
    await database.initialize();
    return await History.of(database);
  } catch (error) {
    throw cannotOpen(config, error);
  }
}

function cannotOpen({ databaseUrl }: Config, error: unknown): OperatorError {
  return new OperatorError(
    databaseUrl
      ? `Cannot open the database in DATABASE_URL: ${messageOf(error)}. Check the address, and that the server runs.`
      : `Cannot open the database in DATA_DIR: ${messageOf(error)}. Check the folder's owner and free space, or restore a backup.`,
  );
}

async function refuseUnusable(database: Database, { unknown: [unknown] }: History): Promise<void> {
  const unfinished = await unfinishedRestoreIn(database);
  if (unfinished) {
    const former = unfinished.formerSite ? ` The site as it was is in ${unfinished.formerSite}.` : '';
    throw new OperatorError(`A restore was cut short. Run guildhall restore FILE --force again.${former}`);
  }
  if (unknown) {
    throw new OperatorError(
      `The database is from a newer version of Guildhall, or has a module that this one lacks (${unknown}). ` +
        'Run that version, or go back with guildhall restore FILE --force.',
    );
  }
}

async function migrate(database: Database, backup?: string): Promise<string[]> {
  // TypeORM would print a failure too, and a command fails with one line.
  database.logger.logMigration = () => undefined;
  try {
    return (await database.runMigrations()).map((migration) => migration.name);
  } catch (error) {
    const wayBack = backup ? `. To go back, restore ${backup} with the former version.` : '';
    throw new OperatorError(
      `A migration failed, and the next start will take it up again: ${messageOf(error)}${wayBack}`,
    );
  }
}
