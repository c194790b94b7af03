import { Column, Entity, PrimaryColumn } from 'typeorm';
import { NotArchived } from '../../../framework';

export type BackupKind = 'scheduled' | 'manual';

/** The last time that something happened to this installation. A copy of the site has a past of its own. */
@NotArchived()
@Entity('archive_milestones')
export class Milestone {
  @PrimaryColumn('varchar', { length: 20 })
  name!: BackupKind | 'planted' | 'restored' | 'secret';

  @Column('datetime', { precision: 3 })
  startedAt!: Date;

  @Column('boolean')
  isUnderWay!: boolean;

  /** Why a backup failed, or the fingerprint of the archive or the secret. */
  @Column('text')
  detail!: string;
}
