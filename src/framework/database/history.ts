import type { EntityManager } from 'typeorm';
import type { KnownModule, ModuleContents } from '../add-ons/known-module.entity';
import type { TableDefinition } from '../add-ons/table-definitions';
import type { Database, Schema } from './database';

type Migration = Schema['migrations'][number];

const migrationsOf = (database: Database): Migration[] => (database.options.migrations ?? []) as Migration[];

/** Without views. */
export async function tableNamesIn(manager: EntityManager): Promise<string[]> {
  const sql =
    manager.dataSource.options.type === 'mysql'
      ? "SELECT TABLE_NAME AS name FROM information_schema.TABLES WHERE TABLE_SCHEMA = DATABASE() AND TABLE_TYPE = 'BASE TABLE'"
      : "SELECT name FROM sqlite_master WHERE type = 'table'";
  return (await manager.query<{ name: string }[]>(sql)).map(({ name }) => name);
}

export const hasTable = async (manager: EntityManager, name: string): Promise<boolean> =>
  (await tableNamesIn(manager)).includes(name);

// Without the entity, as a backup's own connection has none.
async function modulesIn(manager: EntityManager): Promise<KnownModule[]> {
  if (!(await hasTable(manager, 'known_modules'))) return [];
  const rows = await manager.query<{ name: string; contents: string }[]>(
    'SELECT name, contents FROM known_modules ORDER BY name',
  );
  return rows.map(({ name, contents }) => ({ name, contents: JSON.parse(contents) as ModuleContents }));
}

/** The version of a database or an archive: the migrations that made it, beside those that this code has. */
export class History {
  readonly done: Migration[];
  readonly pending: Migration[];
  /** The modules that have data here, and whose code is not installed. */
  readonly absent: KnownModule[];
  /** Those of a newer version. */
  readonly unknown: string[];

  constructor(
    readonly names: string[],
    known: Migration[],
    readonly modules: KnownModule[] = [],
  ) {
    this.done = known.filter(({ name }) => names.includes(name));
    this.pending = known.filter(({ name }) => !names.includes(name));
    const isKnown = (name: string): boolean => known.some((each) => each.name === name);
    this.absent = modules.filter(({ contents }) => !contents.migrations.some(isKnown));
    const kept = this.absent.flatMap(({ contents }) => contents.migrations);
    this.unknown = names.filter((name) => !isKnown(name) && !kept.includes(name));
  }

  static async of(database: Database, manager = database.manager): Promise<History> {
    const rows = (await hasTable(manager, 'migrations'))
      ? await manager.query<{ name: string }[]>('SELECT name FROM migrations')
      : [];
    return new History(rows.map(({ name }) => name).sort(), migrationsOf(database), await modulesIn(manager));
  }

  get absentTables(): TableDefinition[] {
    return this.absent.flatMap(({ contents }) => contents.tables);
  }

  get isBlank(): boolean {
    return this.names.length === 0;
  }

  get isCurrent(): boolean {
    return this.pending.length + this.unknown.length === 0;
  }
}
