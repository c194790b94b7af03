import type { EntityManager } from 'typeorm';
import { migrationsFor } from '../add-ons/table-definitions';
import type { Config } from '../config/config';
import { codeOf, messageOf, OperatorError } from '../config/operator-error';
import { Database, type Schema } from '../database/database';
import { History } from '../database/history';
import { chunked } from '../database/queries';
import { type Archive, parsed } from './archive';
import { type Table, tablesIn } from './catalogue';
import { DamagedArchive } from './format';
import { faultOf, storedValue } from './values';

// SQLite takes 32,766.
const VALUES_PER_INSERT = 10_000;

export interface Loading {
  migrations: Schema['migrations'];
  /** Also when it is only tried out on SQLite. */
  isForMysql: boolean;
  onProgress?: (rowsDone: number, rows: number) => void;
}

export async function withDatabase<Result>(
  config: Config,
  schema: Partial<Schema>,
  work: (database: Database) => Promise<Result>,
): Promise<Result> {
  const database = await new Database(config, { entities: [], migrations: [], ...schema }).initialize();
  database.logger.logMigration = () => undefined;
  try {
    return await work(database);
  } finally {
    await database.destroy();
  }
}

export function historyOf(archive: Archive, migrations: Schema['migrations']): History {
  const history = new History(archive.contents.migrations, migrations, archive.contents.modules);
  for (const name of history.unknown)
    throw new OperatorError(
      `The archive is from a newer version of Guildhall, or has a module that this one lacks (${name}). Upgrade this one first.`,
    );
  return history;
}

/** Builds the schema that the archive was taken from, in a database that has none, and fills it. */
export async function load(archive: Archive, config: Config, loading: Loading): Promise<void> {
  const { done, absent, names } = historyOf(archive, loading.migrations);
  // A module of which the archive has no table starts afresh when it is installed again.
  const recorded = absent
    .filter(({ contents }) => contents.tables.some(({ isArchived }) => isArchived))
    .flatMap(({ contents }) =>
      migrationsFor(
        contents.migrations.filter((name) => names.includes(name)),
        contents.tables,
      ),
    );
  const migrations = [...done, ...recorded];
  await withDatabase(config, { migrations }, async (database) => {
    // Nothing uses the file until it is whole and has been flushed.
    if (database.isSqlite) await database.query('PRAGMA synchronous = OFF');
    await database.runMigrations();
    const runner = database.createQueryRunner();
    try {
      await new Loader(archive, runner.manager, database.isSqlite, loading).fill();
    } finally {
      await runner.release();
    }
  });
}

class Loader {
  private readonly counts = new Map<string, number>();
  private done = 0;

  constructor(
    private readonly archive: Archive,
    private readonly manager: EntityManager,
    private readonly isSqlite: boolean,
    private readonly loading: Loading,
  ) {}

  async fill(): Promise<void> {
    // Rows may refer to later ones, and tables to each other, so references are checked at the end.
    await this.manager.query(this.isSqlite ? 'PRAGMA foreign_keys = OFF' : 'SET FOREIGN_KEY_CHECKS = 0');
    const tables = await this.archivedTables();
    // A migration may have put rows in, and the archive has what became of them.
    for (const name of tables.keys()) await this.manager.query(`DELETE FROM ${this.quoted(name)}`);

    const total = this.archive.totals.rows;
    await this.archive.readParts(async (name, part, lines) => {
      const table = tables.get(name);
      if (!table) throw new DamagedArchive(`${part} is of a table that its version did not have`);
      await this.insert(table, part, lines);
      this.counts.set(name, (this.counts.get(name) ?? 0) + lines.length);
      this.loading.onProgress?.((this.done += lines.length), total);
    });

    for (const { name, rows } of this.archive.contents.tables) {
      const count = this.counts.get(name) ?? 0;
      if (count !== rows) throw new DamagedArchive(`${name} has ${count} rows, and should have ${rows}`);
    }
    await this.continueIds();
    if (this.isSqlite) await this.checkReferences();
  }

  private async archivedTables(): Promise<Map<string, Table>> {
    const names = new Set(this.archive.contents.tables.map(({ name }) => name));
    const tables = (await tablesIn(this.manager)).filter(({ name, isIndex }) => names.has(name) && !isIndex);
    return new Map(tables.map((table) => [table.name, table]));
  }

  private async insert(table: Table, part: string, lines: string[]): Promise<void> {
    const { name, columns } = table;
    const rows = lines.map((line, index) => this.valuesOf(table, line, `line ${index + 1} of ${part}`));
    const start = `INSERT INTO ${this.quoted(name)} (${columns.map((each) => this.quoted(each.name)).join()})`;
    const places = `(${columns.map(() => '?').join()})`;
    try {
      for (const some of chunked(rows, Math.floor(VALUES_PER_INSERT / columns.length)))
        await this.manager.query(`${start} VALUES ${some.map(() => places).join()}`, some.flat());
    } catch (error) {
      if (!/^SQLITE_(CONSTRAINT|MISMATCH)/.test(codeOf(error) ?? '')) throw error;
      throw new DamagedArchive(`${part} breaks a rule of its table (${messageOf(error)})`);
    }
  }

  private valuesOf({ columns }: Table, line: string, where: string): unknown[] {
    const row = parsed(line);
    if (!row) throw new DamagedArchive(`${where} is not a row`);
    const values = columns.map((column) => {
      const fault = faultOf(column, row[column.name], this.loading.isForMysql);
      if (fault)
        throw new OperatorError(`The archive cannot be loaded: ${column.name} in ${where} ${fault}.`);
      return storedValue(column, row[column.name]);
    });
    if (Object.keys(row).length > columns.length)
      throw new DamagedArchive(`${where} has a column that its version did not have`);
    return values;
  }

  private async continueIds(): Promise<void> {
    const tables = await this.archivedTables();
    for (const { name, lastId } of this.archive.contents.tables) {
      if (lastId <= (tables.get(name)?.lastId ?? Infinity)) continue;
      if (this.isSqlite) {
        await this.manager.query('DELETE FROM sqlite_sequence WHERE name = ?', [name]);
        await this.manager.query('INSERT INTO sqlite_sequence (name, seq) VALUES (?, ?)', [name, lastId]);
      } else await this.manager.query(`ALTER TABLE ${this.quoted(name)} AUTO_INCREMENT = ${lastId + 1}`);
    }
  }

  private async checkReferences(): Promise<void> {
    const [broken] = await this.manager.query<{ table: string; parent: string }[]>(
      'SELECT * FROM pragma_foreign_key_check LIMIT 1',
    );
    if (broken)
      throw new DamagedArchive(`a row of ${broken.table} refers to a missing one of ${broken.parent}`);
  }

  private quoted(name: string): string {
    return this.manager.dataSource.driver.escape(name);
  }
}
