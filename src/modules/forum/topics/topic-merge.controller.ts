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
import { MergeForm } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { ask, isAnswered } from '../question';
import { RegroupingQuestions } from './regrouping-questions.service';
import { Regrouping } from './regrouping.service';
import { TopicLists } from './topic-lists.service';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';

const SUGGESTIONS = 50;

@Controller('forum/topics/:id/merge')
@Allow('moderator')
export class TopicMergeController {
  constructor(
    private readonly content: TopicContent,
    private readonly lists: TopicLists,
    private readonly regrouping: Regrouping,
    private readonly questions: RegroupingQuestions,
  ) {}

  @Get()
  async choose(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForm(viewer, await this.content.find(viewer, id), formFor(MergeForm));
  }

  @Post()
  async merge(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(MergeForm) form: Submitted<MergeForm>,
    @Body('confirmed') confirmed: unknown,
  ): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    if (!form.valid) return this.showForm(viewer, topic, form);
    const question = await this.questions.beforeMerge(viewer, topic, form.values);
    if (!isAnswered(question, confirmed)) return ask(question, topicPath(topic));
    return redirect(topicPath(await this.regrouping.merge(viewer, topic, form.values))).notice(
      'Topics merged.',
    );
  }

  private async showForm(viewer: Viewer, topic: Topic, form: FormState<MergeForm>): Promise<Reply> {
    const latest = await this.lists.latest(viewer).limit(SUGGESTIONS).getMany();
    const others = latest.filter(({ id }) => id !== topic.id).map(presentTopic);
    return view('merge', { form, others, topic: presentTopic(topic) });
  }
}
