import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Poll } from './poll.entity';

@Entity('forum_poll_options')
@Index(['pollId'])
export class PollOption {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  pollId!: number;

  @ManyToOne(() => Poll, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'pollId' })
  poll?: Poll;

  @Column('varchar', { length: 100 })
  label!: string;
}
