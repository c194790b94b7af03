import { AsyncLocalStorage } from 'node:async_hooks';
import type { MigrationInterface, QueryRunner } from 'typeorm';
import type { Config } from '../config/config';
import { codeOf } from '../config/operator-error';
import { outageOf } from '../http/unavailable';
import { QuickDataSource } from '../patches/typeorm-data-source';
import { adaptMysql } from '../patches/typeorm-mysql';
import { limitWaiting } from '../patches/typeorm-mysql-deadlines';
import { adaptSqlite, sqliteOptions } from '../patches/typeorm-sqlite';
import { retryingDeadlocks } from './deadlocks';
import { mysqlOptions } from './mysql';

export interface Schema {
  entities: (new () => object)[];
  migrations: (new () => MigrationInterface)[];
}

interface Transaction {
  runner: QueryRunner;
  afterCommit: (() => unknown)[];
}

interface Context {
  transaction?: Transaction;
  patience?: number;
}

/** The data source, with one addition: every repository joins the transaction that its caller is in. */
export class Database extends QuickDataSource {
  /** The milliseconds that a statement waits for MySQL. A migration or a command takes as long as it takes. */
  patience = Infinity;
  private readonly current = new AsyncLocalStorage<Context>();
  private observe?: (runner: QueryRunner) => void;

  constructor(config: Config, schema: Schema) {
    super({
      ...(config.databaseUrl
        ? mysqlOptions(config.databaseUrl)
        : sqliteOptions(config.dataPath('guildhall.sqlite'))),
      ...schema,
      migrationsTransactionMode: 'each',
      // An entity's initial values are for new rows; a row that is read has only the columns that were selected.
      entitySkipConstructor: true,
    });
    (this.isSqlite ? adaptSqlite : adaptMysql)(this.driver);
    if (!this.isSqlite) limitWaiting(this.driver, () => this.current.getStore()?.patience ?? this.patience);
  }

  get isSqlite(): boolean {
    return this.options.type === 'better-sqlite3';
  }

  get inTransaction(): boolean {
    return this.openTransaction() !== undefined;
  }

  /**
   * Commits all that `work` writes, or none of it. Inside another transaction it joins that one.
   * `work` may run again after a deadlock and holds up other writers, so it does no slow I/O.
   */
  async atomically<Result>(work: () => Promise<Result>): Promise<Result> {
    if (this.inTransaction) return work();
    const [result, { afterCommit }] = await retryingDeadlocks(() => this.attempt(work));
    for (const callback of afterCommit) await callback();
    return result;
  }

  /** For what a reader did not ask for, such as a mark of what they have read. A full disk must not cost them the page. */
  async incidentally(work: () => Promise<unknown>): Promise<void> {
    try {
      await work();
    } catch (error) {
      if (!outageOf(error) || this.inTransaction) throw error;
    }
  }

  withPatience<Result>(patience: number, work: () => Result): Result {
    return this.current.run({ ...this.current.getStore(), patience }, work);
  }

  afterCommit(callback: () => void): void {
    void this.onceCommitted(callback);
  }

  /** Outside a transaction `work` runs now. Inside one it runs, and is waited for, before `atomically` returns. */
  async onceCommitted(work: () => unknown): Promise<void> {
    const transaction = this.openTransaction();
    if (transaction) transaction.afterCommit.push(work);
    else await work();
  }

  /** Makes other transactions that lock the same row wait for this one. On SQLite they wait anyway. */
  async lock(entity: new () => { id: number }, id: number): Promise<void> {
    if (this.isSqlite) return;
    await this.getRepository(entity).findOne({
      select: { id: true },
      where: { id },
      lock: { mode: 'pessimistic_write' },
    });
  }

  observeRunners(observe: (runner: QueryRunner) => void): void {
    this.observe = observe;
  }

  override createQueryRunner(): QueryRunner {
    const joined = this.openTransaction()?.runner;
    if (joined) return joined;
    const runner = super.createQueryRunner();
    this.observe?.(runner);
    return runner;
  }

  override async destroy(): Promise<void> {
    await super.destroy();
    // Until then it slows down every promise of the process.
    this.current.disable();
  }

  private openTransaction(): Transaction | undefined {
    const transaction = this.current.getStore()?.transaction;
    return transaction?.runner.isTransactionActive ? transaction : undefined;
  }

  private async attempt<Result>(work: () => Promise<Result>): Promise<[Result, Transaction]> {
    const runner = this.createQueryRunner();
    const release = runner.release.bind(runner);
    // Each statement releases the runner that it was given, and this one has more to do.
    runner.release = () => Promise.resolve();
    const transaction: Transaction = { runner, afterCommit: [] };
    const context = { ...this.current.getStore(), transaction };
    try {
      const result = await runner.manager.transaction(() => this.current.run(context, work));
      return [result, transaction];
    } finally {
      runner.release = release;
      await release();
    }
  }
}

/** Whether a write failed on a unique index, on either database. */
export function isDuplicate(error: unknown): boolean {
  return ['ER_DUP_ENTRY', 'SQLITE_CONSTRAINT_UNIQUE', 'SQLITE_CONSTRAINT_PRIMARYKEY'].includes(
    codeOf(error) ?? '',
  );
}
