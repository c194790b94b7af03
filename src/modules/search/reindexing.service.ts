import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import {
  chunked,
  ContentChanged,
  ContentErased,
  type ContentType,
  Database,
  Every,
  groupBy,
  Performs,
} from '../../framework';
import { inBatches, inWindows } from '../../framework/database';
import { SearchEntry } from './entities/search-entry.entity';
import { INDEX_LATER, Indexer } from './indexer.service';
import { EDITION } from './tokens';

const ITEMS_IN_A_BATCH = 200;

// Without it, a site on SQLite could wait for its turn to write until the last batch is done.
const GAP_BETWEEN_BATCHES_MS = 25;

type ItemQuery = SelectQueryBuilder<{ id: number }>;

/** Indexes what nobody announced, or was too much at once. It replaces entries a batch at a time, so searches find everything meanwhile. */
@Injectable()
export class Reindexing {
  constructor(
    private readonly database: Database,
    private readonly indexer: Indexer,
    @InjectRepository(SearchEntry) private readonly entries: Repository<SearchEntry>,
  ) {}

  /** Gives the number of items. */
  async rebuild(onProgress: (done: number, total: number) => void): Promise<number> {
    const work = new Map<ContentType, number[]>();
    for (const type of this.indexer.types) work.set(type, await idsOf(type.all()));
    const total = [...work.values()].flat().length;
    let done = 0;
    for (const [type, ids] of work) {
      for (const batch of chunked(ids, ITEMS_IN_A_BATCH)) {
        await this.index(type, batch);
        done += batch.length;
        onProgress(done, total);
      }
    }
    await this.dropLeftovers();
    return total;
  }

  @Performs(INDEX_LATER)
  async indexMany({ type: name, ids }: typeof INDEX_LATER.payload, stopping: AbortSignal): Promise<void> {
    const type = this.indexer.typeNamed(name);
    if (type) for await (const batch of inBatches(ids, stopping)) await this.index(type, batch);
  }

  /** For items that are older than the index, were indexed by an earlier release, or were put straight into their table. */
  @Every({ minutes: 24 * 60 })
  async catchUp(stopping?: AbortSignal): Promise<void> {
    for (const type of this.indexer.types) {
      const items = type.all();
      const entry = `SELECT 1 FROM search_entries WHERE itemType = :entryType
        AND itemId = ${items.alias}.id AND edition = ${EDITION}`;
      items.andWhere(`NOT EXISTS (${entry})`, { entryType: type.name });
      for await (const missing of inWindows(items, stopping)) {
        for (const batch of chunked(await idsOf(missing), ITEMS_IN_A_BATCH))
          if (!stopping?.aborted) await this.index(type, batch);
      }
    }
    await this.dropLeftovers(stopping);
  }

  private async index(type: ContentType, ids: number[]): Promise<void> {
    await this.database.atomically(async () => {
      // Or an edit that commits meanwhile would be overwritten with the words from before it.
      if (!this.database.isSqlite) await idsOf(type.all().andWhereInIds(ids).setLock('pessimistic_write'));
      await this.indexer.update(new ContentChanged(type.name, ids));
    });
    if (ids.length === ITEMS_IN_A_BATCH) await sleep(GAP_BETWEEN_BATCHES_MS);
  }

  private async dropLeftovers(stopping?: AbortSignal): Promise<void> {
    const leftovers = this.entries.createQueryBuilder('entry');
    const cases = this.indexer.types.map((type) => {
      const items = type.all();
      items.select('1').andWhere(`${items.alias}.id = entry.itemId`);
      leftovers.setParameters(items.getParameters());
      return `WHEN '${type.name}' THEN NOT EXISTS (${items.getQuery()})`;
    });
    for await (const some of inWindows(
      leftovers.where(`CASE entry.itemType ${cases.join(' ')} ELSE 0 END`),
      stopping,
    )) {
      for (const [type, entries] of groupBy(await some.getMany(), ({ itemType }) => itemType)) {
        const gone = new ContentErased(
          type,
          entries.map(({ itemId }) => itemId),
        );
        await this.database.atomically(() => this.indexer.forget(gone));
      }
    }
  }
}

async function idsOf(query: ItemQuery): Promise<number[]> {
  const rows = await query.select(`${query.alias}.id`, 'id').orderBy('id').getRawMany<{ id: number }>();
  return rows.map(({ id }) => id);
}
