import { Column, Entity, ForeignKey, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Issue } from './issue.entity';
import { Subscriber } from './subscriber.entity';

/** A mail that has not left. The row goes when the mail does, so what is left is always what is to do. */
@Entity('newsletter_deliveries')
@Index(['issueId', 'dueAt'])
@Index(['subscriberId'])
export class Delivery {
  @PrimaryGeneratedColumn()
  id!: number;

  @ForeignKey(() => Issue, { onDelete: 'CASCADE' })
  @Column('integer')
  issueId!: number;

  @Column('integer')
  subscriberId!: number;

  @ManyToOne(() => Subscriber, { onDelete: 'CASCADE', nullable: false })
  @JoinColumn({ name: 'subscriberId' })
  subscriber!: Subscriber;

  /** It lies a little ahead while a process is sending the mail, and is null once the mail is given up. */
  @Column('datetime', { precision: 3, nullable: true })
  dueAt!: Date | null;

  @Column('integer')
  refusals!: number;

  /** What the mail server last said. */
  @Column('varchar', { length: 255, nullable: true })
  reason!: string | null;

  /** When the server took the mail without an answer. It may have arrived, so it is given up. */
  @Column('datetime', { precision: 3, nullable: true })
  unconfirmedAt!: Date | null;
}
