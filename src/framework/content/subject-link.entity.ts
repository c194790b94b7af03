import { Entity, Index, PrimaryColumn } from 'typeorm';

/** Says that an item, such as a post, is about a subject, such as a game. */
@Entity('subject_links')
@Index(['subjectType', 'subjectId', 'itemType'])
export class SubjectLink {
  @PrimaryColumn('varchar', { length: 50 })
  itemType!: string;

  @PrimaryColumn('integer')
  itemId!: number;

  @PrimaryColumn('varchar', { length: 50 })
  subjectType!: string;

  @PrimaryColumn('integer')
  subjectId!: number;
}
