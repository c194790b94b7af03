import { Column, Entity, Index } from 'typeorm';
import { Writing } from '../../writing';

/**
 * A page has no author, so nothing that befalls a member befalls it. Its text is a copy of the latest
 * revision that stands, which `CurrentText` keeps.
 */
@Entity('manual_pages')
@Index(['authorId'])
export class ManualPage extends Writing {
  @Column('varchar', { length: 200 })
  title!: string;

  @Index({ unique: true })
  @Column('varchar', { length: 255 })
  titleKey!: string;

  @Index()
  @Column('varchar', { length: 255, nullable: true })
  sortKey: string | null = null;

  /** Null while no revision stands. The page is then missing. */
  @Column('integer', { nullable: true })
  revisionId: number | null = null;
}
