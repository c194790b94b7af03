import { type SessionData, Store } from 'express-session';
import type { Sessions } from './sessions.service';

type Done<Result = void> = (error: unknown, result?: Result) => void;

function report<Result>(work: Promise<Result>, done?: Done<Result>): void {
  work.then((result) => done?.(null, result), done ?? (() => undefined));
}

/** Fits `Sessions` to express-session's callbacks. */
export class SessionStore extends Store {
  private readonly saved = new WeakMap<SessionData, string>();

  constructor(private readonly sessions: Sessions) {
    super();
  }

  get(id: string, done: Done<SessionData | undefined>): void {
    report(this.sessions.load(id), done);
  }

  /**
   * express-session does not notice that a renewed session was saved, and saves it again after the answer has left.
   * That write could undo what the next request does, so it is passed over.
   */
  set(id: string, data: SessionData, done?: Done): void {
    // The cookie's age is worked out from the clock each time, and so may differ by a millisecond.
    const state = JSON.stringify({ ...data, cookie: Boolean(data.cookie.originalMaxAge) });
    if (this.saved.get(data) === state) return done?.(null);
    report(
      this.sessions.store(id, data).then(() => void this.saved.set(data, state)),
      done,
    );
  }

  destroy(id: string, done?: Done): void {
    report(this.sessions.end(id), done);
  }
}
