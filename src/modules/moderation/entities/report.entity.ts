import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

@Entity('reports')
@Index(['authorId', 'itemType', 'itemId'], { unique: true })
@Index(['itemType', 'itemId', 'isOpen'])
@Index(['isOpen'])
export class Report {
  @PrimaryGeneratedColumn()
  id!: number;

  /** Who made the report. Null once they have left. */
  @Column('integer', { nullable: true })
  authorId: number | null = null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'authorId' })
  author?: Member | null;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  @Column('boolean')
  isOpen = true;

  /** The removal of a spammer that closed it, and whose undoing opens it again. */
  @Column('integer', { nullable: true })
  removalId: number | null = null;

  /** The same for the hiding of its item, or of what that is part of. */
  @Column('integer', { nullable: true })
  hidingId: number | null = null;

  /** Of the item as it was reported. Once that has changed, it can be reported again. */
  @Column('varchar', { length: 64, nullable: true })
  itemDigest: string | null = null;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('varchar', { length: 500 })
  reason!: string;
}
