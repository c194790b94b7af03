import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import type { SessionData } from 'express-session';
import { LessThan, MoreThan, Not, Repository } from 'typeorm';
import { ago, Database, DAY, Every, fromNow, MINUTE, QueryCache } from '../../../framework';
import { Session } from '../entities/session.entity';
import { hashOfToken } from '../token';

declare module 'express-session' {
  interface SessionData {
    passport?: { user?: number };
    device?: { userAgent: string; address: string };
    startedAt?: number;
  }
}

export const REMEMBERED_FOR = 14 * DAY;
const IDLE_LIMIT = DAY;
const LONGEST_LIFE = 30 * DAY;
// Reading a page should seldom cost a write.
const SEEN_PRECISION = 10 * MINUTE;

@Injectable()
export class Sessions {
  constructor(
    private readonly database: Database,
    private readonly cache: QueryCache,
    @InjectRepository(Session) private readonly sessions: Repository<Session>,
  ) {}

  async load(sessionId: string): Promise<SessionData | undefined> {
    const hash = hashOfToken(sessionId);
    const session = await this.cache.remember(`session ${hash}`, () => this.sessions.findOneBy({ hash }));
    if (!session || session.expiresAt <= new Date()) return undefined;
    if (session.lastSeenAt < ago(SEEN_PRECISION)) {
      const expiresAt = session.data.cookie.originalMaxAge ? session.expiresAt : renewedEndOf(session.data);
      await this.database.incidentally(() =>
        this.sessions.update(session.id, { lastSeenAt: new Date(), expiresAt }),
      );
    }
    // A copy, as express-session changes what it is given.
    return { ...session.data, cookie: { ...session.data.cookie }, passport: { ...session.data.passport } };
  }

  async store(sessionId: string, data: SessionData): Promise<void> {
    const [hash, memberId] = [hashOfToken(sessionId), data.passport?.user];
    if (!memberId) return this.end(sessionId);
    const fields = { data, lastSeenAt: new Date(), expiresAt: fromNow(data.cookie.maxAge ?? IDLE_LIMIT) };
    await this.sessions.upsert({ hash, memberId, ...fields }, ['hash']);
  }

  async end(sessionId: string): Promise<void> {
    const where = { hash: hashOfToken(sessionId) };
    if (await this.sessions.existsBy(where)) await this.sessions.delete(where);
  }

  of({ id }: { id: number }): Promise<Session[]> {
    return this.sessions.find({
      where: { memberId: id, expiresAt: MoreThan(new Date()) },
      order: { lastSeenAt: 'DESC' },
    });
  }

  async endOne(member: { id: number }, id: number): Promise<boolean> {
    return Boolean((await this.sessions.delete({ id, memberId: member.id })).affected);
  }

  async endAll({ id }: { id: number }, { except = '' }: { except?: string } = {}): Promise<void> {
    await this.sessions.delete({ memberId: id, hash: Not(hashOfToken(except)) });
  }

  @Every({ minutes: 60 })
  async forgetExpired(): Promise<void> {
    await this.sessions.delete({ expiresAt: LessThan(new Date()) });
  }
}

function renewedEndOf({ startedAt = Date.now() }: SessionData): Date {
  return new Date(Math.min(Date.now() + IDLE_LIMIT, startedAt + LONGEST_LIFE));
}
