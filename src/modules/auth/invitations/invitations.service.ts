import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, MoreThan, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  Database,
  DAY,
  Every,
  found,
  fromNow,
  Outbox,
  phrase,
  Refusal,
  refuse,
  Settings,
  type Viewer,
} from '../../../framework';
import { Audit } from '../audit.service';
import { invitationsPath } from '../auth.paths';
import { takesInvitations } from '../auth.policy';
import { Invitation } from '../entities/invitation.entity';
import { loginKey, type Member } from '../entities/member.entity';
import type { InvitationForm } from '../forms/invitation.form';
import type { NewAccountForm } from '../forms/registration.form';
import { Members } from '../members.service';
import { LinkExpired } from '../one-time-links.service';
import { Passwords } from '../passwords.service';
import { Registrations } from '../registration/registrations.service';
import { hashOfToken, newToken } from '../token';

export const DAYS_INVITED = 14;

@Injectable()
export class Invitations {
  constructor(
    private readonly database: Database,
    private readonly settings: Settings,
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly registrations: Registrations,
    private readonly outbox: Outbox,
    @InjectRepository(Invitation) private readonly invitations: Repository<Invitation>,
  ) {}

  open(): SelectQueryBuilder<Invitation> {
    return this.invitations
      .createQueryBuilder('invitation')
      .where({ expiresAt: MoreThan(new Date()) })
      .orderBy('invitation.id', 'DESC');
  }

  /** Mails the link if there is an address. Otherwise it gives the link's token, this once. */
  async invite(inviter: Member, { email, note }: InvitationForm): Promise<string | undefined> {
    if (!takesInvitations(this.settings))
      throw new Refusal(phrase('Registration is closed, so an invitation would not work.'), { status: 409 });
    if (email && (await this.members.findByLogin(email))?.confirmedAt)
      refuse('email', phrase('That address has an account already.'));
    const [token, expiresAt] = [newToken(), fromNow(DAYS_INVITED * DAY)];
    await this.audit.record(
      inviter,
      { what: phrase('made an invitation'), path: invitationsPath() },
      async () => {
        await this.invitations.insert({
          hash: hashOfToken(token),
          inviterId: inviter.id,
          email,
          note,
          expiresAt,
        });
        const data = { inviter: inviter.displayName, token, days: DAYS_INVITED };
        if (email) await this.outbox.send({ to: email, template: 'invitation', data });
      },
    );
    return email ? undefined : token;
  }

  async withdraw(by: Member, id: number): Promise<void> {
    await this.audit.record(
      by,
      { what: phrase('withdrew an invitation'), path: invitationsPath() },
      async () => {
        await this.invitations.remove(found(await this.invitations.findOneBy({ id })));
      },
    );
  }

  /** Looks without using it up. */
  async find(token = ''): Promise<Invitation | null> {
    if (!takesInvitations(this.settings)) return null;
    return this.open()
      .andWhere({ hash: hashOfToken(token) })
      .getOne();
  }

  /** The address that the invitation was mailed to needs no other confirmation. */
  async accept(
    { language }: Viewer,
    invitation: Invitation,
    { username, email, password }: NewAccountForm,
  ): Promise<{ isConfirmed: boolean }> {
    const passwordHash = await this.passwords.hash(password);
    const confirmedAt = loginKey(invitation.email) === loginKey(email) ? new Date() : null;
    return this.database.atomically(async () => {
      const outcome = await this.registrations.enrol({
        username,
        email,
        language,
        passwordHash,
        confirmedAt,
      });
      // Of two uses at once, only one deletes the row.
      if (outcome.isNew && !(await this.invitations.delete(invitation.id)).affected) throw new LinkExpired();
      return outcome;
    });
  }

  @Every({ minutes: 60 })
  async forgetExpired(): Promise<void> {
    await this.invitations.delete({ expiresAt: LessThan(new Date()) });
  }
}
