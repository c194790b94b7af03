import { Controller, Get, Post } from '@nestjs/common';
import { Allow, found, Id, redirect, type Reply, view, Viewer } from '../../framework';
import { itemOf } from '../../framework/content';
import { DAYS_IN_BIN, Writings } from '../writing';
import { CommentContent } from './comment.content';
import { presentComment } from './comment.presenter';
import { restoreCommentPath } from './comments.paths';
import { canDelete } from './comments.policy';
import { Comments } from './comments.service';
import { Threads } from './threads.service';

/** Not a `DeletionController`: a comment has no page, so each action leads back into its thread. */
@Controller('comments/:id')
@Allow('member')
export class CommentDeletionController {
  constructor(
    private readonly comments: Comments,
    private readonly content: CommentContent,
    private readonly threads: Threads,
    private readonly writings: Writings,
  ) {}

  @Get('delete')
  async delete(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const { comment } = await this.comments.findDeletable(viewer, id);
    return view({ comment: presentComment(viewer, comment), days: DAYS_IN_BIN });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const { comment, item } = await this.comments.delete(viewer, id);
    return redirect(await this.threads.pathNear(viewer, item.path, comment))
      .notice('Comment deleted.')
      .undoableAt(restoreCommentPath(comment));
  }

  @Post('restore')
  async restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const comment = found(await this.content.inBinOf(viewer).andWhereInIds(id).getOne());
    const item = await this.content.findItem(viewer, itemOf(comment));
    await this.writings.restore(this.content, viewer, id, () => canDelete(viewer, comment, item));
    return redirect(await this.threads.pathTo(viewer, item.path, comment)).notice('Comment restored.');
  }
}
