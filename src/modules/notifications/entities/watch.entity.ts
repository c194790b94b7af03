import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

@Entity('watches')
@Index(['memberId', 'itemType', 'itemId'], { unique: true })
@Index(['itemType', 'itemId'])
export class Watch {
  @PrimaryGeneratedColumn()
  id!: number;

  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer')
  memberId!: number;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;
}
