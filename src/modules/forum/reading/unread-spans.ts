import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { LessThan, Repository, type SelectQueryBuilder } from 'typeorm';
import { Every, insertMissing, QueryCache, type Viewer } from '../../../framework';
import type { Message } from '../entities/message.entity';
import { isIn, UnreadSpan } from '../entities/unread-span.entity';
import { MessageContent } from '../messages/message.content';
import { horizon, IS_MESSAGE_UNREAD, parametersFor } from './unread-conditions';

type Item = { id: number };
export type Shown = Pick<Message, 'id' | 'isReply'>;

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
    const spans = await this.cache.remember(`spans ${memberId} ${topic.id}`, () =>
      this.spans.findBy({ memberId, topicId: topic.id }),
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

  /** For a mark that is about to pass the messages with ids in this range. */
  async keepWithheld(member: Viewer, topic: Item, range: { afterId: number; upToId: number }): Promise<void> {
    const withheld = this.withheldFrom(member)
      .andWhere({ topicId: topic.id })
      .andWhere('message.id > :afterId AND message.id <= :upToId', range);
    await this.add(member, await withheld.getMany());
  }

  /** For forums that are about to be marked as read. Only what is out of sight stays unread. */
  async sweep(member: Viewer, forums: Item[]): Promise<void> {
    const inForums = `topic.forumId IN (${[0, ...forums.map(({ id }) => id)].join()})`;
    const withheld = await this.withheldFrom(member).andWhere(inForums).getMany();
    await this.spans.query(
      `DELETE FROM forum_unread_spans WHERE memberId = ?
        AND EXISTS (SELECT 1 FROM forum_topics topic WHERE topic.id = topicId AND ${inForums})`,
      [member.id],
    );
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
      .where("message.standing IN ('pending', 'hidden') AND COALESCE(message.authorId, 0) <> :readerId")
      .andWhere(IS_MESSAGE_UNREAD, parametersFor(member));
  }

  private add({ id: memberId }: Viewer, messages: Message[]): Promise<void> {
    return insertMissing(
      this.spans,
      messages.map(({ id, topicId }) => this.spans.create({ memberId, topicId, firstId: id, lastId: id })),
    );
  }
}
