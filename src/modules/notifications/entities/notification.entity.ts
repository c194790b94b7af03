import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { Phrase } from '../../../framework';
import { Member } from '../../auth';

/** A word from the moderators, or with a `path` the news of what a member did. */
export interface Notice {
  message: Phrase;
  reason?: string;
  path?: string;
}

@Entity('notifications')
@Index(['memberId', 'isRead'])
@Index(['itemType', 'itemId'])
@Index(['createdAt'])
@Index(['subject', 'memberId'])
export class Notification {
  @PrimaryGeneratedColumn()
  id!: number;

  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer')
  memberId!: number;

  /** The name of a `NotificationKind`, or `notice`. */
  @Column('varchar', { length: 20 })
  kind!: string;

  /**
   * A notice refers to the member's own profile, so it stays in sight whatever became of their writing.
   * News refers to the profile of whoever it is from.
   */
  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  /** False where the member wants only the mail. */
  @Column('boolean')
  isOnSite = true;

  @Column('boolean')
  isRead = false;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('simple-json', { nullable: true })
  notice: Notice | null = null;

  @Column('varchar', { length: 50, nullable: true })
  subject: string | null = null;
}
