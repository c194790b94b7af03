import { Injectable } from '@nestjs/common';
import { RateLimiterMemory, RateLimiterRes } from 'rate-limiter-flexible';
import { Refusal } from '../forms/refusal';
import type { Phrase } from '../i18n/phrase';

export interface Limit {
  times: number;
  seconds: number;
  /** Names the limit to whoever passes it. */
  message: Phrase;
}

export class RateLimited extends Refusal {
  constructor(message: Phrase, retryAfterSeconds: number) {
    super(message, { status: 429 });
    this.headers['retry-after'] = String(retryAfterSeconds);
  }
}

@Injectable()
export class RateLimits {
  private readonly limiters = new Map<Limit, RateLimiterMemory>();

  async spend(limit: Limit, key: string): Promise<void> {
    try {
      await this.limiterFor(limit).consume(key);
    } catch (outcome) {
      if (!(outcome instanceof RateLimiterRes)) throw outcome;
      await this.refund(limit, key);
      throw new RateLimited(limit.message, Math.ceil(outcome.msBeforeNext / 1000));
    }
  }

  /** For a limit that must not be revealed. */
  async trySpend(limit: Limit, key: string): Promise<boolean> {
    return (await this.limiterFor(limit).penalty(key)).consumedPoints <= limit.times;
  }

  async refund(limit: Limit, key: string): Promise<void> {
    const limiter = this.limiterFor(limit);
    if ((await limiter.get(key))?.consumedPoints) await limiter.reward(key);
  }

  private limiterFor(limit: Limit): RateLimiterMemory {
    const limiter =
      this.limiters.get(limit) ?? new RateLimiterMemory({ points: limit.times, duration: limit.seconds });
    this.limiters.set(limit, limiter);
    return limiter;
  }
}
