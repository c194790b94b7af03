import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';
import { Copy } from '../../collections';
import { Game } from '../../games';
import type { CopyReservation } from './copy-reservation.entity';
import type { HomeTown } from './home-town.entity';

export const AUDIENCES = ['members', 'friends'] as const;
export type Audience = (typeof AUDIENCES)[number];

/** The ways in which others may have a copy. */
@Entity('offers')
@Index(['copyId'], { unique: true })
@Index(['ownerId'])
@Index(['gameId'])
export class Offer {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  copyId!: number;

  @ManyToOne(() => Copy, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'copyId' })
  copy!: Copy;

  /** The copy's owner and game, repeated so that a list reads offers alone, and not the far more numerous copies. */
  @Column('integer')
  ownerId!: number;

  @ManyToOne(() => Member, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'ownerId' })
  owner!: Member;

  @Column('integer')
  gameId!: number;

  @ManyToOne(() => Game, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'gameId' })
  game!: Game;

  @Column('boolean')
  isForLoan = false;

  @Column('boolean')
  isForTrade = false;

  /** Null where it is not for sale. */
  @Column('integer', { nullable: true })
  price: number | null = null;

  @Column('varchar', { length: 3 })
  currency!: string;

  @Column('varchar', { length: 10 })
  audience: Audience = 'members';

  @Column('varchar', { length: 500 })
  note = '';

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  /** The owner's. `OfferLists` joins it. */
  town?: HomeTown | null;
  reservation?: CopyReservation | null;
}
