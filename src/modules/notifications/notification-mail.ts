import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { type ContentRef, ContentRegistry, Job, Jobs, Outbox, Performs } from '../../framework';
import { Members } from '../auth';
import { headlineOf, type Kind } from './kinds';
import { unsubscribePath } from './notifications.paths';
import { Preferences } from './preferences';
import { UnsubscribeTokens } from './unsubscribe-tokens';

interface Due {
  mailId: string;
  memberId: number;
  kind: Kind;
  item: ContentRef;
}

const MAIL = new Job<Due>('notifications.mail');

/** The mail is written when it leaves, so one that waited for the mail server never quotes what was hidden since. */
@Injectable()
export class NotificationMail {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly members: Members,
    private readonly preferences: Preferences,
    private readonly tokens: UnsubscribeTokens,
    private readonly jobs: Jobs,
    private readonly outbox: Outbox,
  ) {}

  async queue(memberId: number, kind: Kind, item: ContentRef): Promise<void> {
    await this.jobs.add(MAIL, { mailId: randomUUID(), memberId, kind, item });
  }

  @Performs(MAIL)
  async send({ mailId, memberId, kind, item: ref }: Due): Promise<void> {
    const [member, type] = [await this.members.find(memberId), this.registry.typeNamed(ref.type)];
    if (!type || !member || member.isSuspended) return;
    if (!(await this.preferences.of(memberId)).byMail.includes(kind)) return;
    const item = await type.listedFor(member).andWhereInIds(ref.id).getOne();
    if (!item) return;
    const path = unsubscribePath(this.tokens.tokenFor(member, kind));
    const content = type.contentOf(item);
    const data = { headline: headlineOf(kind, content), item: content, stopPath: path };
    await this.outbox.sendNow(
      { to: member.email, reader: member, template: 'notification', data, unsubscribePath: path },
      mailId,
    );
  }
}
