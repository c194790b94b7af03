import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Changes with each commit to the named table, so that other processes learn of it. */
@Entity('table_versions')
export class TableVersion {
  @PrimaryColumn('varchar', { length: 64 })
  name!: string;

  @Column('varchar', { length: 64 })
  version!: string;
}
