import { Column, Entity, PrimaryColumn } from 'typeorm';
import type { TableDefinition } from './table-definitions';

export interface ModuleContents {
  /** The package that it came with, unless it is built in. */
  addOn?: string;
  migrations: string[];
  tables: TableDefinition[];
  contentTypes: { name: string; table: string }[];
}

/** What each module has put into the database, so that its data can be kept, backed up and erased without its code. */
@Entity('known_modules')
export class KnownModule {
  @PrimaryColumn('varchar', { length: 100 })
  name!: string;

  @Column('simple-json')
  contents!: ModuleContents;
}
