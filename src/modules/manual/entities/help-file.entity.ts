import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { ManualPage } from './page.entity';

/** A help file that has been installed. The row outlives its page, so that a deleted one stays away. */
@Entity('manual_help_files')
export class HelpFileRecord {
  /** Such as `blog/edit.md`. */
  @PrimaryColumn('varchar', { length: 200 })
  name!: string;

  @Index()
  @Column('integer', { nullable: true })
  pageId!: number | null;

  @ManyToOne(() => ManualPage, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'pageId' })
  page?: ManualPage | null;
}
