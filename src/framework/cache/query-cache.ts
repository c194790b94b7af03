import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { Database } from '../database/database';
import { withoutIdleJoins } from '../patches/typeorm-idle-joins';
import type { Confinement } from './marks';
import { type Reading, TableChanges } from './table-changes';

type Query<Row extends ObjectLiteral = ObjectLiteral> = SelectQueryBuilder<Row>;

interface Entry {
  reading: Reading;
  value: unknown;
  size: number;
  loadedAt: number;
}

const MAX_CHARACTERS = 4_000_000;
const FOR_ANY_ENTRY = 1000;
// For a write that nothing here can see, such as one by hand in the database's own client.
const MAX_AGE_MS = 10 * 60_000;

/** Keeps results until a table that they were read from changes. Callers share them, so never alter one. */
@Injectable()
export class QueryCache {
  private readonly entries = new LRUCache<string, Entry>({
    maxSize: MAX_CHARACTERS,
    sizeCalculation: ({ size }, key) => FOR_ANY_ENTRY + key.length + size,
  });
  private readonly loading = new Map<string, Promise<Entry>>();

  constructor(
    private readonly database: Database,
    private readonly changes: TableChanges,
  ) {}

  /** `key` must name everything besides the tables that the result depends on. `sizeOf` is for one that is not made of rows. */
  async remember<Value>(
    key: string,
    load: () => Promise<Value>,
    sizeOf?: (value: Value) => number,
  ): Promise<Value> {
    // A transaction sees its own uncommitted rows.
    if (this.database.inTransaction) return load();
    let entry = this.ifCurrent(this.entries.get(key));
    // A load that is under way serves this caller too, unless a write has overtaken it.
    if (!entry && this.loading.has(key))
      entry = this.ifCurrent(await this.loading.get(key)?.catch(() => undefined));
    entry ??= await this.load(key, load, sizeOf);
    this.changes.dependOn(entry.reading.marks);
    return entry.value as Value;
  }

  /**
   * Says that, of these tables, `work` reads or writes only the rows of these items. What is read so outlasts a write
   * that is confined to another item. It is for the few tables that are written all the time, and must be true.
   */
  confinedTo<Result>(within: Confinement, work: () => Promise<Result>): Promise<Result> {
    return this.changes.confine(within, work);
  }

  async count(query: Query): Promise<number> {
    const counting = withoutIdleJoins(query.clone().select('COUNT(*)', 'total').orderBy());
    return (await this.raw<{ total: number }>(counting))[0]?.total ?? 0;
  }

  many<Row extends ObjectLiteral>(query: Query<Row>): Promise<Row[]> {
    return this.remember(keyOf('many', query), () => query.getMany());
  }

  raw<Row>(query: Query): Promise<Row[]> {
    return this.remember(keyOf('raw', query), () => query.getRawMany<Row>());
  }

  private ifCurrent(entry?: Entry): Entry | undefined {
    const isYoung = entry && Date.now() - entry.loadedAt < MAX_AGE_MS;
    return isYoung && this.changes.isCurrent(entry.reading) ? entry : undefined;
  }

  private async load<Value>(
    key: string,
    load: () => Promise<Value>,
    sizeOf?: (value: Value) => number,
  ): Promise<Entry> {
    const reading = this.changes.startReading();
    const loading = this.changes.record(reading, async () => {
      const value = await load();
      // A result may be much smaller than the rows that it was made from.
      return {
        reading,
        value,
        loadedAt: Date.now(),
        size: sizeOf?.(value) ?? Math.min(reading.size, MAX_CHARACTERS / 20),
      };
    });
    this.loading.set(key, loading);
    try {
      const entry = await loading;
      this.entries.set(key, entry);
      return entry;
    } finally {
      if (this.loading.get(key) === loading) this.loading.delete(key);
      // Also where it failed: the caller may catch that, and make something of it.
      this.changes.dependOn(reading.marks);
    }
  }
}

export function keyOf(purpose: string, query: Query): string {
  return purpose + query.getQuery() + JSON.stringify(query.getParameters());
}
