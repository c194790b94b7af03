import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import { HttpClientError, phrase } from '../../../framework';
import type { Fetched } from '../../../framework/http-client';

const ATTEMPTS = 3;

/** A service's rate limit, in milliseconds. */
export interface Pace {
  service: string;
  between: number;
  /** The wait after a 429 that names none. */
  afterRefusal: number;
  /** Asked to wait longer than this, the call fails. */
  longestWait: number;
}

/** Spaces out the calls to each service, and tries again after a 429. */
@Injectable()
export class PacedCalls {
  private readonly nextTurns = new Map<Pace, number>();

  async make(pace: Pace, call: () => Promise<Fetched>, stopping?: AbortSignal): Promise<Fetched> {
    for (let attempt = 1; attempt <= ATTEMPTS; attempt++) {
      const turn = Math.max(Date.now(), this.nextTurns.get(pace) ?? 0);
      if (turn - Date.now() > pace.longestWait) break;
      this.nextTurns.set(pace, turn + pace.between);
      await this.waitUntil(turn, stopping);
      const answer = await call();
      if (answer.status !== 429) return answer;
      const allowedAt = answer.retryAt?.getTime() ?? Date.now() + pace.afterRefusal;
      this.nextTurns.set(pace, Math.max(allowedAt, this.nextTurns.get(pace) ?? 0));
    }
    throw new HttpClientError(
      phrase('{service} has had too many requests. Try again later.', { service: pace.service }),
    );
  }

  async waitUntil(time: number, signal?: AbortSignal): Promise<void> {
    if (time > Date.now()) await sleep(time - Date.now(), undefined, { signal });
  }
}
