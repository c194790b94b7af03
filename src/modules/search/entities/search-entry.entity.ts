import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { NotArchived } from '../../../framework';
import { Member } from '../../auth';

/** An item in the index, whoever may see it. The engine keeps its words under the same id. */
@NotArchived()
@Entity('search_entries')
@Index(['itemType', 'itemId'], { unique: true })
export class SearchEntry {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  /** A reference and not a token, so that what a member leaves behind cannot be found by their name. */
  @Index()
  @Column('integer', { nullable: true })
  authorId!: number | null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'authorId' })
  author?: Member | null;

  /** With its signs, which are all that tells `C` from `C++`. */
  @Index()
  @Column('varchar', { length: 255 })
  titleKey!: string;

  /** With a space before and after each. */
  @Column('varchar', { length: 500 })
  titleWords!: string;

  /** The `EDITION` in which its tokens were made. Null for the first. */
  @Column('integer', { nullable: true })
  edition!: number | null;
}
