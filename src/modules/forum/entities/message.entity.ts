import { Column, Entity, Index, JoinColumn, ManyToOne } from 'typeorm';
import { Writing } from '../../writing';
import { Topic } from './topic.entity';

@Entity('forum_messages')
@Index(['topicId', 'isReply'])
@Index(['topicId', 'createdAt'])
@Index(['authorId'])
@Index(['deletedById'])
export class Message extends Writing {
  @Column('integer')
  topicId!: number;

  @ManyToOne(() => Topic, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'topicId' })
  topic!: Topic;

  /** False for exactly one message of each topic: the one that opens it. */
  @Column('boolean')
  isReply = true;

  @Column('boolean')
  isAnswer = false;

  @Column('integer', { nullable: true })
  replyToId: number | null = null;

  @ManyToOne(() => Message, { createForeignKeyConstraints: false })
  @JoinColumn({ name: 'replyToId' })
  replyTo?: Message | null;
}

/** An SQL condition. It is said the long way round, so that no database picks the index on standing. */
export const isShown = (alias: string): string =>
  `${alias}.deletedAt IS NULL AND ${alias}.standing NOT IN ('pending', 'hidden')`;
