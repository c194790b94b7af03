import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

@Entity('news_sources')
@Index(['urlKey'], { unique: true })
export class NewsSource {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 200 })
  title!: string;

  /** Its host stands in as the title, until its feed or an admin gives it one. */
  @Column('boolean')
  isUntitled: boolean = false;

  /** Only admins see it, as the address of a paid feed holds its key. */
  @Column('varchar', { length: 2000 })
  url!: string;

  /** A hash of `url`, which is too long for an index. */
  @Column('varchar', { length: 64 })
  urlKey!: string;

  /** The key that it had before its feed moved, so that an old OPML file does not add it again. */
  @Column('varchar', { length: 64, nullable: true })
  formerUrlKey: string | null = null;

  @Column('varchar', { length: 2000, nullable: true })
  siteUrl: string | null = null;

  @Column('varchar', { length: 100 })
  folder: string = '';

  @Column('boolean')
  isPaused: boolean = false;
}
