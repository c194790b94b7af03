import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { MemberMark } from './member-mark';
import { Topic } from './topic.entity';

@Entity('forum_topic_reads')
@Index(['topicId'])
export class TopicRead extends MemberMark {
  @PrimaryColumn('integer')
  topicId!: number;

  @ManyToOne(() => Topic, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'topicId' })
  topic?: Topic;

  @Column('integer') lastMessageId!: number;
}
