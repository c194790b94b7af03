import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, fold, found, isDuplicate, MAX_TITLE_LENGTH, phrase, refuse } from '../../../../framework';
import { NewsSource } from '../../entities/news-source.entity';
import type { SourceForm } from '../../forms/source.form';
import type { FetchedFeed } from '../polling/feed-fetcher.service';
import { ItemStore } from '../polling/item-store.service';
import { PollLog } from '../polling/poll-log.service';
import { feedAddressOf, lineOf } from '../reading/tidy';

export const MAX_SOURCES = 1000;
export const TOO_MANY_SOURCES = phrase('A site can have {max} news sources.', { max: MAX_SOURCES });

export const urlKeyOf = (url: string): string => createHash('sha256').update(url).digest('hex');
export const byTitle = (a: { title: string }, b: { title: string }): number =>
  fold(a.title).localeCompare(fold(b.title));

type NewSource = Pick<NewsSource, 'title' | 'url' | 'siteUrl'> &
  Partial<Pick<NewsSource, 'folder' | 'isPaused'>>;

@Injectable()
export class Sources {
  constructor(
    private readonly database: Database,
    private readonly store: ItemStore,
    private readonly polls: PollLog,
    @InjectRepository(NewsSource) private readonly sources: Repository<NewsSource>,
  ) {}

  async all(): Promise<NewsSource[]> {
    return (await this.sources.find()).sort(byTitle);
  }

  active(): Promise<NewsSource[]> {
    return this.sources.findBy({ isPaused: false });
  }

  async find(id: number): Promise<NewsSource> {
    return found(await this.sources.findOneBy({ id }));
  }

  /** Unless it is paused, the source is due at once. */
  add({ title, url, siteUrl, folder, isPaused }: NewSource): Promise<NewsSource> {
    return this.refusingDuplicates(async () => {
      if ((await this.sources.count()) >= MAX_SOURCES) refuse('url', TOO_MANY_SOURCES);
      const source = this.sources.create({ url, urlKey: urlKeyOf(url), siteUrl, folder, isPaused });
      // Some readers write the address where a feed has no title.
      source.isUntitled = !title || (title.includes('//') && feedAddressOf(title) === url);
      source.title = source.isUntitled ? lineOf(new URL(url).host, MAX_TITLE_LENGTH) : title;
      await this.sources.insert(source);
      await this.polls.open(source.id);
      return source;
    });
  }

  addWithItems(feed: FetchedFeed): Promise<number> {
    return this.database.atomically(async () => this.takeIn(await this.add(feed), feed));
  }

  revise(source: NewsSource, { title, folder, isPaused, url: typed }: SourceForm): Promise<void> {
    const url = feedAddressOf(typed) ?? source.url;
    return this.refusingDuplicates(async () => {
      const isUntitled = source.isUntitled && title === source.title;
      await this.sources.update(source.id, {
        title,
        isUntitled,
        folder,
        isPaused,
        url,
        urlKey: urlKeyOf(url),
      });
      if (url !== source.url) await this.polls.startOver(source.id);
    });
  }

  /** For a source that is now another feed. */
  async forgetFeed({ id }: NewsSource): Promise<void> {
    await this.sources.update(id, { siteUrl: null, formerUrlKey: null });
    await this.store.clear(id);
  }

  async remove({ id }: NewsSource): Promise<void> {
    await this.sources.delete(id);
  }

  /** Stores what a poll brought, which is nothing for a feed that has not changed. Gives the number of new items. */
  takeIn({ id, url }: NewsSource, feed?: FetchedFeed): Promise<number> {
    return this.database.atomically(async () => {
      await this.database.lock(NewsSource, id);
      // While its server was answering, the source may have been deleted or given another address.
      const source = await this.sources.findOneBy({ id, urlKey: urlKeyOf(url) });
      if (!source) return 0;
      await this.polls.succeeded(id, feed);
      if (!feed) return 0;
      await this.keepUpWith(source, feed);
      return this.store.takeIn(id, feed.entries);
    });
  }

  private async keepUpWith(source: NewsSource, { title, url, siteUrl }: FetchedFeed): Promise<void> {
    if (title && source.isUntitled) await this.sources.update(source.id, { title, isUntitled: false });
    if (siteUrl && siteUrl !== source.siteUrl) await this.sources.update(source.id, { siteUrl });
    const urlKey = urlKeyOf(url);
    if (urlKey === source.urlKey || (await this.sources.existsBy({ urlKey }))) return;
    await this.sources.update(source.id, { url, urlKey, formerUrlKey: source.formerUrlKey ?? source.urlKey });
  }

  private async refusingDuplicates<Result>(work: () => Promise<Result>): Promise<Result> {
    try {
      return await this.database.atomically(work);
    } catch (error) {
      if (isDuplicate(error)) refuse('url', phrase('This feed is among the sources already.'));
      throw error;
    }
  }
}
