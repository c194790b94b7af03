import { Column, Index, JoinColumn, ManyToOne, PrimaryGeneratedColumn } from 'typeorm';
import type { TableBuilder } from '../../../framework';
import { Member } from '../../auth';

/** Where a writing stands with the moderators. */
export type ModerationStatus = 'shown' | 'pending' | 'hidden';

/** An item after an edit. If that waits for a moderator, the item still has its former text. */
export type Revised<Item> = Item & { isEditHeld?: boolean };

/** The base of every entity that holds a member's Markdown. */
export abstract class Writing {
  @PrimaryGeneratedColumn()
  id!: number;

  /** Null where the author has left, or was a guest, or is the site itself. */
  @Column('integer', { nullable: true })
  authorId: number | null = null;

  @ManyToOne(() => Member, { onDelete: 'SET NULL' })
  @JoinColumn({ name: 'authorId' })
  author?: Member | null;

  @Index()
  @Column('varchar', { length: 10 })
  standing: ModerationStatus = 'shown';

  /** Goes up with each edit, so that two edits at once are noticed. */
  @Column('integer')
  version = 1;

  @Column('datetime', { precision: 3 })
  createdAt: Date = new Date();

  @Column('datetime', { precision: 3 })
  updatedAt: Date = new Date();

  /** In the bin since then. */
  @Column('datetime', { precision: 3, nullable: true })
  deletedAt: Date | null = null;

  @Column('integer', { nullable: true })
  deletedById: number | null = null;

  @Column('varchar', { length: 255 })
  excerpt!: string;

  @Column('text', { select: false })
  body!: string;

  @Column('text', { select: false })
  html!: string;
}

/**
 * Adds the columns of `Writing`, last, as SQLite reads through a long text to reach the columns after it.
 * Released migrations call this, so it can never change.
 */
export function writingColumns(table: TableBuilder): TableBuilder {
  return table
    .reference('authorId', 'members', 'SET NULL')
    .string('standing', 10)
    .integer('version')
    .index('standing')
    .time('createdAt')
    .time('updatedAt')
    .time('deletedAt', { nullable: true })
    .integer('deletedById', { nullable: true })
    .string('excerpt', 255)
    .text('body')
    .text('html');
}
