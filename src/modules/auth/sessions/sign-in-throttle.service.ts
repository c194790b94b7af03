import { Injectable } from '@nestjs/common';
import { HOUR, type Limit, phrase, RateLimits } from '../../../framework';
import { type Backoff, GrowingDelays } from './growing-delays.service';

const ACCOUNT_FROM_ADDRESS: Limit = {
  times: 5,
  seconds: 60,
  message: phrase('After {times} failed sign-ins you have to wait a minute.'),
};
const FROM_ADDRESS: Limit = {
  times: 30,
  seconds: 3600,
  message: phrase(
    'There were {times} failed sign-ins from your address within an hour. Please try again later.',
  ),
};

const FOR_ACCOUNT: Backoff = {
  name: 'password',
  freeAttempts: 10,
  firstSeconds: 2,
  // Short enough that a stranger cannot keep the owner of an account out for long.
  maxSeconds: 60,
  forgottenAfter: HOUR,
  message: (count) =>
    phrase(
      'After so many failed sign-ins you have to wait {count} second.|After so many failed sign-ins you have to wait {count} seconds.',
      { count },
    ),
};

/** An attempt is counted before the password is checked, so that many at once cannot slip through. */
@Injectable()
export class SignInThrottle {
  constructor(
    private readonly limits: RateLimits,
    private readonly delays: GrowingDelays,
  ) {}

  async attempt(account: string, address: string): Promise<void> {
    // Whoever comes too early spends nothing of their address's allowance.
    await this.delays.requirePassed(FOR_ACCOUNT, account);
    await this.limits.spend(ACCOUNT_FROM_ADDRESS, `${account} ${address}`);
    await this.limits.spend(FROM_ADDRESS, address);
    await this.delays.attempt(FOR_ACCOUNT, account);
  }

  async succeeded(account: string, address: string): Promise<void> {
    await this.delays.clear(FOR_ACCOUNT, account);
    await this.limits.refund(ACCOUNT_FROM_ADDRESS, `${account} ${address}`);
    await this.limits.refund(FROM_ADDRESS, address);
  }
}
