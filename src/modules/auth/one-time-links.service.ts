import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThan, MoreThan, Not, Repository } from 'typeorm';
import { DAY, Every, fromNow, HOUR, MINUTE, phrase, Refusal } from '../../framework';
import { type LinkPurpose, OneTimeLink } from './entities/one-time-link.entity';
import { hashOfToken, newToken } from './token';

const LIFETIMES: Record<LinkPurpose, number> = {
  setup: DAY,
  confirm: DAY,
  'change-email': DAY,
  'take-back-email': 7 * DAY,
  reset: HOUR,
  suspended: 30 * MINUTE,
  'second-step': 10 * MINUTE,
  passkey: 10 * MINUTE,
  'new-passkey': 10 * MINUTE,
};

type UsedLink = OneTimeLink & { memberId: number };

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
    const token = newToken();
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

  async use(purpose: LinkPurpose, token?: string): Promise<UsedLink> {
    const link = await this.take(purpose, token);
    if (!link) throw new LinkExpired();
    return Object.assign(link, { memberId: link.memberId ?? 0 });
  }

  /** Uses it up, if it still works. */
  async take(purpose: LinkPurpose, token?: string): Promise<OneTimeLink | null> {
    const link = await this.peek(purpose, token);
    // Of two uses at once, only one deletes the row.
    return link && (await this.links.delete({ hash: link.hash })).affected ? link : null;
  }

  /**
   * Ends what someone began who may not be the member, and could otherwise finish later.
   * The way back from a changed address stays, since an intruder's next step is to change the password.
   */
  async revokeAllOf(memberId: number): Promise<void> {
    await this.links.delete({ memberId, purpose: Not('take-back-email') });
  }

  async revokeLaterThan({ purpose, memberId, expiresAt }: UsedLink): Promise<void> {
    await this.links.delete({ purpose, memberId, expiresAt: MoreThan(expiresAt) });
  }

  async revoke(purposes: LinkPurpose[], memberId?: number): Promise<void> {
    await this.links.delete({ purpose: In(purposes), ...(memberId && { memberId }) });
  }

  @Every({ minutes: 60 })
  async forgetExpired(): Promise<void> {
    await this.links.delete({ expiresAt: LessThan(new Date()) });
  }
}
