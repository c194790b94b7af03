import { Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { MemberMark } from './member-mark';
import { PollOption } from './poll-option.entity';

@Entity('forum_votes')
@Index(['optionId'])
export class Vote extends MemberMark {
  @PrimaryColumn('integer')
  optionId!: number;

  @ManyToOne(() => PollOption, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'optionId' })
  option?: PollOption;
}
