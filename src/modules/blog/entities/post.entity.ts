import { Column, Entity, Index } from 'typeorm';
import { Writing } from '../../writing';

export const CATEGORY = 'post-category';
export const TAG = 'post-tag';

@Entity('posts')
@Index(['status', 'isOnSiteBlog', 'publishedAt'])
@Index(['status', 'publishedAt'])
@Index(['authorId', 'status', 'publishedAt'])
// These have all that the counts ask for, so they read no post's row.
@Index(['status', 'isOnSiteBlog', 'deletedAt', 'publishedAt', 'id', 'standing', 'authorId'])
@Index(['status', 'isPersonal', 'deletedAt', 'publishedAt', 'id', 'standing', 'authorId'])
export class BlogPost extends Writing {
  @Column('varchar', { length: 200 })
  title!: string;

  @Column('varchar', { length: 20 })
  status!: 'draft' | 'scheduled' | 'published';

  @Column('datetime', { precision: 3, nullable: true })
  publishedAt: Date | null = null;

  /** Written for its author's own blog. */
  @Column('boolean')
  isPersonal = false;

  /** True for every post that is not personal, and for a personal one that staff have featured. */
  @Column('boolean')
  isOnSiteBlog = true;

  @Column('integer')
  readingMinutes = 1;

  /** The media module keeps it. */
  @Column('varchar', { length: 24, nullable: true })
  cover: string | null = null;
}
