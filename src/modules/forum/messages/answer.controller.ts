import { Controller, Post } from '@nestjs/common';
import { Allow, Id, type Redirect, redirect, type Reply, Viewer } from '../../../framework';
import { canAccept } from '../forum.policy';
import { MessageContent } from './message.content';
import { MessagePresenter } from './message.presenter';
import { Messages } from './messages.service';

@Controller('forum/messages/:id/answer')
@Allow('member')
export class AnswerController {
  constructor(
    private readonly messages: Messages,
    private readonly content: MessageContent,
    private readonly presenter: MessagePresenter,
  ) {}

  @Post()
  async create(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return (await this.accept(viewer, id, true)).notice('Answer accepted.');
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return (await this.accept(viewer, id, false)).notice('This is no longer the accepted answer.');
  }

  private async accept(viewer: Viewer, id: number, isAnswer: boolean): Promise<Redirect> {
    const message = await this.content.findPermitted(viewer, id, canAccept);
    await this.messages.accept(message, isAnswer);
    return redirect(await this.presenter.placeOf(viewer, message));
  }
}
