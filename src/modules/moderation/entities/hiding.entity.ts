import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { ModerationStatus } from '../../writing';

/** A writing that a moderator has hidden, with the standing that undoing this gives back. */
@Entity('hidings')
@Index(['itemType', 'itemId'], { unique: true })
export class Hiding {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  @Column('varchar', { length: 10 })
  formerStanding!: ModerationStatus;
}
