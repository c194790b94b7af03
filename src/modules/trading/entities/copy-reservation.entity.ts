import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { Copy } from '../../collections';
import { Deal } from './deal.entity';

/** Holds a copy for an accepted deal. Its key is what makes it impossible to promise a copy twice. */
@Entity('copy_promises')
export class CopyReservation {
  @ForeignKey(() => Copy, { onDelete: 'CASCADE' })
  @PrimaryColumn('integer')
  copyId!: number;

  @Index()
  @ForeignKey(() => Deal, { onDelete: 'CASCADE' })
  @Column('integer')
  dealId!: number;
}
