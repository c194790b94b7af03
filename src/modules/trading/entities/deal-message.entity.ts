import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { PartialDate } from '../../../framework/time';
import { Member } from '../../auth';
import type { CopyDetails } from '../../collections';
import { Deal } from './deal.entity';

export const STEPS = ['accept', 'decline', 'handOver', 'moveDue', 'return', 'complete', 'cancel'] as const;
export type Step = (typeof STEPS)[number];

/** `confirm` is the first half of completing a trade. A deal `lapse`s when it can no longer go on. */
export type Happening = Step | 'request' | 'confirm' | 'revise' | 'lapse';

/** How its owner described a copy of the deal, before and after they `revise`d it. */
export interface Revision {
  before: CopyDetails;
  after: CopyDetails;
}

/** A line of a deal's private thread: something said, or something that happened. */
@Entity('deal_messages')
@Index(['dealId'])
@Index(['authorId'])
export class DealMessage {
  @PrimaryGeneratedColumn()
  id!: number;

  @ForeignKey(() => Deal, { onDelete: 'CASCADE' })
  @Column('integer')
  dealId!: number;

  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer', { nullable: true })
  authorId: number | null = null;

  @Column('varchar', { length: 10, nullable: true })
  happening: Happening | null = null;

  /** The due date that was set. */
  @Column('varchar', { length: 10, nullable: true })
  dueOn: PartialDate | null = null;

  @Column('simple-json', { nullable: true })
  revision: Revision | null = null;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  /** Plain text. In Markdown it could mention, and so reach, a third member. */
  @Column('text')
  body = '';
}
