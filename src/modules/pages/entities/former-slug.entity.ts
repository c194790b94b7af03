import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { SitePage } from './page.entity';

/** An address that a page once had. */
@Entity('page_former_slugs')
export class FormerSlug {
  @PrimaryColumn('varchar', { length: 60 })
  slug!: string;

  @Index()
  @Column('integer')
  pageId!: number;

  @ManyToOne(() => SitePage, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'pageId' })
  page?: SitePage;
}
