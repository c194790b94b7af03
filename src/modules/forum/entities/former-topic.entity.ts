import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryColumn } from 'typeorm';
import { Topic } from './topic.entity';

/** Keeps the address of a topic that was merged into another. */
@Entity('forum_former_topics')
@Index(['topicId'])
export class FormerTopic {
  @PrimaryColumn('integer')
  id!: number;

  @Column('integer')
  topicId!: number;

  @ManyToOne(() => Topic, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'topicId' })
  topic?: Topic;

  /** The id of the first message of each page that it had. */
  @Column('simple-json', { nullable: true })
  pageStarts: number[] | null = null;
}
