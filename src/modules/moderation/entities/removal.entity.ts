import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

export type ProfileText = Pick<Member, 'bio' | 'bioHtml' | 'bioExcerpt' | 'website' | 'favouritePlatform'>;

/** A member who was removed as a spammer, with what it takes to undo that. */
@Entity('removals')
export class Removal {
  @PrimaryGeneratedColumn()
  id!: number;

  @Index({ unique: true })
  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer')
  memberId!: number;

  /** Null unless they were suspended already. */
  @Column('varchar', { length: 500, nullable: true })
  formerSuspensionReason: string | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  formerSuspendedUntil: Date | null = null;

  @Column('simple-json')
  formerProfile!: ProfileText;
}
