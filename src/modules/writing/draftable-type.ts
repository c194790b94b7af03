import type { SelectQueryBuilder } from 'typeorm';
import type { Viewer } from '../../framework';
import type { Writing } from './entities/writing.entity';
import { WritingType } from './writing-type';

/** A type of writing with the column `published`. Without it an item is a draft, which only its author sees. */
export abstract class DraftableType<Item extends Writing & { published: boolean }> extends WritingType<Item> {
  override readonly privateCondition: string = 'published = FALSE';

  override visibleTo(viewer: Viewer): SelectQueryBuilder<Item> {
    const { name } = this;
    return super.visibleTo(viewer).andWhere(`(${name}.published = TRUE OR ${name}.authorId = :viewerId)`);
  }

  override listedFor(viewer: Viewer): SelectQueryBuilder<Item> {
    return super.listedFor(viewer).andWhere(`${this.name}.published = TRUE`);
  }

  /** Unlike `listedFor`, with the viewer's own drafts. */
  newestFor(viewer: Viewer): SelectQueryBuilder<Item> {
    return this.visibleTo(viewer).orderBy(`${this.name}.id`, 'DESC');
  }

  writtenBy(viewer: Viewer): SelectQueryBuilder<Item> {
    return this.newestFor(viewer).andWhere(`${this.name}.authorId = :viewerId`);
  }
}
