import { Column, Entity, Index, PrimaryGeneratedColumn, type ValueTransformer } from 'typeorm';

export const MAX_NAME_LENGTH = 100;

// The two databases round fractions differently, and whole numbers alike. A millionth is at most 11 cm.
const inMillionths: ValueTransformer = {
  to: (degrees: number) => Math.round(degrees * 1e6),
  from: (millionths: number) => millionths / 1e6,
};

/** A named point on an item's map. */
@Entity('places')
@Index(['itemType', 'itemId'])
export class Place {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  @Column('varchar', { length: MAX_NAME_LENGTH })
  name!: string;

  @Column('integer', { transformer: inMillionths })
  latitude!: number;

  @Column('integer', { transformer: inMillionths })
  longitude!: number;
}
