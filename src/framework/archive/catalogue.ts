import type { EntityManager } from 'typeorm';
import type { Database } from '../database/database';
import type { History } from '../database/history';
import { groupBy } from '../database/queries';
import type { ColumnType } from './format';
import { UNFINISHED_RESTORE } from './unfinished-restore';

export interface Column {
  name: string;
  type: ColumnType;
  /** In characters, for a varchar. */
  length?: number;
}

/** A table as the database has it, which in another version is not as the entities have it. */
export interface Table {
  name: string;
  columns: Column[];
  key: string[];
  lastId: number;
  /** A full-text index, which each database keeps in its own way. */
  isIndex: boolean;
  /** Made as our migrations make them. A MySQL database may hold another program's tables too. */
  looksLikeOurs: boolean;
}

const SQLITE = {
  tables: `SELECT name, type = 'virtual' AS isIndex, 1 AS looksLikeOurs FROM pragma_table_list
    WHERE schema = 'main' AND type IN ('table', 'virtual') AND name NOT LIKE 'sqlite%'`,
  columns: `SELECT t.name AS tableName, c.name, c.type FROM sqlite_master t, pragma_table_info(t.name) c
    WHERE t.type = 'table'`,
  keys: `SELECT t.name AS tableName, c.name FROM sqlite_master t, pragma_table_info(t.name) c
    WHERE t.type = 'table' AND c.pk > 0 ORDER BY c.pk`,
  lastIds: 'SELECT name, seq AS lastId FROM sqlite_sequence',
};

const from = (view: string): string => `FROM information_schema.${view} WHERE TABLE_SCHEMA = DATABASE()`;

const MYSQL = {
  tables: `SELECT TABLE_NAME AS name, TABLE_COLLATION = 'utf8mb4_bin' AS looksLikeOurs,
    TABLE_NAME IN (SELECT TABLE_NAME ${from('STATISTICS')} AND INDEX_TYPE = 'FULLTEXT') AS isIndex
    ${from('TABLES')} AND TABLE_TYPE = 'BASE TABLE'`,
  columns: `SELECT TABLE_NAME AS tableName, COLUMN_NAME AS name, COLUMN_TYPE AS type ${from('COLUMNS')}`,
  keys: `SELECT TABLE_NAME AS tableName, COLUMN_NAME AS name ${from('STATISTICS')} AND INDEX_NAME = 'PRIMARY'
    ORDER BY SEQ_IN_INDEX`,
  lastIds: `SELECT TABLE_NAME AS name, AUTO_INCREMENT - 1 AS lastId ${from('TABLES')}`,
};

const TYPES: [RegExp, ColumnType][] = [
  [/^(boolean|tinyint)/i, 'boolean'],
  [/^datetime/i, 'time'],
  [/^(small|medium|big)?int/i, 'integer'],
  [/^(real|double|float|decimal)/i, 'number'],
  [/blob|binary/i, 'bytes'],
];

interface ColumnRow {
  tableName: string;
  name: string;
  type: string;
}

// Not by locale, and not by the database, so that both write the same archive.
const byName = (a: { name: string }, b: { name: string }): number => (a.name < b.name ? -1 : 1);

export async function tablesIn(manager: EntityManager): Promise<Table[]> {
  const sql = manager.dataSource.options.type === 'mysql' ? MYSQL : SQLITE;
  const byTable = async (query: string): Promise<Map<string, ColumnRow[]>> =>
    groupBy(await manager.query<ColumnRow[]>(query), ({ tableName }) => tableName);
  const tables = await manager.query<{ name: string; isIndex: number; looksLikeOurs: number }[]>(sql.tables);
  const [columns, keys] = [await byTable(sql.columns), await byTable(sql.keys)];
  const lastIds =
    sql === MYSQL || columns.has('sqlite_sequence')
      ? await manager.query<{ name: string; lastId: number | null }[]>(sql.lastIds)
      : [];
  return tables
    .filter(({ name }) => name !== 'migrations' && name !== UNFINISHED_RESTORE)
    .map(({ name, isIndex, looksLikeOurs }) => ({
      name,
      columns: (columns.get(name) ?? []).map(columnOf).sort(byName),
      key: (keys.get(name) ?? []).map((column) => column.name),
      lastId: lastIds.find((each) => each.name === name)?.lastId ?? 0,
      isIndex: Boolean(isIndex),
      looksLikeOurs: Boolean(looksLikeOurs),
    }))
    .sort(byName);
}

/** Those that have an entity. Another version has had other entities, so there the look of a table decides too. */
export function ownTables(tables: Table[], database: Database, history: History): Table[] {
  const entities = new Set([
    ...database.entityMetadatas.map(({ tableName }) => tableName),
    ...history.absentTables.map(({ name }) => name),
  ]);
  const isOtherVersion = !history.isCurrent && !history.isBlank;
  return tables.filter(({ name, looksLikeOurs }) => entities.has(name) || (isOtherVersion && looksLikeOurs));
}

function columnOf({ name, type }: ColumnRow): Column {
  const length = /^varchar\((\d+)\)/i.exec(type)?.[1];
  return {
    name,
    type: TYPES.find(([pattern]) => pattern.test(type))?.[1] ?? 'text',
    length: length ? Number(length) : undefined,
  };
}
