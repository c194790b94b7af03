import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository } from 'typeorm';
import { ago, chunked, Database, DAY, Every, insertMissing, Settings } from '../../../../framework';
import { NewsItem } from '../../entities/news-item.entity';
import { NewsSource } from '../../entities/news-source.entity';
import { PollState } from '../../entities/poll-state.entity';
import { NewsSettings } from '../news.settings';
import { type FeedEntry, MAX_ENTRIES } from '../reading/read-feed';
import { type KeyedEntry, withKeys } from './entry-keys';

// Up to four to an entry: those of a full feed, and of as many entries again that have left it.
const KEYS_KEPT = 8 * MAX_ENTRIES;
const ROWS_AT_A_TIME = 500;

@Injectable()
export class ItemStore {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    @InjectRepository(NewsItem) private readonly items: Repository<NewsItem>,
    @InjectRepository(PollState) private readonly states: Repository<PollState>,
  ) {}

  /** Adds the entries that the source has never had, and corrects the others. Gives the number of new ones. */
  takeIn(sourceId: number, feedEntries: FeedEntry[]): Promise<number> {
    const entries = withKeys(feedEntries);
    return this.database.atomically(async () => {
      await this.database.lock(NewsSource, sourceId);
      const state = await this.states.findOne({
        where: { sourceId },
        select: { sourceId: true, knownKeys: true },
      });
      if (!state) return 0;
      const known = new Set(state.knownKeys);
      const fresh = entries.filter(({ keys }) => !keys.some((key) => known.has(key)));
      await this.correct(sourceId, entries);
      await this.add(sourceId, fresh);
      const knownKeys = [...new Set([...entries.flatMap(({ keys }) => keys), ...known])];
      await this.states.update({ sourceId }, { knownKeys: knownKeys.slice(0, KEYS_KEPT) });
      return fresh.length;
    });
  }

  /** Whether a feed has anything that the source has. Ids do not tell, as many feeds just count their entries. */
  async hasAnyOf(sourceId: number, entries: FeedEntry[]): Promise<boolean> {
    const items = await this.items.findBy({ sourceId });
    const stored = new Set(items.map(({ title, url }) => `${url} ${title}`));
    return entries.some(({ title, url }) => stored.has(`${url} ${title}`));
  }

  async clear(sourceId: number): Promise<void> {
    await this.items.delete({ sourceId });
    await this.states.update({ sourceId }, { knownKeys: [] });
  }

  async remove({ id }: NewsItem): Promise<void> {
    await this.items.delete(id);
  }

  /** By when an item came, not by its date, so that a quiet source has something to show when it is added. */
  @Every({ minutes: 60 })
  async prune(): Promise<void> {
    await this.settings.refresh();
    const where = { fetchedAt: LessThan(ago(this.settings.of(NewsSettings).daysKept * DAY)) };
    await this.removeAll(await this.items.find({ where, select: { id: true } }));
  }

  private async correct(sourceId: number, entries: KeyedEntry[]): Promise<void> {
    const stored = new Map((await this.items.findBy({ sourceId })).map((item) => [item.entryKey, item]));
    for (const { keys, title, summary, url } of entries) {
      const item = keys.map((key) => stored.get(key)).findLast(Boolean);
      if (item && (item.title !== title || item.summary !== summary || item.url !== url))
        await this.items.update(item.id, { title, summary, url });
    }
  }

  private async add(sourceId: number, entries: KeyedEntry[]): Promise<void> {
    if (entries.length === 0) return;
    const fetchedAt = new Date();
    // Backwards, so that entries of one date keep the feed's order.
    const rows = entries.toReversed().map(({ keys: [entryKey], title, summary, url, date }) => ({
      sourceId,
      entryKey,
      title,
      summary,
      url,
      fetchedAt,
      // A date in the future would pin the item to the top.
      publishedAt: date && date < fetchedAt ? date : fetchedAt,
    }));
    await insertMissing(this.items, rows);
    const newestFirst = await this.items.find({
      where: { sourceId },
      select: { id: true },
      order: { publishedAt: 'DESC', id: 'DESC' },
    });
    await this.removeAll(newestFirst.slice(MAX_ENTRIES));
  }

  private async removeAll(items: NewsItem[]): Promise<void> {
    for (const chunk of chunked(items, ROWS_AT_A_TIME)) await this.items.delete(chunk.map(({ id }) => id));
  }
}
