import { Injectable } from '@nestjs/common';
import { Database, Outbox, phrase, refuse } from '../../../framework';
import type { Member } from '../entities/member.entity';
import type { EmailChangeForm } from '../forms/account.form';
import { OneTimeLinks } from '../one-time-links.service';
import { Passwords } from '../passwords.service';
import { Registrations } from '../registration/registrations.service';
import { AccountNotices } from './account-notices.service';
import { Addresses } from './addresses.service';
import { PasswordChanges } from './password-changes.service';

const CHANGED = phrase('Your e-mail address was changed');

@Injectable()
export class EmailChanges {
  constructor(
    private readonly database: Database,
    private readonly addresses: Addresses,
    private readonly passwords: Passwords,
    private readonly passwordChanges: PasswordChanges,
    private readonly registrations: Registrations,
    private readonly links: OneTimeLinks,
    private readonly outbox: Outbox,
    private readonly notices: AccountNotices,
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
      const before = await this.addresses.change(memberId, email);
      // A reset link in the old mailbox must not open the account any more.
      await this.links.revoke(['reset'], memberId);
      await this.notices.sendLast(before, CHANGED, {
        detail: phrase('From now on, mail from this site goes to {email}.', { email }),
        takeBackToken: await this.links.issue('take-back-email', before),
      });
    });
  }

  /** Whoever made the change knew the password, so that is replaced too. */
  async takeBack(password: string, token?: string): Promise<void> {
    const passwordHash = await this.passwords.hash(password);
    await this.database.atomically(async () => {
      const link = await this.links.use('take-back-email', token);
      // Earlier links stay, or an intruder could change the address twice and cancel the owner's with their own.
      await this.links.revokeLaterThan(link);
      const before = await this.addresses.change(link.memberId, link.email);
      if (before.email !== link.email)
        await this.notices.sendLast(before, phrase('The change of your e-mail address was taken back'));
      await this.passwordChanges.replace(link.memberId, passwordHash);
    });
  }

  /** For an admin. The former address may be a stranger's, so it is given no way back and not told the new one. */
  async correct({ id }: Member, email: string): Promise<void> {
    await this.database.atomically(async () => {
      const before = await this.addresses.change(id, email);
      await this.links.revokeAllOf(id);
      await this.links.revoke(['take-back-email'], id);
      if (!before.confirmedAt) return this.registrations.sendGreeting(email);
      const what = phrase('An admin changed your e-mail address');
      await this.notices.sendLast(before, what);
      const detail = phrase('From now on, mail from this site goes to {email}.', { email });
      return this.notices.send(Object.assign(before, { email }), what, detail);
    });
  }
}
