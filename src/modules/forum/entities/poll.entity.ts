import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Topic } from './topic.entity';

@Entity('forum_polls')
@Index(['topicId'], { unique: true })
export class Poll {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  topicId!: number;

  @ManyToOne(() => Topic, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'topicId' })
  topic?: Topic;

  @Column('varchar', { length: 200 })
  question!: string;

  @Column('boolean')
  isMultiple!: boolean;

  @Column('boolean')
  isClosed = false;
}
