import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { PersonalData } from '../../../framework';
import { Member } from '../../auth';
import type { Kept } from '../moderation.events';

export type FormerProfile = Pick<Member, 'bio' | 'bioHtml' | 'bioExcerpt' | 'website' | 'favouritePlatform'> &
  Partial<Pick<Member, 'displayName' | 'avatar'>>;

/** A member who was removed as a spammer, with what it takes to undo that. */
@PersonalData({ by: [] })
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
  formerProfile!: FormerProfile;

  /** What the listeners of `SpammerRemoved` took away. */
  @Column('simple-json', { nullable: true })
  kept: Kept | null = null;
}
