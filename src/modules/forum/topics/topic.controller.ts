import { Controller, Get } from '@nestjs/common';
import {
  Allow,
  type Content,
  formFor,
  found,
  Id,
  itemView,
  type Page,
  PageNumber,
  QueryCache,
  redirect,
  type Redirect,
  type Reply,
  Viewer,
} from '../../../framework';
import { ItemView } from '../../../framework/content';
import { SharedViews } from '../../../framework/view';
import { Watches } from '../../notifications';
import { ReplyForm } from '../forms/message.form';
import { canManageTopic, canReply } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { presentForum } from '../forums/forum.presenter';
import { MessagePresenter, type MessageView } from '../messages/message.presenter';
import { PollPresenter } from '../polls/poll.presenter';
import { ReadMarks } from '../reading/read-marks.service';
import { FormerTopics } from './former-topics.service';
import { TopicParticipants } from './topic-participants.service';
import { rowsOfTopic } from './topic-rows';
import { TopicContent } from './topic.content';
import { presentTopic, type TopicView } from './topic.presenter';

type TopicPage = ItemView<{ item: Content; topic: TopicView; messages: Page<MessageView> }>;

@Controller('forum/topics')
export class TopicController {
  constructor(
    private readonly cache: QueryCache,
    private readonly content: TopicContent,
    private readonly formerTopics: FormerTopics,
    private readonly forums: ForumContent,
    private readonly messages: MessagePresenter,
    private readonly polls: PollPresenter,
    private readonly marks: ReadMarks,
    private readonly watches: Watches,
    private readonly participants: TopicParticipants,
    private readonly shared: SharedViews,
  ) {}

  @Get(':id')
  @Allow('guest')
  async show(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const shown = await this.cache.confinedTo(rowsOfTopic(id), () =>
      this.shared.for(
        viewer,
        `topic ${id} ${page}`,
        (reader) => this.pageFor(reader, id, page),
        (made) =>
          made instanceof ItemView ? this.participants.on(made.data.item, made.data.messages.items) : [],
      ),
    );
    if (shown instanceof ItemView) await this.marks.advance(viewer, shown.data.topic, shown.data.messages);
    return shown;
  }

  private async pageFor(viewer: Viewer, id: number, page: number): Promise<TopicPage | Redirect> {
    const topic = await this.content.visibleTo(viewer).andWhereInIds(id).getOne();
    if (!topic) return redirect(await this.formerTopics.pathNow(viewer, id, page)).permanently();
    const forum = found((await this.forums.readableBy(viewer)).find((each) => each.id === topic.forumId));
    const mayReply = canReply(viewer, topic, forum);
    return itemView(
      this.content,
      topic,
      {
        item: this.content.contentOf(topic),
        topic: presentTopic(topic),
        forum: presentForum(forum),
        messages: await this.messages.page(viewer, topic, page),
        poll: page === 1 ? await this.polls.of(viewer, topic) : undefined,
        form: mayReply ? formFor(ReplyForm) : undefined,
        // A guest is invited to do what a member may, and signs in on the way.
        takesReplies: mayReply || (forum.replyRole === 'member' && !topic.isLocked),
        // Themes know it by this name.
        canSteer: canManageTopic(viewer, topic),
        isWatching: await this.watches.isWatching(viewer, this.content.refOf(topic)),
      },
      'topic',
    );
  }
}
