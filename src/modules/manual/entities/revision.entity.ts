import { Column, Entity, Index, JoinColumn, ManyToOne } from 'typeorm';
import { Writing } from '../../writing';
import { ManualPage } from './page.entity';

/** The kinds whose body is the whole text of the page. */
export const TEXT_KINDS = ['edit', 'revert', 'shipped'] as const;
export const REVISION_KINDS = [...TEXT_KINDS, 'rename', 'attachment'] as const;

/** What one member did to a page. This is what moderators hold or hide, and what leaves with its author. */
@Entity('manual_revisions')
@Index(['pageId'])
@Index(['authorId'])
export class PageRevision extends Writing {
  @Column('integer')
  pageId!: number;

  @ManyToOne(() => ManualPage, { onDelete: 'CASCADE' })
  @JoinColumn({ name: 'pageId' })
  page!: ManualPage;

  @Column('varchar', { length: 10 })
  kind!: (typeof REVISION_KINDS)[number];

  /** An edit's summary, the title before a rename, or the name of an attached file. */
  @Column('varchar', { length: 200 })
  note = '';

  /** The revision whose text an edit started from, or 0 on a new page. Older revisions do not say. */
  @Column('integer', { nullable: true })
  baseId: number | null = null;

  /** A history is ordered by this, then by id. It goes up when an edit is approved after later ones were made. */
  @Column('integer', { nullable: true })
  round: number | null = null;

  /** The title that a rename gave. */
  @Column('varchar', { length: 200, nullable: true })
  newTitle: string | null = null;

  /** In `Storage`. */
  @Column('varchar', { length: 100, nullable: true })
  fileKey: string | null = null;

  @Column('integer')
  fileBytes = 0;

  get hasText(): boolean {
    return TEXT_KINDS.some((kind) => kind === this.kind);
  }
}
