import type { Repository, SelectQueryBuilder } from 'typeorm';
import { ContentType, type Viewer } from '../../../framework';
import { isStaff } from '../auth.policy';
import { withAuthor } from '../member.content';
import type { Writing } from './writing.entity';

/** A content type whose items members write. `Writings` saves them, bins them and tidies up after an author. */
export abstract class WritingType<Item extends Writing = Writing> extends ContentType<Item> {
  abstract readonly items: Repository<Item>;

  /** What goes with its author when they leave, even if they let the rest stay. */
  privateCondition(): string | undefined {
    return undefined;
  }

  /** Members take back only what they deleted themselves. Staff also take back what other staff deleted. */
  inBinOf(viewer: Viewer): SelectQueryBuilder<Item> {
    const { name } = this;
    const byStaff = isStaff(viewer) ? ` OR ${name}.deletedById <> COALESCE(${name}.authorId, 0)` : '';
    return withAuthor(this.items.createQueryBuilder(name))
      .where(`(${name}.deletedById = :viewerId${byStaff})`, { viewerId: viewer.id })
      .orderBy(`${name}.id`, 'DESC');
  }

  /** The start of `visibleTo`: what is not in the bin, with its author. The parameter `:viewerId` is set. */
  protected undeleted(viewer: Viewer): SelectQueryBuilder<Item> {
    return withAuthor(this.items.createQueryBuilder(this.name)).where(`${this.name}.deletedAt IS NULL`, {
      viewerId: viewer.id,
    });
  }
}
