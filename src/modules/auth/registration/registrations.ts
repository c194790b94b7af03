import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, LessThan, Repository } from 'typeorm';
import {
  ago,
  Database,
  DAY,
  Every,
  Job,
  Jobs,
  Outbox,
  Performs,
  RateLimits,
  type Viewer,
} from '../../../framework';
import { MAILS_TO_ONE_ADDRESS } from '../auth.policy';
import { loginKey, Member } from '../entities/member.entity';
import type { NewAccountForm } from '../forms/registration.forms';
import { Members, type NewMember } from '../members';
import { MemberNames } from '../names/member-names';
import { OneTimeLinks } from '../one-time-links';
import { Passwords } from '../passwords';

// The job looks the address up, so the request takes as long whether or not it has an account.
const GREET = new Job<{ email: string }>('auth.greet');
const UNCONFIRMED_KEPT_FOR = 7 * DAY;

@Injectable()
export class Registrations {
  constructor(
    private readonly database: Database,
    private readonly members: Members,
    private readonly names: MemberNames,
    private readonly passwords: Passwords,
    private readonly links: OneTimeLinks,
    private readonly limits: RateLimits,
    private readonly jobs: Jobs,
    private readonly outbox: Outbox,
    @InjectRepository(Member) private readonly accounts: Repository<Member>,
  ) {}

  async register({ language }: Viewer, { username, email, password }: NewAccountForm): Promise<void> {
    await this.enrol({ username, email, language, passwordHash: await this.passwords.hash(password) });
  }

  /** An address that already has an account gets the same answer, and a mail that says so. */
  enrol(details: NewMember): Promise<{ isConfirmed: boolean }> {
    const { username, email, confirmedAt } = details;
    return this.database.atomically(async () => {
      // An address that was never confirmed is not reserved by having been typed.
      await this.accounts.delete({ emailKey: loginKey(email), confirmedAt: IsNull() });
      await this.names.requireFree(username);
      const isNew = !(await this.members.findByLogin(email));
      if (isNew) await this.members.create(details);
      const isConfirmed = isNew && Boolean(confirmedAt);
      if (!isConfirmed) await this.sendGreeting(email);
      return { isConfirmed };
    });
  }

  async sendGreeting(email: string): Promise<void> {
    if (await this.limits.trySpend(MAILS_TO_ONE_ADDRESS, loginKey(email)))
      await this.jobs.add(GREET, { email });
  }

  async confirm(token?: string): Promise<void> {
    await this.database.atomically(async () => {
      const { memberId } = await this.links.use('confirm', token);
      await this.admit(memberId);
    });
  }

  async admit(memberId: number): Promise<void> {
    await this.members.confirm(memberId);
    await this.links.revoke(['confirm'], memberId);
  }

  @Performs(GREET)
  async greet({ email }: { email: string }): Promise<void> {
    await this.database.atomically(async () => {
      const member = await this.members.findByLogin(email);
      if (!member) return;
      const token = member.confirmedAt ? undefined : await this.links.issue('confirm', member);
      const template = token ? 'confirm-account' : 'already-registered';
      await this.outbox.send({
        to: member.email,
        reader: member,
        template,
        data: { username: member.username, token },
      });
    });
  }

  @Every({ minutes: 60 })
  async releaseUnconfirmedNames(): Promise<void> {
    await this.accounts.delete({ confirmedAt: IsNull(), createdAt: LessThan(ago(UNCONFIRMED_KEPT_FOR)) });
  }
}
