import { mkdirSync } from 'node:fs';
import type { Config } from '../config/config';
import { messageOf, OperatorError } from '../config/operator-error';
import type { Database } from './database';

/** Opens the database and brings it up to date. Gives the names of the migrations that it ran. */
export async function connect(database: Database, config: Config): Promise<string[]> {
  try {
    mkdirSync(config.dataDir, { recursive: true, mode: 0o700 });
  } catch (error) {
    throw new OperatorError(`DATA_DIR must be a folder that can be written to: ${messageOf(error)}`);
  }
  try {
    await database.initialize();
  } catch (error) {
    const source = config.databaseUrl ? 'DATABASE_URL' : 'DATA_DIR';
    throw new OperatorError(`Cannot open the database in ${source}: ${messageOf(error)}`);
  }
  // TypeORM would print a failure too, and a command fails with one line.
  database.logger.logMigration = () => undefined;
  try {
    return (await database.runMigrations()).map((migration) => migration.name);
  } catch (error) {
    await database.destroy();
    throw new OperatorError(
      `A migration failed, and the next start will take it up again: ${messageOf(error)}`,
    );
  }
}
