import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { PartialDate } from '../../../framework/time';

export const PLATFORM = 'game-platform';
export const GENRE = 'game-genre';

@Entity('games')
@Index(['sortKey', 'id', 'mergedIntoId'])
@Index(['searchKey', 'sortKey', 'mergedIntoId'])
export class Game {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 200 })
  title!: string;

  /** What imports and typed names are matched by. */
  @Index()
  @Column('varchar', { length: 255 })
  titleKey!: string;

  /** What the catalogue is sorted by. */
  @Column('varchar', { length: 255 })
  sortKey!: string;

  /** What the catalogue is searched by. */
  @Column('varchar', { length: 255 })
  searchKey!: string;

  @Index()
  @Column('varchar', { length: 255 })
  developer = '';

  /** As it was before staff first corrected it, so that the file that brought the game finds it again. */
  @Column('varchar', { length: 255, nullable: true })
  formerDeveloper: string | null = null;

  @Column('varchar', { length: 255 })
  publisher = '';

  /** The first release, anywhere. */
  @Index()
  @Column('varchar', { length: 10, nullable: true })
  releaseDate: PartialDate | null = null;

  /** Of the last port or region that an import joined to the game, so that a second run finds it again. */
  @Column('integer', { nullable: true })
  lastReleaseYear: number | null = null;

  /** In minor units of `currency`. */
  @Column('integer', { nullable: true })
  price: number | null = null;

  @Column('varchar', { length: 3, nullable: true })
  currency: string | null = null;

  /** The media module keeps it. */
  @Column('varchar', { length: 24, nullable: true })
  cover: string | null = null;

  /** A merged game stays as a signpost, for its old address and for imports of its old title. */
  @Column('integer', { nullable: true })
  mergedIntoId: number | null = null;

  @Column('integer')
  version = 1;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('varchar', { length: 255 })
  excerpt = '';

  /** The description. */
  @Column('text', { select: false })
  body = '';

  @Column('text', { select: false })
  html = '';
}
