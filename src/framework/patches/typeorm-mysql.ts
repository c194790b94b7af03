import { connect, type Socket } from 'node:net';
import type { Driver } from 'typeorm';

const KEEP_ALIVE_MS = 30_000;

/** Lets one entity describe a table on both databases. */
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

export function socketTo(host: string, port: number): Socket {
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
