import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Says that an item takes no more comments. */
@Entity('comment_closures')
export class Closure {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  /** Then the item's author cannot undo it. */
  @Column('boolean')
  isByStaff!: boolean;
}
