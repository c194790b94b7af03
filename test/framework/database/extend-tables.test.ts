import { MigrationExecutor } from 'typeorm';
import { Config, CreateTables, Database, ExtendTables } from '../../../src/framework';
import { connect } from '../../../src/framework/database/connect';
import { useScratch } from '../../support/scratch';

class Create1000000000001 extends CreateTables {
  tables = {
    parents: (table) => table.id().string('name', 20).index('name'),
    children: (table) => table.id().reference('parentId', 'parents', 'CASCADE'),
  };
}

class Extend1000000000002 extends ExtendTables {
  tables = {
    parents: (table) =>
      table
        .string('kind', 20)
        .filledWith("it's 👍")
        .text('notes')
        .filledWith('')
        .time('seenAt', { nullable: true })
        .index('kind'),
  };
}

const scratch = useScratch();

it('adds columns to a table with rows and children, again after a cut, and takes them back, losing nothing', async () => {
  const config = new Config(scratch.environment);
  const open = async (...migrations) => {
    const database = new Database(config, { entities: [], migrations });
    await connect(database, config);
    return database;
  };
  const before = await open(Create1000000000001);
  await before.query("INSERT INTO parents (name) VALUES ('Ada')");
  await before.query('INSERT INTO children (parentId) VALUES (1)');
  await before.destroy();

  const database = await open(Create1000000000001, Extend1000000000002);
  const rows = () =>
    database.query('SELECT parents.* FROM parents JOIN children ON children.parentId = parents.id');
  try {
    await new MigrationExecutor(database).deleteMigration({
      name: 'Extend1000000000002',
      timestamp: 1000000000002,
    } as never);
    await database.runMigrations();
    expect(await rows()).toEqual([{ id: 1, name: 'Ada', kind: "it's 👍", notes: '', seenAt: null }]);
    await expect(database.query("INSERT INTO parents (name, notes) VALUES ('No kind', '')")).rejects.toThrow(
      /kind/,
    );
    await database.undoLastMigration();
    expect(await rows()).toEqual([{ id: 1, name: 'Ada' }]);
    await database.query('DELETE FROM parents');
    expect(await database.query('SELECT * FROM children')).toEqual([]);
  } finally {
    await database.destroy();
  }
});
