import type { Repository, SelectQueryBuilder } from 'typeorm';
import { type ContentRef, ContentType, type Description, type Viewer } from '../../framework';
import { bylineOf, isStaff, withAuthor } from '../auth';
import type { Writing } from './entities/writing.entity';

/** Who has a reason to hear of an item, besides the members whom it mentions. */
export interface Audience {
  /** The author of what it answers. */
  repliedTo?: number | null;
  /** The authors of what it quotes. */
  quoted?: number[];
  /** The author of what it is a comment on. */
  commentedOn?: number | null;
  /** It is news to whoever watches one of these. */
  watchersOf?: ContentRef[];
}

/** A content type whose items members write. `Writings` saves them, bins them and tidies up after an author. */
export abstract class WritingType<Item extends Writing = Writing> extends ContentType<Item> {
  abstract readonly items: Repository<Item>;

  /** Staff see every standing, and authors their own items that wait. A subclass narrows this further. */
  visibleTo(viewer: Viewer): SelectQueryBuilder<Item> {
    const { name } = this;
    const query = this.all().where(`${name}.deletedAt IS NULL`, { viewerId: viewer.id });
    if (isStaff(viewer)) return query;
    // Given an OR of two indexed columns, SQLite reads every row by those indexes, and sorts them all for one page.
    return query.andWhere(
      `${name}.standing <> 'hidden' AND (${name}.standing <> 'pending' OR ${name}.authorId = :viewerId)`,
    );
  }

  override listedFor(viewer: Viewer): SelectQueryBuilder<Item> {
    // Said the long way round, so that no database picks the index on standing for a list.
    return super.listedFor(viewer).andWhere(`${this.name}.standing NOT IN ('pending', 'hidden')`);
  }

  /** Members take back only what they deleted themselves. Staff also take back what other staff deleted. */
  inBinOf(viewer: Viewer): SelectQueryBuilder<Item> {
    const { name } = this;
    const byStaff = isStaff(viewer) ? ` OR ${name}.deletedById <> COALESCE(${name}.authorId, 0)` : '';
    return this.all()
      .where(`(${name}.deletedById = :viewerId${byStaff})`, { viewerId: viewer.id })
      .orderBy(`${name}.id`, 'DESC');
  }

  /** For a table with the filter `?status=`, which names a standing or, as `deleted`, the bin. Newest first. */
  withStatus(viewer: Viewer, status = ''): SelectQueryBuilder<Item> {
    if (status === 'deleted') return this.inBinOf(viewer);
    const query = this.visibleTo(viewer).orderBy(`${this.name}.id`, 'DESC');
    return status ? query.andWhere(`${this.name}.standing = :status`, { status }) : query;
  }

  override all(): SelectQueryBuilder<Item> {
    return withAuthor(this.items.createQueryBuilder(this.name));
  }

  audienceOf?(item: Item): Promise<Audience>;

  /** For a type that `isHistory`: the text that each item started from, by the item's id. The queue compares the two. */
  formerBodiesOf?(items: Item[]): Promise<Map<number, string>>;

  /** Whether the lines of a new item's text were wrapped to a width, so that their ends are no breaks. */
  isWrapped?(fields: Partial<Item>): boolean;

  /** The columns that wait with the text when an edit is held. An edit's other columns are saved at once. */
  readonly textFields: readonly string[] = ['title'];

  /** An SQL condition for what goes with its author when they leave, even if they let the rest stay. */
  readonly privateCondition?: string;

  /** The parts of a description that every writing has. */
  protected writtenOf({
    excerpt,
    author,
    createdAt,
    updatedAt,
    html,
  }: Item): Omit<Description, 'title' | 'path'> {
    return { summary: excerpt, author: bylineOf(author), date: createdAt, updatedAt, html };
  }
}
