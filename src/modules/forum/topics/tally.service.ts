import { Injectable } from '@nestjs/common';
import { In } from 'typeorm';
import { chunked, ContentChanged, Database, Events, OnEvent } from '../../../framework';
import { isShown } from '../entities/message.entity';
import { Topic } from '../entities/topic.entity';
import { MessageContent } from '../messages/message.content';
import { TopicAnnouncer, TopicWideChange } from './topic-announcer.service';
import { TopicContent } from './topic.content';

const BATCH = 500;

const ITS_MESSAGES = 'FROM forum_messages message WHERE message.topicId = forum_topics.id';
const ITS_REPLIES = `${ITS_MESSAGES} AND message.isReply = TRUE AND ${isShown('message')}`;

const ofOpening = (value: string): string => `(SELECT ${value} ${ITS_MESSAGES} AND message.isReply = FALSE)`;
// By time, as a merge or an import can leave an older message with a later id.
const ofLast = (value: string): string =>
  `(SELECT ${value} ${ITS_MESSAGES} AND (message.isReply = FALSE OR ${isShown('message')})
    ORDER BY message.createdAt DESC, message.id DESC LIMIT 1)`;

export const DERIVED = {
  openingId: () => ofOpening('message.id'),
  authorId: () => ofOpening('message.authorId'),
  standing: () => ofOpening("CASE WHEN message.deletedAt IS NULL THEN message.standing ELSE 'deleted' END"),
  excerpt: () => ofOpening('message.excerpt'),
  createdAt: () => ofOpening('message.createdAt'),
  updatedAt: () => ofOpening('message.updatedAt'),
  replyCount: () => `(SELECT COUNT(*) ${ITS_REPLIES})`,
  lastMessageId: () => ofLast('message.id'),
  lastMessageAt: () => ofLast('message.createdAt'),
  answerId: () => `(SELECT MAX(message.id) ${ITS_REPLIES} AND message.isAnswer = TRUE)`,
};

/** Keeps topics true to their messages, whoever changes those. It always counts afresh, so nothing can drift. */
@Injectable()
export class Tally {
  constructor(
    private readonly database: Database,
    private readonly events: Events,
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
    private readonly announcer: TopicAnnouncer,
  ) {}

  @OnEvent(ContentChanged, { inTransaction: true })
  async follow(change: ContentChanged): Promise<void> {
    if (change.type !== this.messages.name) return;
    const changed = await this.messages.items.find({
      select: { id: true, topicId: true, isReply: true },
      where: { id: In(change.ids) },
    });
    const opened = changed.filter(({ isReply }) => !isReply).map(({ topicId }) => topicId);
    await this.recount(change instanceof TopicWideChange ? opened : changed.map(({ topicId }) => topicId));
    if (opened.length > 0) await this.events.announce(new ContentChanged(this.topics.name, opened));
  }

  async recount(topicIds: number[]): Promise<void> {
    for (const ids of chunked(
      [...new Set(topicIds)].sort((a, b) => a - b),
      BATCH,
    )) {
      for (const id of ids) await this.database.lock(Topic, id);
      const before = await this.standingsOf(ids);
      await this.topics.items.update({ id: In(ids) }, DERIVED);
      const after = await this.standingsOf(ids);
      await this.announce(ids.filter((id) => before.get(id) !== after.get(id)));
    }
  }

  /** For a change that reaches every message of these topics. `follow` passes it on to the topics themselves. */
  announce(topicIds: number[]): Promise<void> {
    return this.announcer.announce(topicIds);
  }

  private async standingsOf(ids: number[]): Promise<Map<number, string>> {
    const topics = await this.topics.items.find({
      select: { id: true, standing: true },
      where: { id: In(ids) },
    });
    return new Map(topics.map(({ id, standing }) => [id, standing]));
  }
}
