import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import { NotArchived } from '../../../framework';
import { Member } from './member.entity';

export type LinkPurpose =
  | 'setup'
  | 'confirm'
  | 'reset'
  | 'change-email'
  | 'take-back-email'
  | 'suspended'
  | 'second-step'
  | 'passkey'
  | 'new-passkey';

/** A token that works once: in a mailed link, between the steps of a sign-in, or as a passkey's challenge. */
@NotArchived()
@Entity('one_time_links')
export class OneTimeLink {
  @PrimaryColumn('varchar', { length: 64 })
  hash!: string;

  @Column('varchar', { length: 20 })
  purpose!: LinkPurpose;

  @Index()
  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer', { nullable: true })
  memberId!: number | null;

  /** The address that the link was sent to. */
  @Column('varchar', { length: 254 })
  email!: string;

  @Column('datetime', { precision: 3 })
  expiresAt!: Date;
}
