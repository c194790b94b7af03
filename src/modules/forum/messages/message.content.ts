import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { In, Repository, type SelectQueryBuilder } from 'typeorm';
import { type Description, found, Settings, type Viewer } from '../../../framework';
import { type Audience, WritingType } from '../../writing';
import { isShown, Message } from '../entities/message.entity';
import { messagePath } from '../forum.paths';
import { isReadable, isTopicVisible } from '../forum.policy';
import { quotedIdsIn } from './quotation';

const TOPIC_COLUMNS = ['id', 'forumId', 'title', 'authorId', 'isLocked', 'replyCount'];

export type MessageOutline = Pick<Message, 'id' | 'isReply' | 'createdAt'> &
  Record<'isShown' | 'isDeleted', boolean>;

@Injectable()
export class MessageContent extends WritingType<Message> {
  readonly name = 'message';
  readonly label = 'Forum messages';
  override readonly hasOwnPage = false;

  constructor(
    private readonly settings: Settings,
    @InjectRepository(Message) readonly items: Repository<Message>,
  ) {
    super();
  }

  override all(): SelectQueryBuilder<Message> {
    return super
      .all()
      .innerJoin('message.topic', 'topic')
      .addSelect(TOPIC_COLUMNS.map((column) => `topic.${column}`));
  }

  override visibleTo(viewer: Viewer): SelectQueryBuilder<Message> {
    return super.visibleTo(viewer).andWhere(isTopicVisible(viewer));
  }

  override listedFor(viewer: Viewer): SelectQueryBuilder<Message> {
    return super.listedFor(viewer).andWhere("topic.standing NOT IN ('pending', 'hidden')");
  }

  /** The last to be deleted first. The condition on `deletedById` is there for its index. */
  override inBinOf(viewer: Viewer): SelectQueryBuilder<Message> {
    return super
      .inBinOf(viewer)
      .andWhere(`message.deletedById > 0 AND ${isReadable(viewer, 'topic.forumId')}`)
      .orderBy({ 'message.deletedAt': 'DESC', 'message.id': 'DESC' });
  }

  /** In reading order. */
  inTopic(viewer: Viewer, { id }: { id: number }): SelectQueryBuilder<Message> {
    return this.visibleTo(viewer)
      .andWhere({ topicId: id })
      .orderBy({ 'message.isReply': 'ASC', 'message.id': 'ASC' });
  }

  /** Every message of a topic, in reading order. There may be too many to make entities of. */
  async outlineOf({ id: topicId }: { id: number }): Promise<MessageOutline[]> {
    const { driver } = this.items.manager.dataSource;
    const time = found(this.items.metadata.findColumnWithPropertyName('createdAt'));
    const rows = await this.items.query<Record<keyof MessageOutline, number>[]>(
      `SELECT id, isReply, createdAt, deletedAt IS NOT NULL AS isDeleted, ${isShown('message')} AS isShown
        FROM forum_messages message WHERE topicId = ? ORDER BY isReply, id`,
      [topicId],
    );
    return rows.map((row) => ({
      id: row.id,
      createdAt: driver.prepareHydratedValue(row.createdAt, time) as Date,
      isReply: Boolean(row.isReply),
      isShown: Boolean(row.isShown),
      isDeleted: Boolean(row.isDeleted),
    }));
  }

  by(viewer: Viewer, { id }: { id: number }): SelectQueryBuilder<Message> {
    return this.listedFor(viewer).andWhere({ authorId: id });
  }

  describe(message: Message): Description {
    const { title } = message.topic;
    return {
      ...this.writtenOf(message),
      title: message.isReply ? this.settings.locale.t('Re: {title}', { title }) : title,
      path: messagePath(message),
      isRepeat: !message.isReply,
    };
  }

  override async audienceOf({ authorId, isReply, replyToId, topic, html }: Message): Promise<Audience> {
    // The note that stands in for an erased opening is no news.
    if (!authorId) return {};
    const quotedIds = quotedIdsIn(html);
    const quoted = quotedIds.length > 0 ? await this.authorIdsOf(quotedIds) : undefined;
    if (!isReply) return { quoted, watchersOf: [{ type: 'forum', id: topic.forumId }] };
    const [repliedTo] = replyToId ? await this.authorIdsOf([replyToId]) : [];
    return { quoted, repliedTo, watchersOf: [{ type: 'topic', id: topic.id }] };
  }

  private async authorIdsOf(ids: number[]): Promise<number[]> {
    const messages = await this.items.findBy({ id: In(ids) });
    return messages.flatMap(({ authorId }) => authorId ?? []);
  }
}
