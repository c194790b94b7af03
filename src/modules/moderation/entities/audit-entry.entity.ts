import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';
import type { AuditAction } from '../../auth';

/** It holds a name and no reference, so that it outlives the account. */
@Entity('audit_entries')
@Index(['actorName'])
export class AuditEntry {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 30 })
  actorName!: string;

  @Column('boolean')
  isByAdmin!: boolean;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('simple-json')
  deed!: Omit<AuditAction, 'tell'>;
}
