import { Injectable } from '@nestjs/common';
import { LRUCache } from 'lru-cache';
import { HOUR, type Limit, phrase, RateLimited, RateLimits } from '../../../framework';

const ACCOUNT_FROM_ADDRESS: Limit = {
  times: 5,
  seconds: 60,
  message: phrase('After {times} failed sign-ins you have to wait a minute.', { times: 5 }),
};
const FROM_ADDRESS: Limit = {
  times: 30,
  seconds: 3600,
  message: phrase(
    'There were {times} failed sign-ins from your address within an hour. Please try again later.',
    { times: 30 },
  ),
};

const FAILURES_WITHOUT_DELAY = 10;
// Short enough that a stranger cannot keep the owner of an account out for long.
const MAX_DELAY_SECONDS = 60;

/** An attempt is counted before the password is checked, so that many at once cannot slip through. */
@Injectable()
export class SignInThrottle {
  private readonly failures = new LRUCache<string, { count: number; lastAt: number }>({
    max: 50_000,
    ttl: HOUR,
  });

  constructor(private readonly limits: RateLimits) {}

  async attempt(account: string, address: string): Promise<void> {
    this.requireDelayPassed(account);
    await this.limits.spend(ACCOUNT_FROM_ADDRESS, `${account} ${address}`);
    await this.limits.spend(FROM_ADDRESS, address);
    this.failures.set(account, { count: (this.failures.get(account)?.count ?? 0) + 1, lastAt: Date.now() });
  }

  async succeeded(account: string, address: string): Promise<void> {
    this.failures.delete(account);
    await this.limits.refund(ACCOUNT_FROM_ADDRESS, `${account} ${address}`);
    await this.limits.refund(FROM_ADDRESS, address);
  }

  private requireDelayPassed(account: string): void {
    const { count = 0, lastAt = 0 } = this.failures.get(account) ?? {};
    if (count < FAILURES_WITHOUT_DELAY) return;
    const delay = Math.min(2 ** (count - FAILURES_WITHOUT_DELAY + 1), MAX_DELAY_SECONDS);
    const seconds = Math.ceil(delay - (Date.now() - lastAt) / 1000);
    if (seconds <= 0) return;
    const message = phrase(
      'After so many failed sign-ins you have to wait {count} second.|After so many failed sign-ins you have to wait {count} seconds.',
      { count: seconds },
    );
    throw new RateLimited(message, seconds);
  }
}
