import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import type { Topic } from '../entities/topic.entity';
import { SplitForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { forumOptions } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { MessageContent } from '../messages/message.content';
import { ask, isAnswered } from '../question';
import { RegroupingQuestions } from './regrouping-questions.service';
import { Regrouping } from './regrouping.service';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';

const REPLIES_ON_A_PAGE = 100;

@Controller('forum/topics/:id/split')
@Allow('moderator')
export class TopicSplitController {
  constructor(
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly messages: MessageContent,
    private readonly regrouping: Regrouping,
    private readonly paginator: Paginator,
    private readonly questions: RegroupingQuestions,
  ) {}

  @Get()
  async choose(@Viewer() viewer: Viewer, @Id() id: number, @PageNumber() page: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    return this.showForm(viewer, topic, page, formFor(SplitForm, { forumId: topic.forumId }));
  }

  @Post()
  async split(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @PageNumber() page: number,
    @Form(SplitForm) form: Submitted<SplitForm>,
    @Body('confirmed') confirmed: unknown,
  ): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    if (!form.valid) return this.showForm(viewer, topic, page, form);
    const question = await this.questions.beforeSplit(viewer, topic, form.values);
    if (!isAnswered(question, confirmed)) return ask(question, topicPath(topic));
    return redirect(topicPath(await this.regrouping.split(viewer, topic, form.values))).notice(
      'Topic split.',
    );
  }

  private async showForm(
    viewer: Viewer,
    topic: Topic,
    page: number,
    form: FormState<SplitForm>,
  ): Promise<Reply> {
    const query = this.messages.inTopic(viewer, topic).andWhere({ isReply: true });
    const replies = await this.paginator.page(query, page, REPLIES_ON_A_PAGE);
    return view('split', {
      form,
      topic: presentTopic(topic),
      forums: forumOptions(await this.forums.readableBy(viewer)),
      replies: replies.map((reply) => this.messages.contentOf(reply)),
    });
  }
}
