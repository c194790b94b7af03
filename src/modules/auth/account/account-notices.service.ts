import { Injectable } from '@nestjs/common';
import { Database, Log, Outbox, type Phrase } from '../../../framework';
import { english } from '../../../framework/i18n';
import type { Member } from '../entities/member.entity';

/** Tells a member, and the log, of what happens to the ways into their account. They cannot turn this mail off. */
@Injectable()
export class AccountNotices {
  constructor(
    private readonly database: Database,
    private readonly outbox: Outbox,
    private readonly log: Log,
  ) {}

  /** `what` is also the subject. Only `detail` may hold an address or a name, as it stays out of the log. */
  send(member: Member, what: Phrase, detail?: Phrase): Promise<void> {
    return this.deliver('account-notice', member, what, { detail });
  }

  /** To an address that the account no longer has, where a password reset would lead nowhere. */
  sendLast(
    member: Member,
    what: Phrase,
    more: { detail?: Phrase; takeBackToken?: string } = {},
  ): Promise<void> {
    return this.deliver('last-account-notice', member, what, more);
  }

  private async deliver(template: string, member: Member, what: Phrase, more: object): Promise<void> {
    const data = { ...more, username: member.username, what, at: new Date() };
    await this.outbox.send({ to: member.email, template, data, reader: member });
    this.database.afterCommit(() =>
      this.log.info({ member: member.id, what: english.t(what) }, 'Account notice'),
    );
  }
}
