import { Body, Controller, Get, Post } from '@nestjs/common';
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
} from '../../../framework';
import type { Topic } from '../entities/topic.entity';
import { MoveForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { forumOptions } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { ask, isAnswered } from '../question';
import { RegroupingQuestions } from './regrouping-questions.service';
import { TopicModeration } from './topic-moderation.service';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';

@Controller('forum/topics/:id/move')
@Allow('moderator')
export class TopicMoveController {
  constructor(
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly moderation: TopicModeration,
    private readonly questions: RegroupingQuestions,
  ) {}

  @Get()
  async choose(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    return this.showForm(viewer, topic, formFor(MoveForm, topic));
  }

  @Post()
  async move(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MoveForm) form: Submitted<MoveForm>,
    @Body('confirmed') confirmed: unknown,
  ): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    if (!form.valid) return this.showForm(viewer, topic, form);
    const question = await this.questions.beforeMove(viewer, topic, form.values);
    if (!isAnswered(question, confirmed)) return ask(question, topicPath(topic));
    await this.moderation.move(viewer, topic, form.values);
    return redirect(topicPath(topic)).notice('Topic moved.');
  }

  private async showForm(viewer: Viewer, topic: Topic, form: FormState<MoveForm>): Promise<Reply> {
    const forums = forumOptions(await this.forums.readableBy(viewer));
    return view('move', { form, forums, topic: presentTopic(topic) });
  }
}
