import { createHash } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { LRUCache } from 'lru-cache';
import { viewerOf } from '../access/viewer';
import { Redirect, type Reply } from '../http/reply';
import { fieldOf, fieldsOf } from '../http/request';

/** A form that is sent twice from one page with the same values is acted on once, and answered alike both times. */
@Injectable()
export class DoubleClicks {
  private readonly recent = new LRUCache<string, Promise<Reply>>({ max: 5000, ttl: 30_000 });

  async once(request: Request, act: () => Promise<Reply>): Promise<Reply> {
    if (!fieldOf(request, '_once')) return act();
    const fingerprint = fingerprintOf(request);
    const earlier = this.recent.get(fingerprint);
    if (earlier) return earlier;
    const outcome = act();
    this.recent.set(fingerprint, outcome);
    // Only a redirect means that something was written. Anything else may be tried again.
    const reply = await outcome.catch(() => undefined);
    if (!(reply instanceof Redirect)) this.recent.delete(fingerprint);
    return outcome;
  }
}

// Guests share cached pages, and so their `_once`; the address tells them apart.
function fingerprintOf(request: Request): string {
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
