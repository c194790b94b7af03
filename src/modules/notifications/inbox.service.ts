import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThanOrEqual, Repository, type SelectQueryBuilder } from 'typeorm';
import {
  type Byline,
  type Content,
  CONTENT_TOOLS,
  ContentRegistry,
  Database,
  Fills,
  found,
  isGuest,
  MASTHEAD,
  type Page,
  Paginator,
  type Panel,
  panel,
  type Phrase,
  QueryCache,
  type Viewer,
} from '../../framework';
import type { Confinement } from '../../framework/cache';
import { itemOf } from '../../framework/content';
import { Notification } from './entities/notification.entity';
import { headlineOf, naming, type WritingKind } from './headlines';

const MOST_ON_BELL = 99;

export type NotificationView = Pick<Notification, 'id' | 'isRead' | 'createdAt' | 'notice'> & {
  item?: Content;
  headline?: Phrase;
  news?: { message: Phrase; path: string; from?: Byline | null };
};

export const inboxesOf = (memberIds: number[]): Confinement => ({
  tables: ['notifications'],
  keys: memberIds,
});

function present(notification: Notification, item: Content | undefined): NotificationView {
  const { id, memberId, kind, isRead, createdAt, notice } = notification;
  const shown = { id, isRead, createdAt, notice: null };
  if (!item || kind === 'notice') return { ...shown, notice };
  if (!notice?.path) return { ...shown, item, headline: headlineOf(kind as WritingKind, item) };
  const from = item.id === memberId ? undefined : item.author;
  return { ...shown, news: { message: naming(item, notice.message), path: notice.path, from } };
}

/** A member's notifications, without those whose item they can no longer see. */
@Injectable()
export class Inbox {
  constructor(
    private readonly registry: ContentRegistry,
    private readonly cache: QueryCache,
    private readonly database: Database,
    private readonly paginator: Paginator,
    @InjectRepository(Notification) private readonly notifications: Repository<Notification>,
  ) {}

  async pageOf(viewer: Viewer, number: number): Promise<Page<NotificationView>> {
    const page = await this.paginator.page(this.of(viewer).orderBy('notification.id', 'DESC'), number, 30);
    const contentOf = await this.registry.load(
      viewer,
      page.items.filter(({ kind }) => kind !== 'notice').map(itemOf),
    );
    return page.map((notification) => present(notification, contentOf(itemOf(notification))));
  }

  /** It is on every page. Mostly nothing is unread, and then it does not matter what the viewer may see. */
  async unreadCount(viewer: Viewer): Promise<number> {
    const types = [...new Set((await this.unreadOf(viewer)).map(({ itemType }) => itemType))];
    if (types.length === 0) return 0;
    return this.cache.count(this.of(viewer, types).andWhere({ isRead: false }));
  }

  /** Gives the path of what the notification is about. */
  async markRead(viewer: Viewer, id: number): Promise<string> {
    const notification = found(await this.of(viewer).andWhereInIds(id).getOne());
    await this.notifications.update(id, { isRead: true });
    return notification.notice?.path ?? (await this.registry.find(viewer, itemOf(notification))).path;
  }

  /** What arrived after the member loaded the page stays unread. */
  async markReadUpTo(viewer: Viewer, id: number): Promise<void> {
    await this.notifications.update(
      { memberId: viewer.id, isRead: false, id: LessThanOrEqual(id) },
      { isRead: true },
    );
  }

  /** For a page that shows these items. */
  markItemsSeen(viewer: Viewer, itemType: string, ids: number[]): Promise<void> {
    return this.markSeen(viewer, itemType, ({ itemId, notice }) => !notice && ids.includes(itemId));
  }

  /** For the page that news leads to. */
  markNewsSeen(viewer: Viewer, itemType: string, path: string): Promise<void> {
    return this.markSeen(viewer, itemType, ({ notice }) => notice?.path?.split('#')[0] === path);
  }

  /** It adds no button. Being asked for one is how this module learns that a member is looking at an item. */
  @Fills(CONTENT_TOOLS, { order: 0 })
  async noticeVisit(viewer: Viewer, { type, id }: Content): Promise<undefined> {
    await this.markItemsSeen(viewer, type, [id]);
  }

  @Fills(MASTHEAD, { order: 50 })
  async bell(viewer: Viewer): Promise<Panel> {
    const count = await this.cache.confinedTo(inboxesOf([viewer.id]), () => this.unreadCount(viewer));
    return panel('notifications/bell', {
      count,
      shown: Math.min(count, MOST_ON_BELL),
      hasMore: count > MOST_ON_BELL,
    });
  }

  private async markSeen(
    viewer: Viewer,
    itemType: string,
    isSeen: (notification: Notification) => boolean,
  ): Promise<void> {
    if (isGuest(viewer)) return;
    await this.cache.confinedTo(inboxesOf([viewer.id]), async () => {
      const ids = (await this.unreadOf(viewer))
        .filter((each) => each.itemType === itemType && isSeen(each))
        .map(({ id }) => id);
      if (ids.length > 0)
        await this.database.incidentally(() => this.notifications.update(ids, { isRead: true }));
    });
  }

  /** One cached list serves the bell and every page that may mark something as read. */
  private unreadOf({ id: memberId }: Viewer): Promise<Notification[]> {
    return this.cache.remember(`unread ${memberId}`, () =>
      this.notifications.find({
        select: { id: true, itemType: true, itemId: true, notice: true },
        where: { memberId, isOnSite: true, isRead: false },
      }),
    );
  }

  private of(viewer: Viewer, types?: string[]): SelectQueryBuilder<Notification> {
    return this.registry.whereRefersTo(
      this.notifications.createQueryBuilder('notification').where({ memberId: viewer.id, isOnSite: true }),
      { type: 'notification.itemType', id: 'notification.itemId' },
      (type) => (!types || types.includes(type.name) ? type.listedFor(viewer) : undefined),
    );
  }
}
