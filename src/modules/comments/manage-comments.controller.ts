import { Controller, Get, Query } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { Allow, ContentRegistry, PageNumber, Paginator, type Reply, view, Viewer } from '../../framework';
import { itemOf } from '../../framework/content';
import { CommentContent } from './comment.content';
import { presentComment } from './comment.presenter';
import type { Comment } from './entities/comment.entity';
import { Hosts } from './hosts.service';

/** The same table for a member's own comments, for those on what they wrote, and for all that staff look after. */
@Controller()
export class ManageCommentsController {
  constructor(
    private readonly content: CommentContent,
    private readonly registry: ContentRegistry,
    private readonly paginator: Paginator,
    private readonly hosts: Hosts,
  ) {}

  @Get('account/comments')
  @Allow('member')
  ownComments(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    const query = this.content.withStatus(viewer, status).andWhere('comment.authorId = :viewerId');
    return this.table(viewer, query, page, status);
  }

  @Get('account/comments/received')
  @Allow('member')
  async receivedComments(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    if (!status || status === 'pending') await this.hosts.markSeen(viewer);
    const query = this.content.receivedBy(viewer, this.content.withStatus(viewer, status));
    return this.table(viewer, query, page, status);
  }

  @Get('admin/comments')
  @Allow('moderator')
  allComments(
    @Viewer() viewer: Viewer,
    @PageNumber() page: number,
    @Query('status') status?: string,
  ): Promise<Reply> {
    return this.table(viewer, this.content.withStatus(viewer, status), page, status);
  }

  private async table(
    viewer: Viewer,
    query: SelectQueryBuilder<Comment>,
    number: number,
    status = '',
  ): Promise<Reply> {
    const page = await this.paginator.openEnded(query, number, 30);
    const loaded = await this.registry.load(viewer, page.items.map(itemOf));
    const comments = page.map((comment) => ({
      ...presentComment(viewer, comment, loaded(itemOf(comment))),
      title: this.content.describe(comment).title,
      item: loaded(itemOf(comment)),
      isDeleted: comment.deletedAt !== null,
    }));
    return view({ comments, status });
  }
}
