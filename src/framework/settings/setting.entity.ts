import { Column, Entity, PrimaryColumn } from 'typeorm';

/** The settings of one feature. A field that is absent has its default. */
@Entity('settings')
export class StoredSettings {
  @PrimaryColumn('varchar', { length: 100 })
  feature!: string;

  @Column('simple-json')
  fields!: object;
}
