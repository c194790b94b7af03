import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import type { ObjectLiteral, SelectQueryBuilder } from 'typeorm';
import { Database } from '../database/database';
import { type Reading, TableChanges } from './table-changes';

type Query<Row extends ObjectLiteral = ObjectLiteral> = SelectQueryBuilder<Row>;

/** Keeps small results until a table that they were read from changes. Callers share them, so never alter one. */
@Injectable()
export class QueryCache {
  private readonly entries = new LRUCache<string, { reading: Reading; value: unknown }>({ max: 2000 });

  constructor(
    private readonly database: Database,
    private readonly changes: TableChanges,
  ) {}

  /** `key` must name everything besides the tables that the result depends on. */
  async remember<Value>(key: string, load: () => Promise<Value>): Promise<Value> {
    // A transaction sees its own uncommitted rows.
    if (this.database.inTransaction) return load();
    let entry = this.entries.get(key);
    if (!entry || !this.changes.isCurrent(entry.reading)) {
      const reading = this.changes.startReading();
      entry = { reading, value: await this.changes.record(reading, load) };
      this.entries.set(key, entry);
    }
    this.changes.dependOn(entry.reading.tables);
    return entry.value as Value;
  }

  count(query: Query): Promise<number> {
    return this.remember(keyOf('count', query), async () => {
      const row = await query.clone().select('COUNT(*)', 'total').orderBy().getRawOne<{ total: number }>();
      return row?.total ?? 0;
    });
  }

  many<Row extends ObjectLiteral>(query: Query<Row>): Promise<Row[]> {
    return this.remember(keyOf('many', query), () => query.getMany());
  }

  raw<Row>(query: Query): Promise<Row[]> {
    return this.remember(keyOf('raw', query), () => query.getRawMany<Row>());
  }
}

export function keyOf(purpose: string, query: Query): string {
  return purpose + JSON.stringify(query.getQueryAndParameters());
}
