import { codeOf, messageOf } from '../config/operator-error';

export type Outage = 'database' | 'storage' | 'disk' | 'maintenance';

/** Something that the site needs is away for now. The visitor is told so, and may send their form again. */
export class Unavailable extends Error {
  constructor(
    readonly outage: Outage,
    message: string,
    cause?: unknown,
  ) {
    super(cause ? `${message}: ${messageOf(cause)}` : message);
  }
}

const DISK_FULL = /^(ENOSPC|EDQUOT|SQLITE_FULL|SQLITE_IOERR_SHMSIZE|ER_DISK_FULL|ER_RECORD_FILE_FULL)$/;
// Mail leaves in jobs and `HttpClient` names its own failures, so a request's lost connection is the database's.
const DATABASE_AWAY =
  /^(ECONNREFUSED|ECONNRESET|ETIMEDOUT|EPIPE|EHOSTUNREACH|ENOTFOUND|EAI_AGAIN|PROTOCOL_CONNECTION_LOST|ER_SERVER_SHUTDOWN|ER_CONNECTION_KILLED|ER_CON_COUNT_ERROR|ER_LOCK_WAIT_TIMEOUT|SQLITE_BUSY)$/;

export function outageOf(error: unknown): Outage | undefined {
  if (error instanceof Unavailable) return error.outage;
  const code = codeOf(error) ?? '';
  if (DISK_FULL.test(code)) return 'disk';
  // mysql2 marks an error that has ended its connection as fatal, with or without a code.
  return DATABASE_AWAY.test(code) || (error as { fatal?: boolean } | null)?.fatal ? 'database' : undefined;
}
