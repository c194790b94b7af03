import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { ModerationStatus } from '../../writing';
import { Removal } from './removal.entity';

@Entity('removed_writings')
@Index(['removalId'])
export class RemovedWriting {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  @ForeignKey(() => Removal, { onDelete: 'CASCADE' })
  @Column('integer')
  removalId!: number;

  @Column('varchar', { length: 10 })
  formerStanding!: ModerationStatus;
}
