import { type SessionData, Store } from 'express-session';
import type { Sessions } from './sessions.service';

type Done<Result = void> = (error: unknown, result?: Result) => void;

function report<Result>(work: Promise<Result>, done?: Done<Result>): void {
  work.then((result) => done?.(null, result), done ?? (() => undefined));
}

/** Fits `Sessions` to express-session's callbacks. */
export class SessionStore extends Store {
  constructor(private readonly sessions: Sessions) {
    super();
  }

  get(id: string, done: Done<SessionData | undefined>): void {
    report(this.sessions.load(id), done);
  }

  set(id: string, data: SessionData, done?: Done): void {
    report(this.sessions.store(id, data), done);
  }

  destroy(id: string, done?: Done): void {
    report(this.sessions.end(id), done);
  }
}
