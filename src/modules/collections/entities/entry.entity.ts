import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import type { PartialDate } from '../../../framework/time';
import { Member } from '../../auth';
import { Game } from '../../games';
import { UnmatchedTitle } from './unmatched-title.entity';

export const STATUSES = ['wishlist', 'backlog', 'playing', 'finished', 'dropped'] as const;
export type Status = (typeof STATUSES)[number];

/** One game in one member's collection. It has either a game or, until that is found, an unmatched title. */
@Entity('collection_entries')
@Index(['memberId', 'gameId'], { unique: true })
@Index(['unmatchedId', 'memberId'], { unique: true })
@Index(['memberId', 'statusAt'])
@Index(['gameId', 'status', 'memberId'])
@Index(['statusAt'])
export class CollectionEntry {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  memberId!: number;

  @ManyToOne(() => Member, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'memberId' })
  member?: Member;

  @Column('integer', { nullable: true })
  gameId: number | null = null;

  @ManyToOne(() => Game, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'gameId' })
  game?: Game | null;

  @Column('integer', { nullable: true })
  unmatchedId: number | null = null;

  @ManyToOne(() => UnmatchedTitle, { onDelete: 'RESTRICT' })
  @JoinColumn({ name: 'unmatchedId' })
  unmatched?: UnmatchedTitle | null;

  /** A game can be owned without one. */
  @Column('varchar', { length: 10, nullable: true })
  status: Status | null = null;

  /** When the member chose the status here. An import leaves it empty, as what it brings is no news. */
  @Column('datetime', { precision: 3, nullable: true })
  statusAt: Date | null = null;

  /** The time played. */
  @Column('integer', { nullable: true })
  minutes: number | null = null;

  @Column('varchar', { length: 10, nullable: true })
  startedOn: PartialDate | null = null;

  @Column('varchar', { length: 10, nullable: true })
  finishedOn: PartialDate | null = null;

  /** For the member alone, whoever may see the collection. */
  @Column('text', { select: false })
  notes = '';

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();
}
