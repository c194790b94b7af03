import { Column, Entity, ForeignKey, Index, PrimaryColumn } from 'typeorm';
import type { Phrase } from '../../../framework';
import { NewsSource } from './news-source.entity';

/** How the polling of a source goes. It is a table of its own, so that a poll without news leaves pages cached. */
@Entity('news_poll_states')
@Index(['dueAt'])
export class PollState {
  @ForeignKey(() => NewsSource, { onDelete: 'CASCADE' })
  @PrimaryColumn('integer')
  sourceId!: number;

  @Column('datetime', { precision: 3 })
  dueAt: Date = new Date();

  /** What `Retry-After` asked for. Not even a refresh by hand comes before it. */
  @Column('datetime', { precision: 3, nullable: true })
  notBefore: Date | null = null;

  @Column('datetime', { precision: 3, nullable: true })
  polledAt: Date | null = null;

  /** In a row. */
  @Column('integer')
  failures: number = 0;

  @Column('simple-json', { nullable: true })
  problem: Phrase | null = null;

  @Column('varchar', { length: 255, nullable: true })
  etag: string | null = null;

  @Column('varchar', { length: 255, nullable: true })
  lastModified: string | null = null;

  /** Of the entries that the feed has had, the latest first. They outlast the items, which so stay pruned. */
  @Column('simple-json', { select: false })
  knownKeys: string[] = [];
}
