import { Delete, Get } from '@nestjs/common';
import {
  Allow,
  type ContentRef,
  Id,
  ItemRef,
  permit,
  phrase,
  refuse,
  type Reply,
  Viewer,
} from '../../../framework';
import {
  ApiController,
  Documented,
  orNull,
  Paging,
  resource,
  Type,
  WRITING_FIELDS,
  WritingApi,
} from '../../api';
import { CommentContent } from '../comment.content';
import { canEdit, canReply } from '../comments.policy';
import { Comments } from '../comments.service';
import type { Comment } from '../entities/comment.entity';
import { EditCommentForm, NewCommentForm } from '../forms/comment.form';

const CommentResource = resource('Comment', {
  ...WRITING_FIELDS,
  itemType: Type.String({ description: 'What it is a comment on, such as post or game.' }),
  itemId: Type.Integer(),
  parentId: orNull(Type.Integer({ description: 'The comment that it answers.' })),
  guestName: orNull(Type.String()),
});

@ApiController('comments')
export class CommentsApiController extends WritingApi<Comment, NewCommentForm, EditCommentForm> {
  readonly form = NewCommentForm;
  override readonly editForm = EditCommentForm;
  readonly resource = CommentResource;
  protected readonly canEdit = canEdit;
  protected readonly service = {
    write: (writer: Viewer, form: NewCommentForm) => this.write(writer, form),
    revise: (editor: Viewer, comment: Comment, form: EditCommentForm) =>
      this.comments.revise(editor, comment, form),
  };

  constructor(
    protected readonly content: CommentContent,
    private readonly comments: Comments,
  ) {
    super();
  }

  @Get('on/:type/:id')
  @Allow('guest')
  @Documented({
    summary: 'List the comments on one item, in the order of their threads.',
    returns: CommentResource,
    isPaged: true,
  })
  async on(@Viewer() viewer: Viewer, @ItemRef() ref: ContentRef, @Paging() paging: Paging): Promise<Reply> {
    const query = this.content.on(await this.content.findItem(viewer, ref), this.content.visibleTo(viewer));
    return this.page(query.orderBy('comment.position'), paging);
  }

  /** Whether one may depends on the item too. */
  @Delete(':id')
  @Allow('member')
  @Documented({ summary: 'Put one into the bin: your own, or one on what you wrote.' })
  override async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    await this.comments.delete(viewer, id);
    return this.replies.nothing();
  }

  private async write(writer: Viewer, form: NewCommentForm): Promise<Comment> {
    const item = await this.content.findItem(writer, { type: form.itemType, id: form.itemId });
    if (!form.parentId) return this.comments.write(writer, { item }, form);
    const parent = await this.content
      .on(item, this.content.visibleTo(writer))
      .andWhereInIds(form.parentId)
      .getOne();
    if (!parent) refuse('parentId', phrase('That item has no such comment.'));
    permit(canReply(writer, parent));
    return this.comments.write(writer, { item, parent }, form);
  }
}
