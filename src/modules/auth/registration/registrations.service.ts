import { Injectable } from '@nestjs/common';
import { LessThan } from 'typeorm';
import {
  ago,
  Database,
  DAY,
  Every,
  Job,
  Jobs,
  Outbox,
  Performs,
  phrase,
  RateLimits,
  Refusal,
  type Viewer,
} from '../../../framework';
import { Addresses } from '../account/addresses.service';
import { MAILS_TO_ONE_ADDRESS } from '../auth.policy';
import { loginKey, type Member } from '../entities/member.entity';
import type { NewAccountForm } from '../forms/registration.form';
import { Members, type NewMember } from '../members.service';
import { MemberNames } from '../names/member-names.service';
import { OneTimeLinks } from '../one-time-links.service';
import { Passwords } from '../passwords.service';
import { UnconfirmedAccounts } from './unconfirmed-accounts.service';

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
    private readonly addresses: Addresses,
    private readonly unconfirmed: UnconfirmedAccounts,
  ) {}

  async register({ language }: Viewer, { username, email, password }: NewAccountForm): Promise<void> {
    await this.enrol({ username, email, language, passwordHash: await this.passwords.hash(password) });
  }

  /** An address that already has an account gets the same answer, and a mail that says so. */
  enrol(details: NewMember): Promise<{ isNew: boolean; isConfirmed: boolean }> {
    const { username, email, confirmedAt } = details;
    return this.database.atomically(async () => {
      // An address that was never confirmed is not reserved by having been typed.
      await this.unconfirmed.discard({ emailKey: loginKey(email) });
      await this.names.requireFree(username);
      const isNew = !(await this.members.findByLogin(email));
      if (isNew) await this.members.create(details);
      const isConfirmed = isNew && Boolean(confirmedAt);
      if (!isConfirmed) await this.sendGreeting(email);
      return { isNew, isConfirmed };
    });
  }

  /** As at joining, an address that has an account gets the same answer. */
  async correctAddress({ id, confirmedAt }: Member, email: string): Promise<void> {
    if (confirmedAt)
      throw new Refusal(phrase('That account is confirmed. Sign in, and change its address under Account.'));
    await this.database.atomically(async () => {
      await this.links.revokeAllOf(id);
      if (!(await this.members.findByLogin(email))?.confirmedAt) await this.addresses.change(id, email);
      await this.sendGreeting(email);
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
        data: {
          username: member.username,
          token,
          isPasswordless: await this.members.hasPasswordless({ id: member.id }),
        },
      });
    });
  }

  @Every({ minutes: 60 })
  async releaseUnconfirmedNames(): Promise<void> {
    await this.unconfirmed.discard({ createdAt: LessThan(ago(UNCONFIRMED_KEPT_FOR)) });
  }
}
