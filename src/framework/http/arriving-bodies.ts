import { Injectable } from '@nestjs/common';
import type { Request } from 'express';
import { Refusal } from '../forms/refusal';
import { phrase } from '../i18n/phrase';
import { MEGABYTE } from '../storage/megabytes';
import { MAX_BODY_MEGABYTES } from './failure';

const MAX_SILENCE_MS = 20_000;
const MAX_HELD_BYTES = 24 * MEGABYTE;

interface Arrival {
  bytes: number;
  cutOff(): void;
}

/** Keeps senders who never finish a request from filling the memory, and from holding their share of it for long. */
@Injectable()
export class ArrivingBodies {
  /** Oldest first. */
  private readonly held = new Set<Arrival>();
  private heldBytes = 0;

  /** `read` must start on the body at once. One that it writes to disk is only watched for silence. */
  async receive(request: Request, read: () => Promise<unknown>, { isHeld = true } = {}): Promise<void> {
    if (request.complete) {
      await read();
      return;
    }
    const arrival: Arrival = { bytes: 0, cutOff: () => undefined };
    const cutOff = new Promise<never>((_resolve, reject) => (arrival.cutOff = () => reject(tooSlow())));
    const silence = setTimeout(() => arrival.cutOff(), MAX_SILENCE_MS);
    const count = ({ length }: Buffer): void => {
      silence.refresh();
      // A few packed bytes may stand for a whole body.
      const packed = request.headers['content-encoding'] && MAX_BODY_MEGABYTES * MEGABYTE - arrival.bytes;
      if (this.held.has(arrival)) this.hold(arrival, typeof packed === 'number' ? packed : length);
    };
    if (isHeld) this.held.add(arrival);
    const reading = read();
    request.on('data', count);
    try {
      await Promise.race([reading, cutOff]);
    } finally {
      clearTimeout(silence);
      request.off('data', count);
      this.forget(arrival);
    }
  }

  private hold(arrival: Arrival, bytes: number): void {
    arrival.bytes += bytes;
    this.heldBytes += bytes;
    for (const oldest of this.held) {
      if (this.heldBytes <= MAX_HELD_BYTES) return;
      this.forget(oldest);
      oldest.cutOff();
    }
  }

  private forget(arrival: Arrival): void {
    if (this.held.delete(arrival)) this.heldBytes -= arrival.bytes;
  }
}

function tooSlow(): Refusal {
  const refusal = new Refusal(phrase('This took too long to arrive. Go back, and send it again.'), {
    status: 408,
  });
  refusal.headers.connection = 'close';
  return refusal;
}
