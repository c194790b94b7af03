import { JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Member } from '../../auth';

/** The base of likes, votes and read marks, which all go with their member. */
export abstract class MemberMark {
  @PrimaryColumn('integer')
  memberId!: number;

  @ManyToOne(() => Member, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'memberId' })
  member?: Member;
}
