import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { itemOf } from '../../framework/content';
import { EDIT_HELD, HeldEdits, type Revised } from '../writing';
import { CommentContent } from './comment.content';
import { presentComment } from './comment.presenter';
import { canEdit } from './comments.policy';
import { Comments } from './comments.service';
import type { Comment } from './entities/comment.entity';
import { EditCommentForm } from './forms/comment.form';
import { Threads } from './threads.service';

@Controller('comments/:id')
@Allow('member')
export class CommentController {
  constructor(
    private readonly comments: Comments,
    private readonly content: CommentContent,
    private readonly threads: Threads,
    private readonly heldEdits: HeldEdits,
  ) {}

  /** The permanent link. Its page depends on the viewer and on later replies, so the redirect is not permanent. */
  @Get()
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return redirect(await this.pathTo(viewer, await this.content.find(viewer, id)));
  }

  @Get('edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const comment = await this.content.findPermitted(viewer, id, canEdit);
    const edited = await this.heldEdits.asEditedBy(this.content, viewer, comment);
    return this.showForm(viewer, edited, formFor(EditCommentForm, edited));
  }

  @Post('edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(EditCommentForm) form: Submitted<EditCommentForm>,
  ): Promise<Reply> {
    const comment = await this.content.findPermitted(viewer, id, canEdit);
    if (!form.valid) return this.showForm(viewer, comment, form);
    const { standing, isEditHeld } = await this.comments.revise(viewer, comment, form.values);
    const reply = redirect(await this.pathTo(viewer, comment));
    if (isEditHeld) return reply.notice(EDIT_HELD);
    return reply.notice(
      standing === 'pending'
        ? 'Comment saved. It will appear once a moderator has approved it.'
        : 'Comment saved.',
    );
  }

  private async pathTo(viewer: Viewer, comment: Comment): Promise<string> {
    const item = await this.content.findItem(viewer, itemOf(comment));
    return this.threads.pathTo(viewer, item.path, comment);
  }

  private async showForm(viewer: Viewer, comment: Revised<Comment>, form: FormState): Promise<Reply> {
    const item = await this.content.findItem(viewer, itemOf(comment));
    return view('edit', {
      item,
      comment: presentComment(viewer, comment),
      form,
      isEditHeld: comment.isEditHeld,
    });
  }
}
