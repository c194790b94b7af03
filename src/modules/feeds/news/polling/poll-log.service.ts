import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThanOrEqual, Repository } from 'typeorm';
import { DAY, fromNow, MINUTE, Settings } from '../../../../framework';
import { NewsSource } from '../../entities/news-source.entity';
import { PollState } from '../../entities/poll-state.entity';
import { NewsSettings } from '../news.settings';
import type { FeedFailure, FetchedFeed } from './feed-fetcher.service';

const LONGEST_BACK_OFF = DAY;
const LONGEST_RETRY_AFTER = 7 * DAY;
const NO_TROUBLE = { failures: 0, problem: null, notBefore: null };

/** Records how each poll went, and so decides when the next is due. */
@Injectable()
export class PollLog {
  constructor(
    private readonly settings: Settings,
    @InjectRepository(PollState) private readonly states: Repository<PollState>,
  ) {}

  async open(sourceId: number): Promise<void> {
    await this.states.insert(this.states.create({ sourceId }));
  }

  of(sourceId: number): Promise<PollState | null> {
    return this.states.findOneBy({ sourceId });
  }

  all(): Promise<PollState[]> {
    return this.states.find();
  }

  /** Each source that is due goes to one caller, however many processes ask. Those that work come first. */
  async claimDue(): Promise<number[]> {
    const due = { dueAt: LessThanOrEqual(new Date()) };
    const states = await this.states
      .createQueryBuilder('state')
      .innerJoin(NewsSource, 'source', 'source.id = state.sourceId AND source.isPaused = FALSE')
      .where(due)
      .orderBy('state.failures')
      .getMany();
    const claimed: number[] = [];
    for (const { sourceId } of states) {
      const { affected } = await this.states.update({ sourceId, ...due }, { dueAt: fromNow(this.interval) });
      if (affected) claimed.push(sourceId);
    }
    return claimed;
  }

  async succeeded(sourceId: number, feed?: FetchedFeed): Promise<void> {
    const times = { polledAt: new Date(), dueAt: fromNow(this.interval) };
    await this.states.update({ sourceId }, { ...NO_TROUBLE, ...times, ...feed?.validators });
  }

  async failed(state: PollState, { problem, answer }: FeedFailure): Promise<void> {
    const failures = state.failures + 1;
    const backOff = Math.min(this.interval * 2 ** failures, LONGEST_BACK_OFF);
    const asked = Math.min((answer?.retryAt?.getTime() ?? 0) - Date.now(), LONGEST_RETRY_AFTER);
    await this.states.update(
      { sourceId: state.sourceId },
      {
        failures,
        problem,
        polledAt: new Date(),
        notBefore: asked > 0 ? fromNow(asked) : null,
        dueAt: fromNow(Math.max(backOff, asked)),
      },
    );
  }

  /** For a source with another address, to which nothing that the old one said applies. */
  async startOver(sourceId: number): Promise<void> {
    await this.states.update(
      { sourceId },
      { ...NO_TROUBLE, etag: null, lastModified: null, polledAt: null, dueAt: new Date() },
    );
  }

  private get interval(): number {
    return this.settings.of(NewsSettings).minutesBetweenPolls * MINUTE;
  }
}
