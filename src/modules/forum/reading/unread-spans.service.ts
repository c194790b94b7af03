import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository, type SelectQueryBuilder } from 'typeorm';
import { Every, insertMissing, QueryCache, type Viewer } from '../../../framework';
import type { Message } from '../entities/message.entity';
import { isIn, UnreadSpan } from '../entities/unread-span.entity';
import { MessageContent } from '../messages/message.content';
import { rowsOfTopic } from '../topics/topic-rows';
import { horizon, IS_MESSAGE_UNREAD, parametersFor } from './unread-conditions';

type Item = { id: number };
export type Shown = Pick<Message, 'id' | 'isReply'>;

const IS_WITHHELD = "message.standing IN ('pending', 'hidden')";

/** What a member's marks have passed unseen. A span counts only while a message in it is shown. */
@Injectable()
export class UnreadSpans {
  constructor(
    private readonly cache: QueryCache,
    private readonly messages: MessageContent,
    @InjectRepository(UnreadSpan) private readonly spans: Repository<UnreadSpan>,
  ) {}

  /** Those that have any of these messages in them. */
  async touchedBy({ id: memberId }: Viewer, topic: Item, shown: Shown[]): Promise<UnreadSpan[]> {
    // Most topics have none, and one cached answer says so for every reader.
    const members = await this.cache.raw<{ id: number }>(
      this.spans
        .createQueryBuilder('span')
        .select('DISTINCT span.memberId', 'id')
        .where({ topicId: topic.id }),
    );
    if (!members.some(({ id }) => id === memberId)) return [];
    const spans = await this.cache.many(
      this.spans.createQueryBuilder('span').where({ memberId, topicId: topic.id }),
    );
    return spans.filter((span) => shown.some((message) => isIn(span, message)));
  }

  /** Leaves what comes after the messages that were shown. */
  async shorten(span: UnreadSpan, shown: Shown[]): Promise<void> {
    const { memberId, topicId, firstId, lastId } = span;
    const next = Math.max(...shown.filter((message) => isIn(span, message)).map(({ id }) => id)) + 1;
    await this.spans.delete({ memberId, topicId, firstId, lastId });
    if (next <= lastId) await insertMissing(this.spans, [{ ...span, firstId: next }]);
  }

  /** Whether the topic has messages that wait or are hidden. */
  async withholdsAny({ id }: Item): Promise<boolean> {
    const withheld = this.messages.items
      .createQueryBuilder('message')
      .where(IS_WITHHELD)
      .andWhere('message.topicId + 0 = :id', { id });
    return (await this.cache.confinedTo(rowsOfTopic(id), () => this.cache.count(withheld))) > 0;
  }

  /** For a mark that is about to pass the messages with ids in this range. */
  async keepWithheld(member: Viewer, topic: Item, range: { afterId: number; upToId: number }): Promise<void> {
    const withheld = this.withheldFrom(member)
      .andWhere({ topicId: topic.id })
      .andWhere('message.id > :afterId AND message.id <= :upToId', range);
    await this.add(member, await withheld.getMany());
  }

  /** For forums that are about to be marked as read. Only what is out of sight stays unread. */
  async sweep(member: Viewer, forums: Item[]): Promise<void> {
    const ids = [0, ...forums.map(({ id }) => id)].join();
    const withheld = await this.withheldFrom(member).andWhere(`topic.forumId IN (${ids})`).getMany();
    await this.spans
      .createQueryBuilder()
      .delete()
      .where({ memberId: member.id })
      .andWhere(`(SELECT forumId FROM forum_topics WHERE forum_topics.id = topicId) IN (${ids})`)
      .execute();
    await this.add(member, withheld);
  }

  @Every({ minutes: 24 * 60 })
  async prune(): Promise<void> {
    await this.spans.delete({ createdAt: LessThan(horizon()) });
  }

  private withheldFrom(member: Viewer): SelectQueryBuilder<Message> {
    return this.messages.items
      .createQueryBuilder('message')
      .innerJoin('message.topic', 'topic')
      .select(['message.id', 'message.topicId'])
      .where(`${IS_WITHHELD} AND COALESCE(message.authorId, 0) <> :readerId`)
      .andWhere(IS_MESSAGE_UNREAD, parametersFor(member));
  }

  private add({ id: memberId }: Viewer, messages: Message[]): Promise<void> {
    return insertMissing(
      this.spans,
      messages.map(({ id, topicId }) => this.spans.create({ memberId, topicId, firstId: id, lastId: id })),
    );
  }
}
