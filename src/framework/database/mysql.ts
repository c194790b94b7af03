import type { DataSourceOptions } from 'typeorm';
import { socketTo } from '../patches/typeorm-mysql';
import { tlsOptionsIn } from './mysql-tls';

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

/** With a binary collation MySQL compares text as SQLite does. Where case must not matter, store `fold(text)`. */
export const MYSQL_TABLE_OPTIONS = 'InnoDB DEFAULT CHARSET=utf8mb4 COLLATE=utf8mb4_bin';
