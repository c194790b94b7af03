import { randomBytes } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThan, MoreThan, Repository } from 'typeorm';
import { DAY, Every, fromNow, HOUR, phrase, Refusal } from '../../framework';
import { type LinkPurpose, OneTimeLink } from './entities/one-time-link.entity';
import { hashOfToken } from './token';

const LIFETIMES: Record<LinkPurpose, number> = { setup: DAY, confirm: DAY, 'change-email': DAY, reset: HOUR };

export class LinkExpired extends Refusal {
  constructor() {
    super(phrase('This link has expired or has been used. Please ask for a new one.'), { status: 410 });
  }
}

@Injectable()
export class OneTimeLinks {
  constructor(@InjectRepository(OneTimeLink) private readonly links: Repository<OneTimeLink>) {}

  /** Gives the token for the link. Only its hash is kept. */
  async issue(purpose: LinkPurpose, to?: { id: number; email: string }): Promise<string> {
    const token = randomBytes(20).toString('base64url');
    const expiresAt = fromNow(LIFETIMES[purpose]);
    await this.links.insert({
      hash: hashOfToken(token),
      purpose,
      memberId: to?.id ?? null,
      email: to?.email ?? '',
      expiresAt,
    });
    return token;
  }

  /** Looks without using it up, because mail scanners open links too. */
  peek(purpose: LinkPurpose, token = ''): Promise<OneTimeLink | null> {
    return this.links.findOneBy({ hash: hashOfToken(token), purpose, expiresAt: MoreThan(new Date()) });
  }

  async use(purpose: LinkPurpose, token?: string): Promise<{ memberId: number; email: string }> {
    const link = await this.peek(purpose, token);
    // Of two uses at once, only one deletes the row.
    if (!link || !(await this.links.delete({ hash: link.hash })).affected) throw new LinkExpired();
    return { memberId: link.memberId ?? 0, email: link.email };
  }

  async revoke(purposes: LinkPurpose[], memberId?: number): Promise<void> {
    await this.links.delete({ purpose: In(purposes), ...(memberId && { memberId }) });
  }

  @Every({ minutes: 60 })
  async forgetExpired(): Promise<void> {
    await this.links.delete({ expiresAt: LessThan(new Date()) });
  }
}
