import { Column, Entity, Index, PrimaryColumn } from 'typeorm';
import { NotArchived } from '../archive/marks';

/** Written by each transaction on MySQL, so that it can be told afterwards whether one has committed. */
@Entity('commit_receipts')
@NotArchived()
export class CommitReceipt {
  @PrimaryColumn('varchar', { length: 36 })
  id!: string;

  @Index()
  @Column('datetime', { precision: 3 })
  createdAt!: Date;
}
