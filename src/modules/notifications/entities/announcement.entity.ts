import { Column, Entity, PrimaryColumn } from 'typeorm';

/** Says that an item has been news once. It outlives the notifications, so that no edit or move repeats them. */
@Entity('announcements')
export class Announcement {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  /** The last version of the text that was searched for mentions. */
  @Column('integer')
  version!: number;

  @Column('simple-json')
  mentionedIds!: number[];
}
