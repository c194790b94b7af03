import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import type { Role } from '../../../framework';
import { ForumCategory } from './category.entity';

@Entity('forums')
@Index(['categoryId'])
export class Forum {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('integer')
  categoryId!: number;

  @ManyToOne(() => ForumCategory, { onDelete: 'RESTRICT' })
  @JoinColumn({ name: 'categoryId' })
  category!: ForumCategory;

  @Column('varchar', { length: 100 })
  name!: string;

  @Column('varchar', { length: 255 })
  description = '';

  @Column('integer')
  position!: number;

  @Column('varchar', { length: 20 })
  readRole: Role = 'guest';

  /** Who may start a topic. */
  @Column('varchar', { length: 20 })
  postRole: Role = 'member';

  @Column('varchar', { length: 20 })
  replyRole: Role = 'member';

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();
}
