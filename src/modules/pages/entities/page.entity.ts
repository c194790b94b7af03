import { Column, Entity, Index } from 'typeorm';
import { Writing } from '../../writing';

export const PAGE_MENUS = ['none', 'main', 'footer'] as const;
export type PageMenu = (typeof PAGE_MENUS)[number];

/** It has no author, so it stays when whoever wrote it leaves. */
@Entity('pages')
@Index(['authorId'])
export class SitePage extends Writing {
  @Column('varchar', { length: 200 })
  title!: string;

  @Index({ unique: true })
  @Column('varchar', { length: 60 })
  slug!: string;

  @Column('boolean')
  published = true;

  @Column('varchar', { length: 10 })
  menu: PageMenu = 'none';

  /** Empty where the title serves. */
  @Column('varchar', { length: 30 })
  menuLabel = '';

  @Column('integer')
  menuOrder = 50;
}
