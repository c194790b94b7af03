import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Id, redirect, type Reply, view, Viewer } from '../../../framework';
import { DAYS_IN_BIN, Writings } from '../../writing';
import { forumBinPath, forumPath, restoreMessagePath, topicPath } from '../forum.paths';
import { canDelete, canEdit } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from './message.content';
import { MessagePresenter } from './message.presenter';

/** Not a `DeletionController`: a reply and an opening message, which takes its topic along, differ at every step. */
@Controller('forum/messages/:id')
@Allow('member')
export class MessageDeletionController {
  constructor(
    private readonly content: MessageContent,
    private readonly presenter: MessagePresenter,
    private readonly forums: ForumContent,
    private readonly writings: Writings,
  ) {}

  @Get('delete')
  async deleteMessage(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canDelete);
    return view({ message: this.content.contentOf(message), isReply: message.isReply, days: DAYS_IN_BIN });
  }

  @Post('delete')
  async destroy(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const message = await this.content.findPermitted(viewer, id, canDelete);
    await this.writings.bin(this.content, viewer, message);
    const reply = message.isReply
      ? redirect(topicPath(message.topic)).notice('Message deleted.^forum')
      : redirect(forumPath(await this.forums.find(viewer, message.topic.forumId))).notice('Topic deleted.');
    return reply.undoableAt(restoreMessagePath(message));
  }

  @Post('restore')
  async restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const message = await this.writings.restore(this.content, viewer, id, canEdit);
    // Its topic may have gone out of sight meanwhile.
    const isVisible = await this.content.isVisible(viewer, id);
    return redirect(isVisible ? await this.presenter.placeOf(viewer, message) : forumBinPath()).notice(
      message.isReply ? 'Message restored.' : 'Topic restored.',
    );
  }
}
