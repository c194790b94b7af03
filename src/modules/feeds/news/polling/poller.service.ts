import { Injectable } from '@nestjs/common';
import {
  Database,
  Every,
  Job,
  Jobs,
  Log,
  Performs,
  type Phrase,
  phrase,
  Settings,
} from '../../../../framework';
import { messageOf } from '../../../../framework/config';
import type { NewsSource } from '../../entities/news-source.entity';
import { Sources } from '../sources/sources.service';
import { FeedFailure, FeedFetcher } from './feed-fetcher.service';
import { PollLog } from './poll-log.service';

const POLL = new Job<{ sourceIds: number[] }>('news.poll');
// One job polls them side by side. A job for each would let a few slow sources hold up the mail.
const SOURCES_AT_ONCE = 16;

export interface PollResult {
  added: number;
  problem?: Phrase;
}

interface Round {
  stopping?: AbortSignal;
  onResult?: (source: NewsSource, result: PollResult) => void;
}

@Injectable()
export class Poller {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly jobs: Jobs,
    private readonly log: Log,
    private readonly sources: Sources,
    private readonly fetcher: FeedFetcher,
    private readonly polls: PollLog,
  ) {}

  @Every({ minutes: 1 })
  async queueDue(): Promise<void> {
    await this.settings.refresh();
    if (!this.settings.isOn('news')) return;
    await this.database.atomically(async () => {
      const sourceIds = await this.polls.claimDue();
      if (sourceIds.length > 0) await this.jobs.add(POLL, { sourceIds });
    });
  }

  @Performs(POLL)
  async perform({ sourceIds }: { sourceIds: number[] }, stopping: AbortSignal): Promise<void> {
    const active = new Map((await this.sources.active()).map((source) => [source.id, source]));
    await this.pollAll(
      sourceIds.flatMap((id) => active.get(id) ?? []),
      { stopping },
    );
  }

  async pollAll(sources: NewsSource[], { stopping, onResult }: Round): Promise<void> {
    const waiting = [...sources];
    const work = async (): Promise<void> => {
      for (let source = waiting.shift(); source && !stopping?.aborted; source = waiting.shift()) {
        const result = await this.poll(source, stopping);
        onResult?.(source, result);
      }
    };
    await Promise.all(Array.from({ length: SOURCES_AT_ONCE }, work));
    stopping?.throwIfAborted();
  }

  /** Whatever goes wrong with a source is recorded for that source, and is not thrown. */
  async poll(source: NewsSource, stopping?: AbortSignal): Promise<PollResult> {
    const state = await this.polls.of(source.id);
    if (!state) return { added: 0 };
    if (state.notBefore && state.notBefore > new Date())
      return { added: 0, problem: phrase('The server has asked for a pause, which is not over yet.') };
    let failure: FeedFailure;
    try {
      const feed = await this.fetcher.fetch(source.url, state, stopping);
      if (!(feed instanceof FeedFailure)) return { added: await this.sources.takeIn(source, feed) };
      failure = feed;
    } catch (error) {
      if (stopping?.aborted) return { added: 0 };
      this.log.error({ err: error, source: source.id }, 'A news source could not be polled');
      failure = new FeedFailure(phrase('The poll stopped: {cause}', { cause: messageOf(error) }));
    }
    await this.polls.failed(state, failure);
    return { added: 0, problem: failure.problem };
  }
}
