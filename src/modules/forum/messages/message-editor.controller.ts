import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { bylineOf } from '../../auth';
import { EDIT_HELD, HeldEdits } from '../../writing';
import { MessageForm } from '../forms/message.form';
import { canEdit, canSeeHistory } from '../forum.policy';
import { MessageContent } from './message.content';
import { MessagePresenter } from './message.presenter';
import { Messages } from './messages.service';

@Controller('forum/messages/:id')
@Allow('member')
export class MessageEditorController {
  constructor(
    private readonly messages: Messages,
    private readonly content: MessageContent,
    private readonly presenter: MessagePresenter,
    private readonly paginator: Paginator,
    private readonly heldEdits: HeldEdits,
  ) {}

  @Get('edit')
  async editMessage(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canEdit);
    const { isEditHeld, ...edited } = await this.heldEdits.asEditedBy(this.content, viewer, message);
    return view({ form: formFor(MessageForm, edited), message: this.content.contentOf(message), isEditHeld });
  }

  @Post('edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MessageForm) form: Submitted<MessageForm>,
  ): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canEdit);
    if (!form.valid) return view('edit-message', { form, message: this.content.contentOf(message) });
    const { isEditHeld } = await this.messages.revise(viewer, message, form.values);
    return redirect(await this.presenter.placeOf(viewer, message)).notice(
      isEditHeld ? EDIT_HELD : 'Message saved.',
    );
  }

  @Get('history')
  async history(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canSeeHistory);
    const revisions = await this.paginator.page(this.messages.revisionsOf(message), page);
    return view({
      message: { ...this.content.contentOf(message), body: message.body },
      revisions: revisions.map(({ title, body, createdAt, author }) => ({
        title,
        body,
        createdAt,
        editor: bylineOf(author),
      })),
    });
  }
}
