import { Column, Entity, Index, PrimaryGeneratedColumn } from 'typeorm';

/** A word that items are filed under: a tag, a category, a platform, a genre. */
@Entity('terms')
@Index(['kind', 'nameKey'], { unique: true })
@Index(['kind', 'slug'], { unique: true })
export class Term {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 50 })
  kind!: string;

  @Column('varchar', { length: 60 })
  name!: string;

  @Column('varchar', { length: 255 })
  nameKey!: string;

  /** Stays when the term is renamed, and so do the links to it. */
  @Column('varchar', { length: 80 })
  slug!: string;

  @Column('varchar', { length: 300 })
  description = '';
}
