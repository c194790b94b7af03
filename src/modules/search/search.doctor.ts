import { Injectable } from '@nestjs/common';
import { Checks, type ContentType, Database, type Finding } from '../../framework';
import { someOf } from '../../framework/doctor';
import { SearchEntry } from './entities/search-entry.entity';
import { Indexer } from './indexer.service';
import { Reindexing } from './reindexing.service';

@Injectable()
export class SearchDoctor {
  constructor(
    private readonly database: Database,
    private readonly indexer: Indexer,
    private readonly reindexing: Reindexing,
  ) {}

  @Checks('search')
  async indexIsWhole(): Promise<Finding[]> {
    const problems = [];
    for (const type of this.indexer.types) {
      const [missing, leftOver] = [await this.missingOf(type), await this.leftOverOf(type)];
      if (missing.length > 0) problems.push(`The search index lacks the ${type.name} ${someOf(missing)}.`);
      if (leftOver.length > 0)
        problems.push(`The search index still has the erased ${type.name} ${someOf(leftOver)}.`);
    }
    if (problems.length === 0) return [];
    const mend = (): Promise<number> => this.reindexing.rebuild(() => undefined);
    return [{ problem: problems.join(' '), advice: 'Run guildhall reindex.', mend }];
  }

  /** The items that have no entry, or an entry without its words. */
  private async missingOf(type: ContentType): Promise<number[]> {
    const items = type.all();
    const words = `SELECT 1 FROM search_entries entry
      JOIN search_tokens words ON words.${this.database.isSqlite ? 'rowid' : 'id'} = entry.id
      WHERE entry.itemType = :entryType AND entry.itemId = ${items.alias}.id`;
    const rows = await items
      .select(`${items.alias}.id`, 'id')
      .andWhere(`NOT EXISTS (${words})`, { entryType: type.name })
      .orderBy('id')
      .getRawMany<{ id: number }>();
    return rows.map(({ id }) => id);
  }

  private async leftOverOf(type: ContentType): Promise<number[]> {
    const items = type.all();
    items.select('1').andWhere(`${items.alias}.id = entry.itemId`);
    const entries = await this.database
      .createQueryBuilder(SearchEntry, 'entry')
      .where({ itemType: type.name })
      .andWhere(`NOT EXISTS (${items.getQuery()})`, items.getParameters())
      .getMany();
    return entries.map(({ itemId }) => itemId);
  }
}
