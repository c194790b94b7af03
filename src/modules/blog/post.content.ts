import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository, type SelectQueryBuilder } from 'typeorm';
import { type Description, Settings, type Viewer } from '../../framework';
import { bylineOf, isStaff, WritingType } from '../auth';
import { postPath } from './blog.paths';
import { hasPersonalBlogs } from './blog.policy';
import { BlogPost } from './entities/post.entity';

@Injectable()
export class PostContent extends WritingType<BlogPost> {
  readonly name = 'post';
  readonly label = 'Posts';

  constructor(
    private readonly settings: Settings,
    @InjectRepository(BlogPost) readonly items: Repository<BlogPost>,
  ) {
    super();
  }

  /** Staff edit the site's blog together, so they see its drafts. A personal draft is its author's alone. */
  visibleTo(viewer: Viewer): SelectQueryBuilder<BlogPost> {
    const asEditor = isStaff(viewer) ? ' OR post.isOnSiteBlog = TRUE' : '';
    return this.undeleted(viewer).andWhere(`((${this.isPublic}) OR post.authorId = :viewerId${asEditor})`);
  }

  override listedFor(viewer: Viewer): SelectQueryBuilder<BlogPost> {
    return super
      .listedFor(viewer)
      .andWhere(this.isPublic)
      .orderBy({ 'post.publishedAt': 'DESC', 'post.id': 'DESC' });
  }

  describe(post: BlogPost): Description {
    const { title, excerpt: summary } = post;
    return {
      title,
      summary,
      path: postPath(post),
      author: bylineOf(post.author),
      date: post.publishedAt ?? post.createdAt,
    };
  }

  override privateCondition(): string {
    return "post.status <> 'published' OR post.isOnSiteBlog = FALSE";
  }

  private get isPublic(): string {
    return `post.status = 'published'${hasPersonalBlogs(this.settings) ? '' : ' AND post.isOnSiteBlog = TRUE'}`;
  }
}
