import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, LessThan, Repository } from 'typeorm';
import {
  ago,
  ContentErased,
  ContentMerged,
  type ContentRef,
  Database,
  DAY,
  Every,
  insertMissing,
  OnEvent,
  Outbox,
  QueryCache,
  type Viewer,
} from '../../framework';
import { itemColumnsOf } from '../../framework/content';
import { MemberContent, Members } from '../auth';
import { type Notice, Notification } from './entities/notification.entity';
import { Inbox, inboxesOf } from './inbox.service';
import { NotificationMail } from './notification-mail.service';
import type { Recipient } from './recipients.service';

export const DAYS_KEPT = 90;

/** Sends notifications, and keeps them in step with what they are about. */
@Injectable()
export class Notifications {
  constructor(
    private readonly cache: QueryCache,
    private readonly database: Database,
    private readonly members: Members,
    private readonly profiles: MemberContent,
    private readonly inbox: Inbox,
    private readonly mail: NotificationMail,
    private readonly outbox: Outbox,
    @InjectRepository(Notification) private readonly notifications: Repository<Notification>,
  ) {}

  /** Passes over those who have been told of the item already. The caller holds a lock on it. */
  async send(item: ContentRef, recipients: Recipient[]): Promise<void> {
    const told = await this.toldOf(item);
    const untold = recipients.filter(({ memberId }) => !told.has(memberId));
    const about = itemColumnsOf(item);
    await this.cache.confinedTo(inboxesOf(untold.map(({ memberId }) => memberId)), () =>
      insertMissing(
        this.notifications,
        untold.map(({ memberId, onSite, byMail }) =>
          this.notifications.create({ ...about, memberId, kind: onSite ?? byMail, isOnSite: !!onSite }),
        ),
      ),
    );
    for (const { memberId, byMail } of untold) if (byMail) await this.mail.queue(memberId, byMail, item);
  }

  /** A notice goes to the site and by mail whatever the member's preferences, and also while they are suspended. */
  async tell(memberId: number, notice: Notice): Promise<void> {
    const member = await this.members.find(memberId);
    if (!member) return;
    const about = { itemType: this.profiles.name, itemId: memberId };
    await this.database.atomically(async () => {
      await this.notifications.save(
        this.notifications.create({ ...about, memberId, kind: 'notice', notice }),
      );
      // An unconfirmed address may be a stranger's.
      if (member.confirmedAt)
        await this.outbox.send({ to: member.email, reader: member, template: 'notice', data: notice });
    });
  }

  /** For a page that shows items which have none of their own, such as replies. */
  markSeen(viewer: Viewer, type: string, ids: number[]): Promise<void> {
    return this.inbox.markItemsSeen(viewer, type, ids);
  }

  @Every({ minutes: 60 })
  async prune(): Promise<void> {
    await this.notifications.delete({ createdAt: LessThan(ago(DAYS_KEPT * DAY)) });
  }

  @OnEvent(ContentErased)
  async forget({ type, ids }: ContentErased): Promise<void> {
    await this.notifications.delete({ itemType: type, itemId: In(ids) });
  }

  @OnEvent(ContentMerged, { inTransaction: true })
  async follow({ from, into }: ContentMerged): Promise<void> {
    const about = itemColumnsOf(from);
    await this.notifications.delete({ ...about, memberId: In([...(await this.toldOf(into))]) });
    await this.notifications.update(about, itemColumnsOf(into));
  }

  private async toldOf({ type, id }: ContentRef): Promise<Set<number>> {
    const rows = await this.notifications.findBy({ itemType: type, itemId: id });
    return new Set(rows.map(({ memberId }) => memberId));
  }
}
