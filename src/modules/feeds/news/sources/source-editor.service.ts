import { Injectable } from '@nestjs/common';
import { Database, found } from '../../../../framework';
import type { NewsSource } from '../../entities/news-source.entity';
import type { SourceForm } from '../../forms/source.form';
import { FeedFailure, FeedFetcher } from '../polling/feed-fetcher.service';
import { ItemStore } from '../polling/item-store.service';
import { PollLog } from '../polling/poll-log.service';
import { feedAddressOf } from '../reading/tidy';
import { Sources } from './sources.service';

/** Saves a source. A new address is read at once, which shows whether it is the same feed with the same items. */
@Injectable()
export class SourceEditor {
  constructor(
    private readonly database: Database,
    private readonly sources: Sources,
    private readonly fetcher: FeedFetcher,
    private readonly store: ItemStore,
    private readonly polls: PollLog,
  ) {}

  async save(source: NewsSource, form: SourceForm): Promise<{ isAnotherFeed: boolean }> {
    const url = feedAddressOf(form.url) ?? source.url;
    if (url === source.url) {
      await this.sources.revise(source, form);
      return { isAnotherFeed: false };
    }
    const answer = await this.fetcher.discover(url);
    const feed = answer instanceof FeedFailure ? undefined : answer;
    return this.database.atomically(async () => {
      await this.sources.revise(source, { ...form, url: feed?.url ?? url });
      const isAnotherFeed = !feed || !(await this.store.hasAnyOf(source.id, feed.entries));
      if (isAnotherFeed) await this.sources.forgetFeed(source);
      if (answer instanceof FeedFailure)
        await this.polls.failed(found(await this.polls.of(source.id)), answer);
      else if (!form.isPaused) await this.sources.takeIn(await this.sources.find(source.id), answer);
      return { isAnotherFeed };
    });
  }
}
