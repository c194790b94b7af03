import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { NewsSource } from './news-source.entity';

@Entity('news_items')
@Index(['sourceId', 'entryKey'], { unique: true })
@Index(['sourceId', 'publishedAt'])
@Index(['publishedAt'])
@Index(['fetchedAt'])
export class NewsItem {
  @PrimaryGeneratedColumn()
  id!: number;

  @ForeignKey(() => NewsSource, { onDelete: 'CASCADE' })
  @Column('integer')
  sourceId!: number;

  @Column('varchar', { length: 16 })
  entryKey!: string;

  @Column('varchar', { length: 200 })
  title!: string;

  /** Plain text. */
  @Column('varchar', { length: 255 })
  summary!: string;

  @Column('varchar', { length: 2000, nullable: true })
  url!: string | null;

  @Column('datetime', { precision: 3 })
  publishedAt!: Date;

  @Column('datetime', { precision: 3 })
  fetchedAt!: Date;
}
