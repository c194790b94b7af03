import { randomUUID } from 'node:crypto';
import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { type ContentRef, ContentRegistry, Job, Jobs, Outbox, Performs } from '../../framework';
import { type Member, MemberContent, Members } from '../auth';
import { Barriers } from './barriers.service';
import { Notification } from './entities/notification.entity';
import { headlineOf, naming, type WritingKind } from './headlines';
import { unsubscribePath } from './notifications.paths';
import { Preferences } from './preferences.service';
import { UnsubscribeTokens } from './unsubscribe-tokens.service';

interface Due {
  mailId: string;
  memberId: number;
  kind: WritingKind;
  item: ContentRef;
}

interface Letter {
  mailId: string;
  kind: string;
  template: string;
  data: object;
}

const MAIL = new Job<Due>('notifications.mail');
const MAIL_NEWS = new Job<{ mailId: string; id: number }>('notifications.mail-news');

/** The mail is written when it leaves, so one that waited for the mail server never quotes what was hidden since. */
@Injectable()
export class NotificationMail {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly members: Members,
    private readonly profiles: MemberContent,
    private readonly barriers: Barriers,
    private readonly preferences: Preferences,
    private readonly tokens: UnsubscribeTokens,
    private readonly jobs: Jobs,
    private readonly outbox: Outbox,
    @InjectRepository(Notification) private readonly notifications: Repository<Notification>,
  ) {}

  async queue(memberId: number, kind: WritingKind, item: ContentRef): Promise<void> {
    await this.jobs.add(MAIL, { mailId: randomUUID(), memberId, kind, item });
  }

  async queueNews({ id }: Notification): Promise<void> {
    await this.jobs.add(MAIL_NEWS, { mailId: randomUUID(), id });
  }

  @Performs(MAIL)
  async send({ mailId, memberId, kind, item: ref }: Due): Promise<void> {
    const [member, type] = [await this.readerOf(memberId, kind), this.registry.typeNamed(ref.type)];
    if (!type || !member) return;
    const found = await type.listedFor(member).andWhereInIds(ref.id).getOne();
    const item = found && type.contentOf(found);
    if (!item || (await this.barriers.around(item.author?.id)).has(memberId)) return;
    const data = { headline: headlineOf(kind, item), item };
    await this.post(member, { mailId, kind, template: 'notification', data });
  }

  @Performs(MAIL_NEWS)
  async sendNews({ mailId, id }: (typeof MAIL_NEWS)['payload']): Promise<void> {
    const news = await this.notifications.findOneBy({ id });
    if (!news?.notice || news.kind === 'notice') return;
    const { kind, notice } = news;
    const [member, sender] = [await this.readerOf(news.memberId, kind), await this.members.find(news.itemId)];
    if (!member || !sender) return;
    const data = { message: naming(this.profiles.describe(sender), notice.message), path: notice.path };
    await this.post(member, { mailId, kind, template: 'member-news', data });
  }

  private async readerOf(memberId: number, kind: string): Promise<Member | undefined> {
    const member = await this.members.find(memberId);
    if (!member || member.isSuspended) return undefined;
    return (await this.preferences.of(memberId)).byMail.includes(kind) ? member : undefined;
  }

  private async post(reader: Member, { mailId, kind, template, data }: Letter): Promise<void> {
    const stopPath = unsubscribePath(this.tokens.tokenFor(reader, kind));
    await this.outbox.sendNow(
      { to: reader.email, reader, template, data: { ...data, stopPath }, unsubscribePath: stopPath },
      mailId,
    );
  }
}
