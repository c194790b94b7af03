import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { PersonalData } from '../../../framework';
import type { PartialDate } from '../../../framework/time';
import { Member } from '../../auth';
import { Copy } from '../../collections';
import { Game } from '../../games';

export const DEAL_KINDS = ['loan', 'trade', 'sale'] as const;
export type DealKind = (typeof DEAL_KINDS)[number];

export const OPEN_STATES = ['requested', 'accepted', 'lent'] as const;
export const STATES = [...OPEN_STATES, 'returned', 'completed', 'declined', 'cancelled'] as const;
export type State = (typeof STATES)[number];

/** A loan, trade or sale, from the request to its end. It outlives the offer, the copies and either member. */
@Entity('deals')
@PersonalData({ by: ['ownerId', 'requesterId'] })
@Index(['ownerId', 'updatedAt'])
@Index(['requesterId', 'updatedAt'])
@Index(['copyId', 'state'])
@Index(['swapCopyId', 'state'])
@Index(['gameId'])
@Index(['swapGameId'])
@Index(['remindAt'])
export class Deal {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 10 })
  kind!: DealKind;

  @Column('varchar', { length: 10 })
  state: State = 'requested';

  @Column('integer', { nullable: true })
  ownerId!: number | null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'ownerId' })
  owner?: Member | null;

  @Column('integer', { nullable: true })
  requesterId!: number | null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'requesterId' })
  requester?: Member | null;

  @Column('integer', { nullable: true })
  copyId!: number | null;

  @ManyToOne(() => Copy, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'copyId' })
  copy?: Copy | null;

  @Column('integer')
  gameId!: number;

  @ManyToOne(() => Game, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'gameId' })
  game!: Game;

  /** What the requester gives in a trade. */
  @Column('integer', { nullable: true })
  swapCopyId: number | null = null;

  @ManyToOne(() => Copy, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'swapCopyId' })
  swapCopy?: Copy | null;

  @Column('integer', { nullable: true })
  swapGameId: number | null = null;

  @ManyToOne(() => Game, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'swapGameId' })
  swapGame?: Game | null;

  /** Of a sale, as it was offered when the request was made. */
  @Column('integer', { nullable: true })
  price: number | null = null;

  @Column('varchar', { length: 3 })
  currency!: string;

  /** A trade takes a copy from each of the two, so both confirm it. This is the one who has. */
  @Column('varchar', { length: 10, nullable: true })
  confirmedBy: 'owner' | 'requester' | null = null;

  /** A day of the calendar, the same for both whatever their time zones. */
  @Column('varchar', { length: 10, nullable: true })
  dueOn: PartialDate | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  remindAt: Date | null = null;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('datetime', { precision: 3 })
  updatedAt: Date = new Date();
}
