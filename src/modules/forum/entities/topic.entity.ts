import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';
import type { ModerationStatus, Writing } from '../../writing';
import { Forum } from './forum.entity';

/** A topic owns its forum, title, pin and lock. `Tally` derives every other column from its messages. */
@Entity('forum_topics')
@Index(['forumId', 'isPinned', 'lastMessageAt'])
@Index(['forumId', 'standing', 'lastMessageAt', 'replyCount'])
@Index(['forumId', 'createdAt'])
@Index(['replyCount', 'lastMessageAt'])
@Index(['lastMessageAt'])
@Index(['createdAt'])
@Index(['authorId'])
export class Topic {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  forumId!: number;

  @ManyToOne(() => Forum, { onDelete: 'RESTRICT' })
  @JoinColumn({ name: 'forumId' })
  forum?: Forum;

  @Column('varchar', { length: 200 })
  title!: string;

  @Column('boolean')
  isPinned = false;

  @Column('boolean')
  isLocked = false;

  @Column('integer')
  openingId = 0;

  /** Only where the topic was loaded whole. */
  opening?: Writing;

  @Column('integer', { nullable: true })
  authorId: number | null = null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'authorId' })
  author?: Member | null;

  /** That of its opening message, so whatever takes that out of sight takes the topic with it. */
  @Column('varchar', { length: 10 })
  standing: ModerationStatus | 'deleted' = 'shown';

  @Column('varchar', { length: 255 })
  excerpt = '';

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('datetime', { precision: 3 })
  updatedAt: Date = new Date();

  @Column('integer')
  replyCount = 0;

  @Column('integer')
  lastMessageId = 0;

  @Column('datetime', { precision: 3 })
  lastMessageAt: Date = new Date();

  @Column('integer', { nullable: true })
  answerId: number | null = null;
}
