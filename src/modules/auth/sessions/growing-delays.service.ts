import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository } from 'typeorm';
import { ago, DAY, Every, isDuplicate, type Phrase } from '../../../framework';
import { RateLimited } from '../../../framework/access';
import { Secret } from '../../../framework/config';
import { FailedAttempts } from '../entities/failed-attempts.entity';

/** After `freeAttempts` wrong guesses the wait starts at `firstSeconds`, and doubles with each further one. */
export interface Backoff {
  name: string;
  freeAttempts: number;
  firstSeconds: number;
  maxSeconds: number;
  /** In milliseconds, and at most a day. */
  forgottenAfter: number;
  message: (seconds: number) => Phrase;
}

/** Slows down guesses at one account, from however many addresses and through however many processes. */
@Injectable()
export class GrowingDelays {
  constructor(
    private readonly secret: Secret,
    @InjectRepository(FailedAttempts) private readonly failures: Repository<FailedAttempts>,
  ) {}

  async requirePassed(backoff: Backoff, account: string): Promise<void> {
    requireWaitOver(backoff, await this.failures.findOneBy({ hash: this.hashOf(backoff, account) }));
  }

  /** Counts a guess as wrong before it is checked, so that many at once cannot slip through. Gives its number. */
  async attempt(backoff: Backoff, account: string): Promise<number> {
    const hash = this.hashOf(backoff, account);
    for (;;) {
      const earlier = await this.failures.findOneBy({ hash });
      requireWaitOver(backoff, earlier);
      const total = earlier && earlier.lastAt > ago(backoff.forgottenAfter) ? earlier.total + 1 : 1;
      if (await this.replace(earlier, { hash, total, lastAt: new Date() })) return total;
    }
  }

  async clear(backoff: Backoff, account: string): Promise<void> {
    await this.failures.delete({ hash: this.hashOf(backoff, account) });
  }

  @Every({ minutes: 60 })
  async forgetOld(): Promise<void> {
    await this.failures.delete({ lastAt: LessThan(ago(DAY)) });
  }

  /** False if another guess was counted since `earlier` was read. */
  private async replace(earlier: FailedAttempts | null, next: FailedAttempts): Promise<boolean> {
    const { hash, total, lastAt } = next;
    if (earlier) {
      const unchanged = { hash, total: earlier.total, lastAt: earlier.lastAt };
      return Boolean((await this.failures.update(unchanged, { total, lastAt })).affected);
    }
    try {
      await this.failures.insert(next);
      return true;
    } catch (error) {
      if (isDuplicate(error)) return false;
      throw error;
    }
  }

  private hashOf({ name }: Backoff, account: string): string {
    return this.secret.sign(`failed ${name}`, account);
  }
}

function requireWaitOver(backoff: Backoff, earlier: FailedAttempts | null): void {
  const { freeAttempts, firstSeconds, maxSeconds } = backoff;
  if (!earlier || earlier.total < freeAttempts) return;
  const delay = Math.min(firstSeconds * 2 ** (earlier.total - freeAttempts), maxSeconds);
  const seconds = Math.ceil(delay - (Date.now() - earlier.lastAt.getTime()) / 1000);
  if (seconds > 0) throw new RateLimited(backoff.message(seconds), seconds);
}
