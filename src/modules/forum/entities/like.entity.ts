import { Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { MemberMark } from './member-mark';
import { Message } from './message.entity';

@Entity('forum_likes')
@Index(['messageId'])
export class Like extends MemberMark {
  @PrimaryColumn('integer')
  messageId!: number;

  @ManyToOne(() => Message, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'messageId' })
  message?: Message;
}
