import type { DataSourceOptions, Driver } from 'typeorm';

export function mysqlOptions(address: string): DataSourceOptions {
  const url = new URL(address);
  return {
    type: 'mysql',
    host: url.hostname.replace(/^\[|\]$/g, ''),
    port: Number(url.port || 3306),
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    ssl: url.searchParams.get('ssl') === 'true' ? {} : undefined,
    charset: 'utf8mb4_bin',
    timezone: 'Z',
    // Counts and sums arrive as numbers, as they do from SQLite.
    bigNumberStrings: false,
    extra: { decimalNumbers: true },
    trace: false,
    // A statement then sees every earlier commit, as on SQLite, and takes no gap locks.
    isolationLevel: 'READ COMMITTED',
  };
}

export function adaptMysql(driver: Driver): void {
  // MySQL's `text` ends at 64 KB, and SQLite knows no `mediumtext`. Entities say `text`, and get the larger one.
  const normalise = driver.normalizeType.bind(driver);
  driver.normalizeType = (column) => {
    const type = normalise(column);
    return type === 'text' ? 'mediumtext' : type;
  };

  // MariaDB reports "no default" as the word NULL, which TypeORM's MySQL driver takes for a text.
  const findChanged = driver.findChangedColumns.bind(driver);
  driver.findChangedColumns = (stored, wanted) => {
    for (const column of stored) if (column.default === "'NULL'") column.default = undefined;
    return findChanged(stored, wanted);
  };
}

/** With a binary collation MySQL compares text as SQLite does. Where case must not matter, store `fold(text)`. */
export const MYSQL_TABLE_OPTIONS = 'InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin';
