import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { MemberMark } from './member-mark';
import { Topic } from './topic.entity';

/** Messages that a member has not seen although their marks are past them, as after a merge or a late approval. */
@Entity('forum_unread_spans')
@Index(['topicId'])
export class UnreadSpan extends MemberMark {
  @PrimaryColumn('integer')
  topicId!: number;

  @ManyToOne(() => Topic, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'topicId' })
  topic?: Topic;

  @PrimaryColumn('integer')
  firstId!: number;

  @PrimaryColumn('integer')
  lastId!: number;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();
}

/** An opening is read first whatever its id, so it is only in a span that starts with it. */
export function isIn(
  { firstId, lastId }: UnreadSpan,
  { id, isReply }: { id: number; isReply: boolean },
): boolean {
  return id === firstId || (isReply && id > firstId && id <= lastId);
}

/** The same as an SQL condition, for the alias `span`. With `+ 0`, messages are looked up by their ids. */
export const isInSpan = (alias: string): string =>
  `${alias}.topicId + 0 = span.topicId AND ${alias}.id BETWEEN span.firstId AND span.lastId
    AND (${alias}.isReply = TRUE OR ${alias}.id = span.firstId)`;
