import { createHash } from 'node:crypto';
import { setTimeout as sleep } from 'node:timers/promises';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { LRUCache } from 'lru-cache';
import { viewerOf } from '../access/viewer';
import { Secret } from '../config/secret';
import { Redirect, type Reply } from '../http/reply';
import { fieldOf, fieldsOf } from '../http/request';
import { Redis } from '../redis/redis';

const REMEMBERED_MS = 30_000;

/** A form that is sent twice from one page with the same values is acted on once, and answered alike both times. */
@Injectable()
export class DoubleClicks {
  private readonly recent = new LRUCache<string, Promise<Reply>>({ max: 5000, ttl: REMEMBERED_MS });

  constructor(
    private readonly redis: Redis,
    private readonly secret: Secret,
  ) {}

  async once(request: Request, act: () => Promise<Reply>): Promise<Reply> {
    if (!fieldOf(request, '_once')) return act();
    const fingerprint = fingerprintOf(request);
    const earlier = this.recent.get(fingerprint);
    if (earlier) return earlier;
    const outcome = this.redis.client ? this.onceAmongMachines(fingerprint, act) : act();
    this.recent.set(fingerprint, outcome);
    // Only a redirect means that something was written. Anything else may be tried again.
    const reply = await outcome.catch(() => undefined);
    if (!(reply instanceof Redirect)) this.recent.delete(fingerprint);
    return outcome;
  }

  /** The key is empty while one machine acts, and then holds its answer. Sealed, as a flash may show a secret. */
  private async onceAmongMachines(fingerprint: string, act: () => Promise<Reply>): Promise<Reply> {
    const key = this.redis.keyFor(`click:${this.secret.sign('click', fingerprint)}`);
    while ((await this.redis.attempt((client) => client.set(key, '', 'PX', REMEMBERED_MS, 'NX'))) === null) {
      const answer = this.secret.unseal(
        'click',
        (await this.redis.attempt((client) => client.get(key))) ?? '',
      );
      if (answer) return Object.assign(new Redirect(''), answer);
      await sleep(50);
    }
    let reply: Reply | undefined;
    try {
      return (reply = await act());
    } finally {
      const answer = reply instanceof Redirect && this.secret.seal('click', reply);
      await this.redis.attempt<unknown>((client) =>
        answer ? client.set(key, answer, 'PX', REMEMBERED_MS) : client.del(key),
      );
    }
  }
}

/** Guests share cached pages, and so their `_once`; the address tells them apart. */
export function fingerprintOf(request: Request): string {
  const sender = viewerOf(request).id || request.ip;
  const parts = [
    sender,
    request.originalUrl,
    fieldsOf(request),
    request.file?.originalname,
    request.file?.size,
  ];
  return createHash('sha256').update(JSON.stringify(parts)).digest('base64');
}
