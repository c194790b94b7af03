import type { QueryRunner } from 'typeorm';
import { TableVersion } from '../cache/table-version.entity';
import type { Config } from '../config/config';
import { Database } from '../database/database';
import { History } from '../database/history';
import { ownTables, type Table, tablesIn } from './catalogue';
import type { Row } from './format';
import { isArchived } from './marks';
import { archivedValue } from './values';

const FEWEST_ROWS = 20;
const MOST_ROWS = 1000;
const CHARACTERS_PER_READ = 1_000_000;

/** The database at one moment. It reads through a connection of its own, and so holds up no writer. */
export class Snapshot {
  private constructor(
    private readonly source: Database,
    private readonly runner: QueryRunner,
    readonly history: History,
    readonly tables: Table[],
  ) {}

  static async take(database: Database, config: Config): Promise<Snapshot> {
    const source = await new Database(config, { entities: [], migrations: [] }).initialize();
    const runner = source.createQueryRunner();
    try {
      if (!source.isSqlite) {
        // Oracle's MySQL would give each table's last id as it was up to a day ago. MariaDB takes this for a comment.
        await runner.query('/*!80000 SET SESSION information_schema_stats_expiry = 0 */');
        await runner.query('SET TRANSACTION ISOLATION LEVEL REPEATABLE READ');
      }
      await runner.query(source.isSqlite ? 'BEGIN DEFERRED' : 'START TRANSACTION WITH CONSISTENT SNAPSHOT');
      const history = await History.of(database, runner.manager);
      const leftOut = database.entityMetadatas
        .filter((entity) => !isArchived(entity) || entity.target === TableVersion)
        .map(({ tableName }) => tableName)
        .concat(history.absentTables.flatMap((table) => (table.isArchived ? [] : table.name)));
      const tables = ownTables(await tablesIn(runner.manager), database, history).filter(
        ({ name, isIndex }) => !isIndex && !leftOut.includes(name),
      );
      return new Snapshot(source, runner, history, tables);
    } catch (error) {
      await source.destroy();
      throw error;
    }
  }

  /** Each row as a line of JSON, in the order of the primary key. */
  async *linesOf(table: Table): AsyncGenerator<string[]> {
    let last: Row | undefined;
    for (let limit = FEWEST_ROWS; ;) {
      const rows = await this.rowsAfter(table, last, limit);
      const lines = rows.map((row) => lineOf(table, row));
      yield lines;
      if (rows.length < limit) return;
      last = rows.at(-1);
      // Long texts are read a few at a time.
      const isLight = lines.reduce((sum, { length }) => sum + length, 0) < CHARACTERS_PER_READ;
      limit = isLight ? Math.min(limit * 2, MOST_ROWS) : FEWEST_ROWS;
    }
  }

  async close(): Promise<void> {
    await this.runner.release();
    await this.source.destroy();
  }

  private rowsAfter({ name, key }: Table, last: Row | undefined, limit: number): Promise<Row[]> {
    const { driver } = this.source;
    const columns = key.map((column) => driver.escape(column));
    const values = key.map((column) => last?.[column]);
    const [condition, parameters] = last ? this.after(columns, values) : ['TRUE', []];
    return this.runner.manager.query(
      `SELECT * FROM ${driver.escape(name)} WHERE ${condition} ORDER BY ${columns.join()} LIMIT ${limit}`,
      parameters,
    );
  }

  // Each database finds its place in the index with only one of these spellings.
  private after(columns: string[], values: unknown[]): [string, unknown[]] {
    if (this.source.isSqlite) return [`(${columns.join()}) > (${columns.map(() => '?').join()})`, values];
    const cases = columns.map((column, index) =>
      [...columns.slice(0, index).map((same) => `${same} = ?`), `${column} > ?`].join(' AND '),
    );
    return [cases.join(' OR '), values.flatMap((_value, index) => values.slice(0, index + 1))];
  }
}

function lineOf({ columns }: Table, row: Row): string {
  const values: Row = {};
  for (const column of columns) values[column.name] = archivedValue(column, row[column.name]);
  return `${JSON.stringify(values)}\n`;
}
