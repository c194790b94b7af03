import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { ManualPage } from './page.entity';

/** A page's title, or one that redirects to it. It names the page itself, so there can be no chain or loop. */
@Entity('manual_titles')
export class PageTitle {
  @PrimaryColumn('varchar', { length: 255 })
  titleKey!: string;

  @Index()
  @Column('integer')
  pageId!: number;

  @ManyToOne(() => ManualPage, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'pageId' })
  page?: ManualPage;
}
