import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { ManualPage } from './page.entity';

/** A `[[link]]` in a page's text, to a title that may have no page. */
@Entity('manual_links')
export class PageLink {
  @PrimaryColumn('integer')
  pageId!: number;

  @ManyToOne(() => ManualPage, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'pageId' })
  page?: ManualPage;

  @Index()
  @PrimaryColumn('varchar', { length: 255 })
  titleKey!: string;

  /** As it was typed. */
  @Column('varchar', { length: 200 })
  title!: string;
}
