import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository } from 'typeorm';
import { Database, insertMissing, isGuest, type Page, QueryCache, type Viewer } from '../../../framework';
import { isStaff } from '../../auth';
import { Notifications } from '../../notifications';
import { ForumRead } from '../entities/forum-read.entity';
import type { Message } from '../entities/message.entity';
import { TopicRead } from '../entities/topic-read.entity';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import type { TopicQuery } from '../topics/topic-lists.service';
import { TopicContent } from '../topics/topic.content';
import { IS_MESSAGE_UNREAD, IS_TOPIC_UNREAD, parametersFor } from './unread-conditions';
import { type Shown, UnreadSpans } from './unread-spans.service';

type Item = { id: number };

/** What each member has read. No guest page reads these tables, so reading leaves the page cache alone. */
@Injectable()
export class ReadMarks {
  constructor(
    private readonly forums: ForumContent,
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
    private readonly spans: UnreadSpans,
    private readonly notifications: Notifications,
    private readonly cache: QueryCache,
    private readonly database: Database,
    @InjectRepository(TopicRead) private readonly topicReads: Repository<TopicRead>,
    @InjectRepository(ForumRead) private readonly forumReads: Repository<ForumRead>,
  ) {}

  whereUnread(member: Viewer, query: TopicQuery): TopicQuery {
    return query.andWhere(IS_TOPIC_UNREAD, parametersFor(member));
  }

  async unreadAmong(viewer: Viewer, topics: Item[]): Promise<Set<number>> {
    if (isGuest(viewer)) return new Set();
    const query = this.topics.items
      .createQueryBuilder('topic')
      .select('topic.id')
      .whereInIds(topics.map(({ id }) => id));
    return idsOf(await this.whereUnread(viewer, query).getMany());
  }

  async unreadForumIds(viewer: Viewer): Promise<Set<number>> {
    if (isGuest(viewer)) return new Set();
    const topics = this.topics.items
      .createQueryBuilder('topic')
      .where("topic.forumId = forum.id AND topic.standing = 'shown'");
    const query = this.forums
      .visibleTo(viewer)
      .select('forum.id')
      .andWhereExists(this.whereUnread(viewer, topics));
    return idsOf(await query.getMany());
  }

  firstUnread(member: Viewer, topic: Item): Promise<Message | null> {
    return this.messages
      .inTopic(member, topic)
      .andWhere(IS_MESSAGE_UNREAD, parametersFor(member))
      .limit(1)
      .getOne();
  }

  /** Going back to an earlier page unreads nothing, and writes nothing. */
  async advance(viewer: Viewer, topic: Item & { openingId: number }, page: Page<Shown>): Promise<void> {
    const lastId = page.items.at(-1)?.id;
    if (isGuest(viewer) || !lastId) return;
    // After a merge the opening may have the last id.
    const upToId = page.number < page.pageCount ? lastId : Math.max(lastId, topic.openingId);
    const key = { memberId: viewer.id, topicId: topic.id };
    const mark = await this.cache.remember(`read ${viewer.id} ${topic.id}`, () =>
      this.topicReads.findOneBy(key),
    );
    const afterId = mark?.lastMessageId ?? 0;
    const spans = await this.spans.touchedBy(viewer, topic, page.items);
    await this.notifications.markSeen(viewer, this.messages.name, [...idsOf(page.items)]);
    if (afterId >= upToId && spans.length === 0) return;
    // Staff are shown what waits or is hidden.
    const mayMiss = !isStaff(viewer) && (await this.spans.withholdsAny(topic));
    await this.database.incidentally(() =>
      this.database.atomically(async () => {
        for (const span of spans) await this.spans.shorten(span, page.items);
        if (mayMiss) await this.spans.keepWithheld(viewer, topic, { afterId, upToId });
        if (!mark) await insertMissing(this.topicReads, [{ ...key, lastMessageId: upToId }]);
        else
          await this.topicReads.update(
            { ...key, lastMessageId: LessThan(upToId) },
            { lastMessageId: upToId },
          );
      }),
    );
  }

  async markRead(member: Viewer, forums: Item[]): Promise<void> {
    const marks = forums.map(({ id }) => ({ memberId: member.id, forumId: id, readAt: new Date() }));
    await this.database.atomically(async () => {
      await this.spans.sweep(member, forums);
      await this.forumReads.upsert(marks, ['memberId', 'forumId']);
    });
  }
}

const idsOf = (items: Item[]): Set<number> => new Set(items.map(({ id }) => id));
