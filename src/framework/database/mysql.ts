import { connect, type Socket } from 'node:net';
import type { DataSourceOptions, Driver } from 'typeorm';
import { tlsOptionsIn } from './mysql-tls';

const KEEP_ALIVE_MS = 30_000;

export function mysqlOptions(address: string): DataSourceOptions {
  const url = new URL(address);
  const [host, port] = [url.hostname.replace(/^\[|\]$/g, ''), Number(url.port || 3306)];
  return {
    type: 'mysql',
    host,
    port,
    username: decodeURIComponent(url.username),
    password: decodeURIComponent(url.password),
    database: decodeURIComponent(url.pathname.slice(1)),
    ssl: tlsOptionsIn(url.searchParams),
    charset: 'utf8mb4_bin',
    timezone: 'Z',
    // Counts and sums arrive as numbers, as they do from SQLite.
    bigNumberStrings: false,
    extra: { decimalNumbers: true, stream: () => socketTo(host, port) },
    trace: false,
    // A statement then sees every earlier commit, as on SQLite, and takes no gap locks.
    isolationLevel: 'READ COMMITTED',
  };
}

function socketTo(host: string, port: number): Socket {
  const socket = connect({
    host,
    port,
    noDelay: true,
    keepAlive: true,
    keepAliveInitialDelay: KEEP_ALIVE_MS,
  });
  // mysql2 tells TLS no IP address, and Node would then check the certificate for `localhost`.
  return Object.assign(socket, { _host: host });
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
