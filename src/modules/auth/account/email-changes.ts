import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { IsNull, Repository } from 'typeorm';
import { Database, Events, isDuplicate, Outbox, phrase, refuse } from '../../../framework';
import { EmailChanged } from '../auth.extensions';
import { loginKey, Member } from '../entities/member.entity';
import type { EmailChangeForm } from '../forms/account.forms';
import { OneTimeLinks } from '../one-time-links';
import { Passwords } from '../passwords';
import { AccountNotices } from './account-notices';

@Injectable()
export class EmailChanges {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly passwords: Passwords,
    private readonly links: OneTimeLinks,
    private readonly outbox: Outbox,
    private readonly notices: AccountNotices,
    @InjectRepository(Member) private readonly members: Repository<Member>,
  ) {}

  /** The old address stays until the new one is confirmed. Only that address's owner learns whether it is taken. */
  async ask(member: Member, { email, currentPassword }: EmailChangeForm): Promise<void> {
    await this.passwords.reconfirm(member, currentPassword);
    if (email === member.email) refuse('email', phrase('That is your address already.'));
    await this.database.atomically(async () => {
      await this.links.revoke(['change-email'], member.id);
      const token = await this.links.issue('change-email', { id: member.id, email });
      await this.outbox.send({
        to: email,
        reader: member,
        template: 'confirm-email',
        data: { username: member.username, token },
      });
    });
  }

  async confirm(token?: string): Promise<void> {
    await this.database.atomically(async () => {
      const { memberId, email } = await this.links.use('change-email', token);
      const before = await this.members.findOneByOrFail({ id: memberId });
      const emailKey = loginKey(email);
      await this.members.delete({ emailKey, confirmedAt: IsNull() });
      await this.members.update(memberId, { email, emailKey }).catch((error: unknown) => {
        if (isDuplicate(error)) refuse('email', phrase('Another account has that address.'));
        throw error;
      });
      // A reset link in the old mailbox must not open the account any more.
      await this.links.revoke(['reset'], memberId);
      await this.events.announce(new EmailChanged(memberId, before.email, email));
      await this.notices.send(
        before,
        phrase('Your e-mail address was changed'),
        phrase('From now on, mail from this site goes to {email}.', { email }),
      );
    });
  }
}
