import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

@Entity('jobs')
@Index(['failedAt', 'runAt'])
export class QueuedJob {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 100 })
  name!: string;

  @Column('simple-json')
  payload!: unknown;

  /** While a process runs the job this lies a little ahead, so the job falls due again if that process dies. */
  @Column('datetime', { precision: 3 })
  runAt!: Date;

  @Column('integer')
  attempts = 0;

  @Column('text', { nullable: true })
  lastError: string | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  failedAt: Date | null = null;
}
