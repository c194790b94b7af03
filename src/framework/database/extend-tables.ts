import type { MigrationInterface, QueryRunner, Table, TableColumn } from 'typeorm';
import { TableBuilder, type Tables } from './migration';

/**
 * Adds columns and indexes to tables that hold data. Each step can be repeated, because MySQL keeps
 * the steps of a migration that was cut short.
 */
export abstract class ExtendTables implements MigrationInterface {
  protected abstract readonly tables: Tables;

  async up(runner: QueryRunner): Promise<void> {
    for (const [name, describe] of Object.entries(this.tables)) {
      const builder = describe(new TableBuilder());
      const additions = builder.build(name, runner);
      for (const column of additions.columns)
        await addColumn(runner, additions, column, builder.fills.get(column.name));
      for (const index of additions.indices) {
        if (!(await findIndex(runner, name, index.columnNames)))
          await runner.createIndex(await tableOf(runner, name), index);
      }
      for (const key of additions.foreignKeys) {
        const table = await tableOf(runner, name);
        if (!findKey(table, key.columnNames)) await runner.createForeignKey(table, key);
      }
    }
  }

  async down(runner: QueryRunner): Promise<void> {
    for (const [name, describe] of Object.entries(this.tables)) {
      const { columns, indices, foreignKeys } = describe(new TableBuilder()).build(name, runner);
      // SQLite drops a key by rebuilding the table, and during a revert that would delete the rows that refer to it.
      if (foreignKeys.length > 0) throw new Error(`A reference that was added to ${name} cannot be reverted`);
      for (const { columnNames } of indices) {
        const index = await findIndex(runner, name, columnNames);
        if (index) await runner.dropIndex(name, index);
      }
      for (const column of columns)
        await runner.query(`ALTER TABLE ${quoted(runner, name)} DROP COLUMN ${quoted(runner, column.name)}`);
    }
  }
}

async function addColumn(
  runner: QueryRunner,
  { name }: Table,
  column: TableColumn,
  fill?: string | number | boolean,
): Promise<void> {
  const { driver } = runner.dataSource;
  const [table, field, type] = [
    quoted(runner, name),
    quoted(runner, column.name),
    driver.createFullType(column),
  ];
  if (!column.isNullable && fill === undefined)
    throw new Error(`${name}.${column.name} must be nullable, or have filledWith()`);
  if (!(await runner.hasColumn(name, column.name)))
    await runner.query(`ALTER TABLE ${table} ADD COLUMN ${field} ${type}`);
  if (fill !== undefined)
    await runner.query(`UPDATE ${table} SET ${field} = ? WHERE ${field} IS NULL`, [fill]);
  if (column.isNullable) return;
  // TypeORM's changeColumn can drop and add the column on MySQL, which wipes it.
  if (driver.options.type === 'mysql')
    await runner.query(`ALTER TABLE ${table} MODIFY ${field} ${type} NOT NULL`);
  else await runner.changeColumn(await tableOf(runner, name), column.name, column);
}

const quoted = (runner: QueryRunner, name: string): string => runner.dataSource.driver.escape(name);

// Read anew each time, as the runner's own copy does not know what plain SQL has done.
async function tableOf(runner: QueryRunner, name: string): Promise<Table> {
  const table = await runner.getTable(name);
  if (!table) throw new Error(`There is no table ${name}`);
  return table;
}

async function findIndex(
  runner: QueryRunner,
  name: string,
  columns: string[],
): Promise<Table['indices'][number] | undefined> {
  return (await tableOf(runner, name)).indices.find(
    ({ columnNames }) => columnNames.join() === columns.join(),
  );
}

function findKey(table: Table, columns: string[]): Table['foreignKeys'][number] | undefined {
  return table.foreignKeys.find(({ columnNames }) => columnNames.join() === columns.join());
}
