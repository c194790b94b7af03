import { AppModule } from '../../../src/app.module';
import { Config } from '../../../src/framework';
import { databaseFor } from '../../../src/framework/site';
import { connect } from '../../../src/framework/database/connect';
import { createScratch, isMysql } from '../../support/scratch';

let scratch, config, database;

beforeEach(async () => {
  scratch = await createScratch();
  config = new Config(scratch.environment);
  database = databaseFor(AppModule, config);
});

afterEach(async () => {
  await database.destroy();
  await scratch.remove();
});

async function differencesFromEntities() {
  const { upQueries } = await database.driver.createSchemaBuilder().log();
  return upQueries.map(({ query }) => query);
}

async function tableNames() {
  const sql = isMysql
    ? 'SELECT table_name AS name FROM information_schema.tables WHERE table_schema = DATABASE()'
    : "SELECT name FROM sqlite_master WHERE type = 'table' AND name NOT LIKE 'sqlite%'";
  return (await database.query(sql)).map(({ name }) => name).sort();
}

// The full-text engine's tables have no entity. FTS5 keeps its index in four of its own.
const ENGINE_TABLES = ['', ...(isMysql ? [] : ['_config', '_data', '_docsize', '_idx'])].map(
  (end) => `search_tokens${end}`,
);

it('produce exactly the schema of the entities', async () => {
  await connect(database, config);
  expect(await differencesFromEntities()).toEqual([]);
  expect(await tableNames()).toEqual(
    [...database.entityMetadatas.map(({ tableName }) => tableName), ...ENGINE_TABLES, 'migrations'].sort(),
  );
});

it('can all be reverted and run again', async () => {
  const ran = await connect(database, config);
  for (let step = 0; step < ran.length; step++) await database.undoLastMigration();
  expect(await tableNames()).toEqual(['migrations']);
  await database.runMigrations();
  expect(await differencesFromEntities()).toEqual([]);
});

it('finish at the next start after one was cut short', async () => {
  const createQueryRunner = database.createQueryRunner.bind(database);
  database.createQueryRunner = () => {
    const runner = createQueryRunner();
    const createTable = runner.createTable.bind(runner);
    runner.createTable = (table, ...rest) =>
      table.name === 'one_time_links' ? Promise.reject(new Error('Killed')) : createTable(table, ...rest);
    return runner;
  };
  await expect(connect(database, config)).rejects.toThrow('the next start will take it up again: Killed');

  database = databaseFor(AppModule, config);
  expect(await connect(database, config)).toContain('CreateAuth1797700100000');
  expect(await differencesFromEntities()).toEqual([]);
});
