import { Controller, Get, Post } from '@nestjs/common';
import { Allow, Id, redirect, type Reply, Viewer } from '../../../framework';
import { forumPath, forumsPath, messagePath } from '../forum.paths';
import { ForumContent } from '../forums/forum.content';
import { MessagePresenter } from '../messages/message.presenter';
import { TopicContent } from '../topics/topic.content';
import { ReadMarks } from './read-marks.service';

@Controller('forum')
@Allow('member')
export class ReadingController {
  constructor(
    private readonly marks: ReadMarks,
    private readonly forums: ForumContent,
    private readonly topics: TopicContent,
    private readonly messages: MessagePresenter,
  ) {}

  @Get('topics/:id/unread')
  async firstUnread(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.topics.findCurrent(viewer, id);
    const message = await this.marks.firstUnread(viewer, topic);
    return redirect(
      message ? await this.messages.placeOf(viewer, message) : messagePath({ id: topic.lastMessageId }),
    );
  }

  @Post('read')
  async markAll(@Viewer() viewer: Viewer): Promise<Reply> {
    await this.marks.markRead(viewer, await this.forums.readableBy(viewer));
    return redirect(forumsPath()).notice('Everything is marked as read.');
  }

  @Post(':id/read')
  async markForum(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const forum = await this.forums.find(viewer, id);
    await this.marks.markRead(viewer, [forum]);
    return redirect(forumPath(forum)).notice('This forum is marked as read.');
  }
}
