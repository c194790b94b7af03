import { Controller, Get, Query } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Allow, PageNumber, Paginator, type Reply, Settings, view, Viewer } from '../../framework';
import { canEdit, canWrite } from './blog.policy';
import type { BlogPost } from './entities/post.entity';
import { PostContent } from './post.content';

/** The same table for a member's own posts and for all that staff look after. */
@Controller()
export class ManagePostsController {
  constructor(
    private readonly content: PostContent,
    private readonly paginator: Paginator,
    private readonly settings: Settings,
  ) {}

  @Get('account/posts')
  @Allow('member')
  ownPosts(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    return this.table(
      viewer,
      this.withStatus(viewer, status).andWhere('post.authorId = :viewerId'),
      page,
      status,
    );
  }

  @Get('admin/posts')
  @Allow('moderator')
  allPosts(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    return this.table(viewer, this.withStatus(viewer, status), page, status);
  }

  private withStatus(viewer: Viewer, status?: string): SelectQueryBuilder<BlogPost> {
    if (status === 'deleted') return this.content.inBinOf(viewer);
    const query = this.content.visibleTo(viewer).orderBy('post.id', 'DESC');
    return status ? query.andWhere('post.status = :status', { status }) : query;
  }

  private async table(
    viewer: Viewer,
    query: SelectQueryBuilder<BlogPost>,
    page: number,
    status = '',
  ): Promise<Reply> {
    const posts = (await this.paginator.page(query, page, 30)).map((post) => ({
      ...this.content.contentOf(post),
      status: post.deletedAt ? 'deleted' : post.status,
      standing: post.standing,
      isPersonal: post.isPersonal,
      isOnSiteBlog: post.isOnSiteBlog,
      canEdit: canEdit(viewer, post),
    }));
    return view({ posts, status, canWrite: canWrite(viewer, this.settings) });
  }
}
