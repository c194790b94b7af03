import { Column, Entity, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import { Member } from '../../auth';

export type Access = 'read' | 'write';

@Entity('api_tokens')
export class ApiToken {
  @PrimaryGeneratedColumn()
  id!: number;

  @Index({ unique: true })
  @Column('varchar', { length: 64 })
  hash!: string;

  @Index()
  @Column('integer')
  memberId!: number;

  @ManyToOne(() => Member, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'memberId' })
  member?: Member;

  @Column('varchar', { length: 60 })
  name!: string;

  @Column('varchar', { length: 10 })
  access!: Access;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('datetime', { precision: 3, nullable: true })
  lastUsedAt: Date | null = null;
}
