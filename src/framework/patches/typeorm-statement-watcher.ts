import type { QueryRunner } from 'typeorm';
import { isWriting } from '../cache/statements';
import type { CommitReceipts } from '../database/commit-receipts';
import { retryingDeadlocks } from '../database/deadlocks';

export interface StatementListener {
  read(sql: string): void;
  received(rows: object[]): void;
  marksLeftBy(sql: string): string[];
  /** Gives the marks that the commit leaves. */
  committing(marks: string[], update: Update): Promise<string[]>;
  committed(marks: string[]): void;
}

/** Runs a statement in the committing transaction, and gives the number of rows that it changed. */
export type Update = (sql: string, parameters: unknown[]) => Promise<number>;

/**
 * Tells `listener` what the runner reads and commits, which TypeORM's subscribers cannot hold up or add to.
 * A write outside a transaction is given its own.
 */
export function watchStatements(
  runner: QueryRunner,
  listener: StatementListener,
  receipts: CommitReceipts,
): void {
  const query = runner.query.bind(runner) as (sql: string, ...rest: unknown[]) => Promise<unknown>;
  let changed: string[] = [];

  async function commit(): Promise<unknown> {
    const noted = [...new Set(changed)];
    changed = [];
    if (noted.length === 0) return query('COMMIT');
    const marks = await listener.committing(
      noted,
      async (sql, values) => ((await query(sql, values, true)) as { affected: number }).affected,
    );
    // A commit whose answer is lost may still have happened.
    return receipts.commit(query).finally(() => listener.committed(marks));
  }

  async function watched(sql: string, ...rest: unknown[]): Promise<unknown> {
    if (sql === 'COMMIT') return commit();
    if (!isWriting(sql)) {
      listener.read(sql);
      const answer = (await query(sql, ...rest)) as { records?: object[] } | object[] | undefined;
      listener.received(Array.isArray(answer) ? answer : (answer?.records ?? []));
      return answer;
    }
    if (!runner.isTransactionActive) {
      return retryingDeadlocks(() => runner.manager.transaction(() => watched(sql, ...rest)));
    }
    const result = await query(sql, ...rest);
    if ((result as { affected?: number } | undefined)?.affected !== 0)
      changed.push(...listener.marksLeftBy(sql));
    return result;
  }

  runner.query = watched as QueryRunner['query'];
}
