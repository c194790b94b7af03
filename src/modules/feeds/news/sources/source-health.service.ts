import { Injectable } from '@nestjs/common';
import { QueryCache } from '../../../../framework';
import type { NewsSource } from '../../entities/news-source.entity';
import type { PollState } from '../../entities/poll-state.entity';
import { PollLog } from '../polling/poll-log.service';
import { Sources } from './sources.service';

export interface SourceWithHealth extends Pick<NewsSource, 'id' | 'title' | 'url' | 'folder' | 'isPaused'> {
  poll?: PollState;
  isFailing: boolean;
}

@Injectable()
export class SourceHealth {
  constructor(
    private readonly cache: QueryCache,
    private readonly sources: Sources,
    private readonly polls: PollLog,
  ) {}

  /** Those that fail come first. */
  async ofAll(): Promise<SourceWithHealth[]> {
    const polls = new Map((await this.polls.all()).map((poll) => [poll.sourceId, poll]));
    return (await this.sources.all())
      .map(({ id, title, url, folder, isPaused }) => {
        const poll = polls.get(id);
        return { id, title, url, folder, isPaused, poll, isFailing: !isPaused && Boolean(poll?.problem) };
      })
      .sort((a, b) => Number(b.isFailing) - Number(a.isFailing));
  }

  countFailing(): Promise<number> {
    return this.cache.remember(
      'failing news sources',
      async () => (await this.ofAll()).filter(({ isFailing }) => isFailing).length,
    );
  }
}
