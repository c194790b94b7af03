import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  permit,
  type QueryValues,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { Posting } from '../../auth';
import type { Message } from '../entities/message.entity';
import type { Topic } from '../entities/topic.entity';
import { ReplyForm } from '../forms/message.form';
import { canReply } from '../forum.policy';
import { ForumContent } from '../forums/forum.content';
import { TopicContent } from '../topics/topic.content';
import { presentTopic } from '../topics/topic.presenter';
import { MessageContent } from './message.content';
import { MessagePresenter } from './message.presenter';
import { Messages } from './messages.service';
import { quotationOf } from './quotation';

@Controller('forum/topics/:id/reply')
@Allow('member')
export class ReplyController {
  constructor(
    private readonly settings: Settings,
    private readonly messages: Messages,
    private readonly content: MessageContent,
    private readonly presenter: MessagePresenter,
    private readonly topics: TopicContent,
    private readonly forums: ForumContent,
  ) {}

  @Get()
  async new(@Viewer() viewer: Viewer, @Id() id: number, @Query() { to, quote }: QueryValues): Promise<Reply> {
    const topic = await this.topics.findCurrent(viewer, id);
    permit(canReply(viewer, topic, await this.forums.find(viewer, topic.forumId)));
    const answered = await this.messages.answeredIn(viewer, topic, idIn(quote ?? to));
    const body = quote && answered ? quotationOf(answered, this.settings.locale) : '';
    return this.showForm(topic, formFor(ReplyForm, { body, replyToId: answered?.id }), answered);
  }

  @Post()
  @Posting()
  async create(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ReplyForm) form: Submitted<ReplyForm>,
  ): Promise<Reply> {
    const topic = await this.topics.findCurrent(viewer, id);
    if (!form.valid)
      return this.showForm(topic, form, await this.messages.answeredIn(viewer, topic, form.shown.replyToId));
    const message = await this.messages.reply(viewer, topic, form.values);
    return redirect(await this.presenter.placeOf(viewer, message)).notice(
      message.standing === 'pending'
        ? 'Your reply will appear once a moderator has approved it.'
        : 'Reply posted.',
    );
  }

  private showForm(topic: Topic, form: FormState<ReplyForm>, answered: Message | null): Reply {
    return view('reply', {
      form,
      topic: presentTopic(topic),
      answered: answered && this.content.contentOf(answered),
    });
  }
}
