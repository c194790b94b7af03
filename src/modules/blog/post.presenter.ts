import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import {
  type Byline,
  type Content,
  type Description,
  type Page,
  Paginator,
  QueryCache,
  Settings,
  Tagging,
} from '../../framework';
import { keyOf } from '../../framework/cache';
import type { CountedTerm } from '../../framework/terms';
import { bylineOf } from '../auth';
import { CommentCounts } from '../comments';
import { categoryPath, memberBlogPath, postPath, tagPath } from './blog.paths';
import { hasPersonalBlogs } from './blog.policy';
import { type BlogPost, CATEGORY, TAG } from './entities/post.entity';
import { type CountedMonth, PostLists } from './post-lists.service';
import { PostContent } from './post.content';
import { isPlanned } from './publication';

interface Link {
  name: string;
  path: string;
}

export interface PostView extends Pick<
  BlogPost,
  | 'id'
  | 'title'
  | 'excerpt'
  | 'status'
  | 'standing'
  | 'readingMinutes'
  | 'isPersonal'
  | 'isOnSiteBlog'
  | 'cover'
> {
  path: string;
  author: Byline | null;
  date: Date;
  /** Never before `date`, though a scheduled post was last saved earlier. */
  updatedAt: Date;
  categories: Link[];
  tags: Link[];
  commentCount: number;
}

interface Article {
  item: Content;
  post: Partial<PostView> & Pick<BlogPost, 'html' | 'version'>;
  previous?: Description;
  next?: Description;
  isPlanned: boolean;
}

export interface Sidebar {
  recent: PostView[];
  categories: CountedTerm[];
  tags: CountedTerm[];
  months: CountedMonth[];
  hasPersonalBlogs: boolean;
}

const POSTS_ON_A_PAGE = 10;

@Injectable()
export class PostPresenter {
  constructor(
    private readonly content: PostContent,
    private readonly lists: PostLists,
    private readonly commentCounts: CommentCounts,
    private readonly tagging: Tagging,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
    private readonly settings: Settings,
  ) {}

  async present(posts: BlogPost[]): Promise<PostView[]> {
    const termsOf = await this.tagging.load('post', posts);
    const commentCountOf = await this.commentCounts.load('post', posts);
    return posts.map((post) => {
      const { id, title, excerpt, status, standing, readingMinutes, isPersonal, isOnSiteBlog } = post;
      const author = bylineOf(post.author);
      // The site's category and tag pages do not list a personal post, so it does not lead there.
      const ownBlog = isOnSiteBlog ? null : author;
      const date = post.publishedAt ?? post.updatedAt;
      return {
        id,
        title,
        excerpt,
        status,
        standing,
        readingMinutes,
        isPersonal,
        isOnSiteBlog,
        author,
        path: postPath(post),
        cover: post.cover,
        date,
        updatedAt: post.updatedAt > date ? post.updatedAt : date,
        commentCount: commentCountOf(post),
        categories: ownBlog
          ? []
          : termsOf(post, CATEGORY).map((term) => ({ name: term.name, path: categoryPath(term) })),
        tags: termsOf(post, TAG).map((term) => ({
          name: term.name,
          path: ownBlog ? memberBlogPath(ownBlog, term) : tagPath(term),
        })),
      };
    });
  }

  /** What a post's own page shows to anyone who may read it. */
  async article(post: BlogPost): Promise<Article> {
    const [presented] = await this.present([post]);
    const { previous, next } = await this.lists.neighboursOf(post);
    return {
      item: this.content.contentOf(post),
      post: { ...presented, html: post.html, version: post.version },
      previous: previous && this.content.describe(previous),
      next: next && this.content.describe(next),
      isPlanned: isPlanned(post),
    };
  }

  async page(
    query: SelectQueryBuilder<BlogPost>,
    number: number,
    size = POSTS_ON_A_PAGE,
  ): Promise<Page<PostView>> {
    const page = await this.paginator.page(query, number, size);
    return page.withItems(await this.present(page.items));
  }

  latest(query: SelectQueryBuilder<BlogPost>, count: number): Promise<PostView[]> {
    return this.cache.remember(keyOf('latest', query.limit(count)), async () =>
      this.present(await query.getMany()),
    );
  }

  async sidebar(): Promise<Sidebar> {
    return {
      recent: await this.latest(this.lists.siteBlog(), 4),
      categories: await this.lists.termCounts(CATEGORY),
      tags: await this.lists.termCounts(TAG, 18),
      months: (await this.lists.months()).slice(0, 6),
      hasPersonalBlogs: hasPersonalBlogs(this.settings),
    };
  }
}
