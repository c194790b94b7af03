import { Column, Entity, ForeignKey, PrimaryColumn } from 'typeorm';
import { Member } from '../../auth';

/** A member without one gets every kind, both ways. */
@Entity('notification_preferences')
export class Preference {
  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @PrimaryColumn('integer')
  memberId!: number;

  /** What is off is stored, so that a kind which is added later starts as on. */
  @Column('simple-json')
  offOnSite!: string[];

  @Column('simple-json')
  offByMail!: string[];

  @Column('boolean')
  watchesOnReply = true;
}
