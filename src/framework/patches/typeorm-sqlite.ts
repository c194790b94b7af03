import { setImmediate as nextTurn, setTimeout as sleep } from 'node:timers/promises';
import { Mutex } from 'async-mutex';
import type { Database as Connection } from 'better-sqlite3';
import type { DataSourceOptions, Driver } from 'typeorm';
import type { BetterSqlite3Driver } from 'typeorm/driver/better-sqlite3/BetterSqlite3Driver';
import { BetterSqlite3QueryRunner } from 'typeorm/driver/better-sqlite3/BetterSqlite3QueryRunner';
import { codeOf } from '../config/operator-error';

// Commands write to the file while the server runs.
const BUSY_TIMEOUT_MS = 10_000;
const RETRY_MS = 10;
const MAX_RUN_MS = 10;
const WRITE = /^\s*(INSERT|UPDATE|DELETE|REPLACE)\b/i;
let pausedAt = 0;

export function sqliteOptions(file: string): DataSourceOptions {
  return {
    type: 'better-sqlite3',
    database: file,
    enableWAL: true,
    timeout: BUSY_TIMEOUT_MS,
    statementCacheSize: 300,
    // The operating system caches the file too, so 4 MB of our own are enough.
    prepareDatabase: (connection: Connection) =>
      void connection.exec('PRAGMA synchronous = FULL; PRAGMA cache_size = -4000'),
  };
}

/**
 * TypeORM gives every caller one query runner on SQLite, so one caller's rollback undoes another's
 * acknowledged write. Here each caller has its own, and they take turns on the connection.
 */
export function adaptSqlite(driver: Driver): void {
  const lock = new Mutex();
  const statements = new Map<string, unknown>();
  driver.createQueryRunner = () =>
    Object.assign(new TurnTakingRunner(driver as BetterSqlite3Driver, lock), { stmtCache: statements });

  // TypeORM writes numbers into the SQL, so that each id makes a new statement to prepare. A BigInt is bound.
  const escape = driver.escapeQueryWithParameters.bind(driver);
  driver.escapeQueryWithParameters = (sql, parameters) => {
    const bound = { ...parameters };
    for (const [name, value] of Object.entries(bound))
      if (Number.isSafeInteger(value)) bound[name] = BigInt(value as number);
    return escape(sql, bound);
  };
}

/** SQLite answers at once, so a long run of statements would keep the process from serving even a cached page. */
async function pause(): Promise<void> {
  await nextTurn();
  pausedAt = performance.now();
}

class TurnTakingRunner extends BetterSqlite3QueryRunner {
  private endTurn?: () => void;

  constructor(
    driver: BetterSqlite3Driver,
    private readonly lock: Mutex,
  ) {
    super(driver);
  }

  override async query(sql: string, parameters?: unknown[], structured?: boolean): Promise<unknown> {
    if (performance.now() - pausedAt > MAX_RUN_MS) await pause();
    if (sql === 'BEGIN TRANSACTION') return this.begin();
    const run = (): Promise<unknown> => super.query(sql, parameters, structured);
    if (!this.endTurn) return WRITE.test(sql) ? this.writeAlone(run) : this.lock.runExclusive(run);
    if (sql === 'ROLLBACK') return run().finally(() => this.finish());
    // After some errors, such as a full disk, SQLite has rolled back by itself, and what follows would commit alone.
    if (!(this.driver.databaseConnection as Connection).inTransaction)
      throw new Error('The transaction was rolled back');
    const result = await run();
    // A commit that fails keeps the turn for the rollback that follows.
    if (sql === 'COMMIT') this.finish();
    return result;
  }

  private async begin(): Promise<void> {
    this.endTurn = (await this.startWriting(() => super.query('BEGIN IMMEDIATE'))).endTurn;
  }

  private async writeAlone(run: () => Promise<unknown>): Promise<unknown> {
    const { result, endTurn } = await this.startWriting(run);
    endTurn();
    return result;
  }

  /** While another process writes, SQLite's own way of waiting would block this whole process. */
  private async startWriting(run: () => Promise<unknown>): Promise<{ result: unknown; endTurn: () => void }> {
    const connection = this.driver.databaseConnection as Connection;
    for (const deadline = performance.now() + BUSY_TIMEOUT_MS; ;) {
      const endTurn = await this.lock.acquire();
      try {
        connection.exec('PRAGMA busy_timeout = 0');
        const result = await run().finally(() => connection.exec(`PRAGMA busy_timeout = ${BUSY_TIMEOUT_MS}`));
        return { result, endTurn };
      } catch (error) {
        endTurn();
        if (codeOf(error) !== 'SQLITE_BUSY' || performance.now() > deadline) throw error;
      }
      await sleep(RETRY_MS);
    }
  }

  private finish(): void {
    this.endTurn?.();
    this.endTurn = undefined;
  }
}
