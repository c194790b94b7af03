import { Injectable } from '@nestjs/common';
import {
  type RateLimiterAbstract,
  RateLimiterMemory,
  RateLimiterRedis,
  RateLimiterRes,
} from 'rate-limiter-flexible';
import { digestOf } from '../cache/prepared-response';
import { Refusal } from '../forms/refusal';
import type { Phrase } from '../i18n/phrase';
import { Redis } from '../redis/redis';

/** How often something may be done, for `@Throttle` and `RateLimits`. */
export interface Limit {
  times: number;
  seconds: number;
  /** Names the limit to whoever passes it. Its `{times}` is filled in. */
  message: Phrase;
}

export class RateLimited extends Refusal {
  constructor(message: Phrase, retryAfterSeconds: number) {
    super(message, { status: 429 });
    this.headers['retry-after'] = String(retryAfterSeconds);
  }
}

/** Counts uses of a `Limit` by any key, across processes where there is Redis. */
@Injectable()
export class RateLimits {
  private readonly limiters = new Map<Limit, RateLimiterAbstract>();

  constructor(private readonly redis: Redis) {}

  async spend(limit: Limit, key: string): Promise<void> {
    try {
      await this.limiterFor(limit).consume(key);
    } catch (outcome) {
      if (!(outcome instanceof RateLimiterRes)) throw outcome;
      await this.refund(limit, key);
      const { text, values } = limit.message;
      throw new RateLimited(
        { text, values: { times: limit.times, ...values } },
        Math.ceil(outcome.msBeforeNext / 1000),
      );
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

  private limiterFor(limit: Limit): RateLimiterAbstract {
    const limiter = this.limiters.get(limit) ?? this.newLimiter(limit);
    this.limiters.set(limit, limiter);
    return limiter;
  }

  private newLimiter(limit: Limit): RateLimiterAbstract {
    const options = { points: limit.times, duration: limit.seconds };
    const own = new RateLimiterMemory(options);
    if (!this.redis.client) return own;
    return new RateLimiterRedis({
      ...options,
      storeClient: this.redis.client,
      keyPrefix: this.redis.keyFor(`limit:${digestOf(JSON.stringify(limit))}`),
      insuranceLimiter: own,
      rejectIfRedisNotReady: true,
    });
  }
}
