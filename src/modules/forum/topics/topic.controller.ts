import { Controller, Get } from '@nestjs/common';
import {
  Allow,
  BELOW_CONTENT,
  formFor,
  found,
  Id,
  PageNumber,
  Panels,
  redirect,
  type Reply,
  view,
  Viewer,
} from '../../../framework';
import { Watches } from '../../notifications';
import { ReplyForm } from '../forms/message.forms';
import { topicPath } from '../forum.paths';
import { canReply, canSteer } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { presentForum } from '../forums/forum.presenter';
import { MessagePresenter } from '../messages/message.presenter';
import { PollPresenter } from '../polls/poll.presenter';
import { ReadMarks } from '../reading/read-marks';
import { TopicLists } from './topic-lists';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';

@Controller('forum/topics')
export class TopicController {
  constructor(
    private readonly content: TopicContent,
    private readonly lists: TopicLists,
    private readonly forums: ForumContent,
    private readonly messages: MessagePresenter,
    private readonly polls: PollPresenter,
    private readonly marks: ReadMarks,
    private readonly watches: Watches,
    private readonly panels: Panels,
  ) {}

  @Get(':id')
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const topic = await this.content.visibleTo(viewer).andWhereInIds(id).getOne();
    if (!topic) return redirect(topicPath(found(await this.lists.successorOf(viewer, id)))).permanently();
    const forum = await this.forums.find(viewer, topic.forumId);
    const messages = await this.messages.page(viewer, topic, page);
    await this.marks.advance(viewer, topic, messages.items);
    const mayReply = canReply(viewer, topic, forum);
    return view('topic', {
      topic: presentTopic(topic),
      forum: presentForum(forum),
      messages,
      poll: page === 1 ? await this.polls.of(viewer, topic) : undefined,
      form: mayReply ? formFor(ReplyForm) : undefined,
      // A guest is invited to do what a member may, and signs in on the way.
      takesReplies: mayReply || (forum.replyRole === 'member' && !topic.isLocked),
      canSteer: canSteer(viewer, topic),
      isWatching: await this.watches.isWatching(viewer, this.content.refOf(topic)),
      panels: await this.panels.for(BELOW_CONTENT, viewer, { ...this.content.contentOf(topic), page }),
    }).at(topicPath(topic));
  }
}
