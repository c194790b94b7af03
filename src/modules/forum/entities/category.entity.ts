import { Column, Entity, PrimaryGeneratedColumn } from 'typeorm';

@Entity('forum_categories')
export class ForumCategory {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 100 })
  name!: string;

  @Column('integer')
  position!: number;
}
