import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import { Unavailable } from '../http/unavailable';
import { Every } from '../jobs/jobs';
import { ago, DAY } from '../time/local-time';
import { CommitReceipt } from './commit-receipt.entity';
import { Database } from './database';

/** The answer to a COMMIT was lost, and the database cannot be asked what became of it. */
export class UncertainCommit extends Unavailable {
  constructor(
    readonly receipt: string,
    cause: unknown,
  ) {
    super('database', 'The answer to a commit was lost', cause);
  }
}

/** Settles whether a transaction has committed, when its connection ended before it said so. */
@Injectable()
export class CommitReceipts {
  constructor(private readonly database: Database) {}

  /** `query` runs a statement in the transaction. This resolves if, and only if, that has committed. */
  async commit(query: (sql: string, parameters?: unknown[]) => Promise<unknown>): Promise<void> {
    if (this.database.isSqlite) {
      await query('COMMIT');
      return;
    }
    const receipt = randomUUID();
    await query('INSERT INTO commit_receipts (id, createdAt) VALUES (?, ?)', [receipt, new Date()]);
    try {
      await query('COMMIT');
    } catch (error) {
      const hasCommitted = await this.exists(receipt).catch(() => {
        throw new UncertainCommit(receipt, error);
      });
      if (!hasCommitted) throw error;
    }
  }

  async exists(receipt: string): Promise<boolean> {
    if (this.database.isSqlite) return false;
    // A connection of its own, whose lock waits for a commit that is still under way.
    const runner = this.database.driver.createQueryRunner('master');
    const rows = (await runner
      .query('SELECT id FROM commit_receipts WHERE id = ? LOCK IN SHARE MODE', [receipt])
      .finally(() => runner.release())) as unknown[];
    return rows.length > 0;
  }

  @Every({ minutes: 60 })
  async forgetOld(): Promise<void> {
    await this.database.getRepository(CommitReceipt).delete({ createdAt: LessThan(ago(DAY)) });
  }
}
