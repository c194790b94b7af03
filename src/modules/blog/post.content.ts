import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { type Description, Settings, type Viewer } from '../../framework';
import { isStaff } from '../auth';
import { WritingType } from '../writing';
import { postPath } from './blog.paths';
import { canIllustrate, hasPersonalBlogs } from './blog.policy';
import { BlogPost } from './entities/post.entity';

@Injectable()
export class PostContent extends WritingType<BlogPost> {
  readonly name = 'post';
  readonly label = 'Posts';
  override readonly takes = ['comments', 'places', 'gallery'];
  override readonly coverColumn = 'cover';
  override readonly schemaType = 'BlogPosting';
  override readonly canEdit = canIllustrate;
  override readonly textFields = ['title', 'readingMinutes'];
  override readonly privateCondition = "post.status <> 'published' OR post.isOnSiteBlog = FALSE";

  constructor(
    private readonly settings: Settings,
    @InjectRepository(BlogPost) readonly items: Repository<BlogPost>,
  ) {
    super();
  }

  /** Staff edit the site's blog together, so they see its drafts. A personal draft is its author's alone. */
  override visibleTo(viewer: Viewer): SelectQueryBuilder<BlogPost> {
    const asEditor = isStaff(viewer) ? ' OR post.isOnSiteBlog = TRUE' : '';
    return super.visibleTo(viewer).andWhere(`((${this.isPublic}) OR post.authorId = :viewerId${asEditor})`);
  }

  override listedFor(viewer: Viewer): SelectQueryBuilder<BlogPost> {
    return super
      .listedFor(viewer)
      .andWhere(this.isPublic)
      .orderBy({ 'post.publishedAt': 'DESC', 'post.id': 'DESC' });
  }

  describe(post: BlogPost): Description {
    return {
      ...this.writtenOf(post),
      title: post.title,
      path: postPath(post),
      date: post.publishedAt ?? post.createdAt,
    };
  }

  private get isPublic(): string {
    return `post.status = 'published'${hasPersonalBlogs(this.settings) ? '' : ' AND post.isOnSiteBlog = TRUE'}`;
  }
}
