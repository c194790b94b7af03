import { Column, Entity, ForeignKey, Index, PrimaryGeneratedColumn } from 'typeorm';
import { PersonalData } from '../../../framework';
import { Member } from '../../auth';

/** What waits together with a text, such as a new title. */
export type HeldFields = { title?: string } & Record<string, unknown>;

/** An edit of a writing that is shown, while it waits for a moderator. Readers get the former text. */
@PersonalData({ without: ['formerBody'] })
@Entity('held_edits')
@Index(['itemType', 'itemId', 'authorId'], { unique: true })
@Index(['authorId'])
export class HeldEdit {
  @PrimaryGeneratedColumn()
  id!: number;

  @Column('varchar', { length: 50 })
  itemType!: string;

  @Column('integer')
  itemId!: number;

  /** Who made the edit. */
  @ForeignKey(() => Member, { onDelete: 'CASCADE' })
  @Column('integer')
  authorId!: number;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  /** Only those that the edit changes. */
  @Column('simple-json')
  fields!: HeldFields;

  /** The text that the edit started from, so that it can be merged with a later one. */
  @Column('text')
  formerBody!: string;

  @Column('text')
  body!: string;

  @Column('text')
  html!: string;
}
