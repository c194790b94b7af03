import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { PersonalData } from '../../../framework';
import type { PartialDate } from '../../../framework/time';
import { Game } from '../../games';

/** What a file called a game that the catalogue could not name for certain. Members who bring the same one share it. */
@Entity('unmatched_titles')
@PersonalData({ namedBy: ['title', 'releaseDate', 'outsideId'] })
export class UnmatchedTitle {
  @PrimaryGeneratedColumn()
  id!: number;

  /** A digest of the title, the year and the outside id. */
  @Index({ unique: true })
  @Column('varchar', { length: 32 })
  nameKey!: string;

  @Column('varchar', { length: 200 })
  title!: string;

  @Index()
  @Column('varchar', { length: 255 })
  sortKey!: string;

  @Column('varchar', { length: 255 })
  searchKey!: string;

  @Column('varchar', { length: 10, nullable: true })
  releaseDate: PartialDate | null = null;

  @Index()
  @Column('varchar', { length: 150, nullable: true })
  outsideId: string | null = null;

  /** The game that staff have said it is, which later imports follow. */
  @Index()
  @ForeignKey(() => Game, { onDelete: 'SET NULL' })
  @Column('integer', { nullable: true })
  gameId: number | null = null;

  /** Staff have said that it is no game for the catalogue. Its members keep it. */
  @Column('boolean')
  isSetAside = false;
}
