import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, IsNull, Not, Repository } from 'typeorm';
import { ago, Database, HOUR, type Phrase, type Viewer } from '../../framework';
import { MemberContent } from '../auth';
import { Barriers } from './barriers.service';
import { Notification } from './entities/notification.entity';
import { Inbox } from './inbox.service';
import { NotificationKinds } from './notification-kinds.service';
import { NotificationMail } from './notification-mail.service';
import { Preferences } from './preferences.service';

export interface News {
  /** The name of a `NotificationKind`. */
  kind: string;
  /** Whose doing it is. `{name}` in the message stands for them. A reminder has none. */
  fromId?: number;
  /** What it is about, such as `deal 12`. A member keeps only the latest news of a subject. */
  subject: string;
  message: Phrase;
  path: string;
}

/** Tells members of what is no writing, such as a friend request. */
@Injectable()
export class Notifier {
  constructor(
    private readonly database: Database,
    private readonly profiles: MemberContent,
    private readonly barriers: Barriers,
    private readonly kinds: NotificationKinds,
    private readonly preferences: Preferences,
    private readonly inbox: Inbox,
    private readonly mail: NotificationMail,
    @InjectRepository(Notification) private readonly notifications: Repository<Notification>,
  ) {}

  async tell(memberIds: number[], news: News): Promise<void> {
    if (!this.kinds.named(news.kind))
      throw new Error(`No module provides the notification kind ${news.kind}`);
    await this.database.atomically(async () => {
      const shutOut = await this.barriers.around(news.fromId);
      const preferencesOf = await this.preferences.load(memberIds);
      for (const memberId of memberIds.filter((id) => !shutOut.has(id))) {
        const { onSite, byMail } = preferencesOf(memberId);
        const [isOnSite, isByMail] = [onSite.includes(news.kind), byMail.includes(news.kind)];
        if (!(isOnSite || isByMail) || (await this.wasJustTold(memberId, news))) continue;
        const notification = await this.replace(memberId, news, isOnSite);
        if (isByMail) await this.mail.queueNews(notification);
      }
    });
  }

  /** The member has acted on the subject, so they know of it. */
  async markRead(memberId: number, subject: string): Promise<void> {
    await this.notifications.update({ subject, memberId }, { isRead: true });
  }

  /** The viewer has opened the page at this path, and so has seen the news that leads there. */
  markSeen(viewer: Viewer, path: string): Promise<void> {
    return this.inbox.markNewsSeen(viewer, this.profiles.name, path);
  }

  /** For news that is no longer true. Mail that has not left yet never will. */
  async retract(subjects: string[]): Promise<void> {
    await this.notifications.delete({ subject: In(subjects) });
  }

  /** For news that these members may no longer know of. */
  async retractFrom(memberIds: number[], subject: string): Promise<void> {
    await this.notifications.delete({ subject, memberId: In(memberIds) });
  }

  async retractBetween(oneId: number, otherId: number): Promise<void> {
    const news = { itemType: this.profiles.name, subject: Not(IsNull()) };
    await this.notifications.delete({ ...news, memberId: oneId, itemId: otherId });
    await this.notifications.delete({ ...news, memberId: otherId, itemId: oneId });
  }

  /** Five messages in a row make one mail. */
  private async wasJustTold(memberId: number, { subject, message }: News): Promise<boolean> {
    const last = await this.notifications.findOneBy({ subject, memberId, isRead: false });
    return !!last && last.notice?.message.text === message.text && last.createdAt > ago(HOUR);
  }

  private async replace(memberId: number, news: News, isOnSite: boolean): Promise<Notification> {
    const { kind, fromId, subject, message, path } = news;
    const about = { itemType: this.profiles.name, itemId: fromId ?? memberId };
    await this.notifications.delete({ subject, memberId });
    return this.notifications.save(
      this.notifications.create({ ...about, memberId, kind, subject, isOnSite, notice: { message, path } }),
    );
  }
}
