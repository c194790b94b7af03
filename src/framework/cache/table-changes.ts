import { AsyncLocalStorage } from 'node:async_hooks';
import { randomBytes } from 'node:crypto';
import { Injectable, type OnModuleDestroy, type OnModuleInit } from '@nestjs/common';
import { CommitReceipts } from '../database/commit-receipts';
import { Database } from '../database/database';
import { tableNamesIn } from '../database/history';
import { insertMissing } from '../database/queries';
import { Redis } from '../redis/redis';
import { type Confinement, marksOfRead, marksOfWrite, tablesAmong } from './marks';
import { type StatementListener, type Update, watchStatements } from '../patches/typeorm-statement-watcher';
import { tablesRead, tableWritten } from './statements';
import { TableVersion } from './table-version.entity';

/** What a cached value was made from: the marks of what was read, from a moment on. */
export interface Reading {
  readonly since: number;
  readonly marks: Set<string>;
  /** Roughly the characters in the rows that were read. */
  size: number;
}

export const POLL_INTERVAL_MS = 500;
const TRUSTED_FOR_MS = 2000;
// Every write leaves this mark, and a statement that cannot be read takes it.
const ANY_TABLE = '#';

/**
 * Knows when each table last changed, by watching every statement. Caches ask it whether what they hold
 * is still right, so no module ever has to remember to clear one.
 */
@Injectable()
export class TableChanges implements OnModuleInit, OnModuleDestroy, StatementListener {
  private readonly context = new AsyncLocalStorage<{ reading?: Reading; within?: Confinement }>();
  private readonly changedAt = new Map<string, number>();
  private readonly versionsSeen = new Map<string, string>();
  private readonly processMark = randomBytes(8).toString('hex');
  private tables = new Set<string>();
  private clock = 0;
  private commits = 0;
  private polledAt = -Infinity;

  constructor(
    private readonly database: Database,
    private readonly receipts: CommitReceipts,
    private readonly redis: Redis,
  ) {
    // Sooner than the poll, which stays for when Redis is away.
    redis.subscribe('changes', (message) => {
      const [sender, ...tables] = message.split(' ');
      if (sender !== this.processMark) this.noteChanged(tables.flatMap((table) => marksOfWrite(table)));
    });
  }

  async onModuleInit(): Promise<void> {
    const rows = this.database.entityMetadatas.map(({ tableName }) => ({ name: tableName, version: '' }));
    this.tables = new Set(await tableNamesIn(this.database.manager));
    await insertMissing(this.database.getRepository(TableVersion), rows);
    await this.poll();
    this.database.observeRunners((runner) => watchStatements(runner, this, this.receipts));
  }

  onModuleDestroy(): void {
    this.context.disable();
  }

  startReading(): Reading {
    return { since: this.clock, marks: new Set(), size: 0 };
  }

  record<Result>(reading: Reading, work: () => Result): Result {
    return this.context.run({ ...this.context.getStore(), reading }, work);
  }

  confine<Result>(within: Confinement, work: () => Result): Result {
    return this.context.run({ ...this.context.getStore(), within }, work);
  }

  /** Whatever is being made now depends on these too. */
  dependOn(marks: Iterable<string>): void {
    const reading = this.context.getStore()?.reading;
    if (reading) for (const mark of marks) reading.marks.add(mark);
  }

  isCurrent({ since, marks }: Reading): boolean {
    // Without a recent poll, another process may have written anything.
    if (performance.now() - this.polledAt > TRUSTED_FOR_MS) return false;
    if (since < this.clock)
      for (const mark of marks) if ((this.changedAt.get(mark) ?? 0) > since) return false;
    return true;
  }

  /** Learns of the commits of other processes. */
  async poll(): Promise<void> {
    const startedAt = performance.now();
    for (const { name, version } of await this.database.query<TableVersion[]>(
      'SELECT name, version FROM `table_versions`',
    )) {
      const isNews = version !== this.versionsSeen.get(name) && !version.startsWith(this.processMark);
      if (isNews) this.noteChanged(marksOfWrite(name));
      this.versionsSeen.set(name, version);
    }
    this.polledAt = startedAt;
  }

  read(sql: string): void {
    const { reading, within } = this.context.getStore() ?? {};
    if (reading)
      this.dependOn(
        tablesRead(sql, this.tables)?.flatMap((table) => marksOfRead(table, within)) ?? [ANY_TABLE],
      );
  }

  received(rows: object[]): void {
    const reading = this.context.getStore()?.reading;
    if (!reading) return;
    for (const row of rows)
      for (const value of Object.values(row))
        reading.size += typeof value === 'string' ? value.length + 16 : 16;
  }

  marksLeftBy(sql: string): string[] {
    const written = tableWritten(sql, this.tables);
    if (!written) return [...this.tables].flatMap((table) => marksOfWrite(table));
    const within = this.context.getStore()?.within;
    const changed = /^\s*(INSERT|UPDATE)/i.test(sql) ? [written] : this.withDependents(written);
    return changed.flatMap((table) => marksOfWrite(table, within));
  }

  async committing(marks: string[], update: Update): Promise<string[]> {
    const tables = tablesAmong(marks);
    const withVersion = tables.filter((table) => this.versionsSeen.has(table));
    const sql = `UPDATE table_versions SET version = ? WHERE name IN (${tables.map(() => '?').join()})`;
    const values = [`${this.processMark}.${++this.commits}`, ...tables];
    const whole = tables.flatMap((table) => marksOfWrite(table));
    const isConfined = whole.some((mark) => !marks.includes(mark));
    // Replacing another process's version hides its write from the poll, so then all of the table counts as changed.
    if (
      isConfined &&
      (await update(`${sql} AND version LIKE ?`, [...values, `${this.processMark}.%`])) === withVersion.length
    )
      return marks;
    await update(sql, values);
    return whole;
  }

  committed(marks: string[]): void {
    this.noteChanged(marks);
    this.redis.publish('changes', [this.processMark, ...tablesAmong(marks)].join(' '));
  }

  /** A deletion reaches further tables through their foreign keys. */
  private withDependents(deletedFrom: string): string[] {
    const tables = new Set([deletedFrom]);
    for (const table of tables) {
      for (const { tableName, foreignKeys } of this.database.entityMetadatas) {
        if (foreignKeys.some((key) => key.referencedEntityMetadata.tableName === table))
          tables.add(tableName);
      }
    }
    return [...tables];
  }

  private noteChanged(marks: string[]): void {
    this.clock++;
    for (const mark of [...marks, ANY_TABLE]) this.changedAt.set(mark, this.clock);
  }
}
