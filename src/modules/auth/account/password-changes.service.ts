import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { Database, Events, Job, Jobs, Outbox, Performs, phrase, RateLimits } from '../../../framework';
import { PasswordChanged } from '../auth.extensions';
import { MAILS_TO_ONE_ADDRESS } from '../auth.policy';
import { loginKey, Member } from '../entities/member.entity';
import type { PasswordChangeForm } from '../forms/account.form';
import { Members } from '../members.service';
import { OneTimeLinks } from '../one-time-links.service';
import { Passwords } from '../passwords.service';
import { Sessions } from '../sessions/sessions.service';
import { AccountNotices } from './account-notices.service';

// The job looks the address up, so the request takes as long whether or not it has an account.
const OFFER_RESET = new Job<{ email: string }>('auth.offer-reset');

@Injectable()
export class PasswordChanges {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly accounts: Members,
    private readonly passwords: Passwords,
    private readonly links: OneTimeLinks,
    private readonly sessions: Sessions,
    private readonly limits: RateLimits,
    private readonly jobs: Jobs,
    private readonly outbox: Outbox,
    private readonly notices: AccountNotices,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  async change(
    member: Member,
    { currentPassword, password }: PasswordChangeForm,
    ownSessionId: string,
  ): Promise<void> {
    await this.passwords.reconfirm(member, currentPassword);
    const passwordHash = await this.passwords.hash(password);
    await this.database.atomically(() => this.replace(member.id, passwordHash, ownSessionId));
  }

  async askForReset(email: string): Promise<void> {
    if (await this.limits.trySpend(MAILS_TO_ONE_ADDRESS, loginKey(email)))
      await this.jobs.add(OFFER_RESET, { email });
  }

  async reset(password: string, token?: string): Promise<void> {
    const passwordHash = await this.passwords.hash(password);
    await this.database.atomically(async () => {
      const { memberId } = await this.links.use('reset', token);
      await this.replace(memberId, passwordHash);
      // The link came by mail, which is all that a confirmation proves.
      await this.accounts.confirm(memberId);
    });
  }

  /** For whoever runs the server, and so needs no proof. */
  async overwrite({ id }: Member, password: string): Promise<void> {
    const passwordHash = await this.passwords.hash(password);
    await this.database.atomically(async () => {
      await this.replace(id, passwordHash);
      await this.accounts.confirm(id);
    });
  }

  @Performs(OFFER_RESET)
  async offerReset({ email }: { email: string }): Promise<void> {
    await this.database.atomically(async () => {
      const member = await this.members.findOneBy({ emailKey: loginKey(email) });
      if (!member) return;
      const token = await this.links.issue('reset', member);
      await this.outbox.send({
        to: member.email,
        reader: member,
        template: 'reset-password',
        data: { username: member.username, token },
      });
    });
  }

  /** Whoever knew the old password loses every way back in. */
  async replace(id: number, passwordHash: string, keptSessionId?: string): Promise<void> {
    await this.members.update(id, { passwordHash });
    await this.sessions.endAll({ id }, { except: keptSessionId });
    await this.links.revokeAllOf(id);
    await this.events.announce(new PasswordChanged(id));
    await this.notices.send(await this.members.findOneByOrFail({ id }), phrase('Your password was changed'));
  }
}
