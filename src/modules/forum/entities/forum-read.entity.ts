import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Forum } from './forum.entity';
import { MemberMark } from './member-mark';

@Entity('forum_reads')
@Index(['forumId'])
export class ForumRead extends MemberMark {
  @PrimaryColumn('integer')
  forumId!: number;

  @ManyToOne(() => Forum, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'forumId' })
  forum?: Forum;

  @Column('datetime', { precision: 3 }) readAt!: Date;
}
