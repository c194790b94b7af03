import { Controller, Get, Post, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  phrase,
  type QueryValues,
  redirect,
  refuse,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { idIn } from '../../../framework/http';
import { isStaff, Posting } from '../../auth';
import { EDIT_HELD } from '../../writing';
import type { Topic } from '../entities/topic.entity';
import { EditTopicForm, NewTopicForm, subjectIn } from '../forms/topic.form';
import { topicPath } from '../forum.paths';
import { canManageTopic } from '../forum.policy';
import { forumOptions } from '../forums/forum-choice';
import { ForumContent } from '../forums/forum.content';
import { Polls } from '../polls/polls.service';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';
import { Topics } from './topics.service';

const HAS_VOTES = phrase('People have voted. Tick this to remove the poll and its votes for good.');

@Controller('forum/topics')
@Allow('member')
export class TopicEditorController {
  constructor(
    private readonly topics: Topics,
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly polls: Polls,
  ) {}

  /** Another page may suggest a title and a text, and say what they are about. */
  @Get('new')
  async new(
    @Viewer() viewer: Viewer,
    @Query() { forumId, title = '', about }: QueryValues,
    @Req() { originalUrl }: Request,
  ): Promise<Reply> {
    const earlier = await this.earlierTopic(viewer, about);
    if (earlier) return redirect(topicPath(earlier)).notice('This has a topic already.');
    // The site's own reading of a query leaves no line breaks.
    const body = new URLSearchParams(originalUrl.replace(/^[^?]*/, '')).get('body') ?? '';
    const suggested = { forumId: idIn(forumId), title, body, about: subjectIn(about) && about };
    return this.showNewForm(viewer, formFor(NewTopicForm, suggested));
  }

  @Post('new')
  @Posting()
  async create(@Viewer() viewer: Viewer, @Form(NewTopicForm) form: Submitted<NewTopicForm>): Promise<Reply> {
    if (!form.valid) return this.showNewForm(viewer, form);
    const topic = await this.topics.start(viewer, form.values);
    return redirect(topicPath(topic)).notice(
      topic.standing === 'pending'
        ? 'Your topic will appear once a moderator has approved it.'
        : 'Topic started.',
    );
  }

  @Get(':id/edit')
  async edit(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.findPermitted(viewer, id, canManageTopic);
    const { isEditHeld, ...values } = await this.topics.formValuesOf(viewer, topic);
    return view('topic-form', {
      form: formFor(EditTopicForm, values),
      topic: presentTopic(topic),
      isEditHeld,
    });
  }

  @Post(':id/edit')
  async update(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(EditTopicForm) form: Submitted<EditTopicForm>,
  ): Promise<Reply> {
    const topic = await this.content.findPermitted(viewer, id, canManageTopic);
    const losesVotes = isStaff(viewer) && !form.shown.pollQuestion && (await this.polls.hasVotes(topic));
    if (!form.valid) return view('topic-form', { form, topic: presentTopic(topic), losesVotes });
    if (losesVotes && !form.values.removesVotes) refuse('removesVotes', HAS_VOTES);
    const revised = await this.topics.revise(viewer, topic, form.values);
    return redirect(topicPath(revised)).notice(revised.isEditHeld ? EDIT_HELD : 'Topic saved.');
  }

  private async showNewForm(viewer: Viewer, form: FormState<NewTopicForm>): Promise<Reply> {
    const forums = forumOptions(await this.forums.openTo(viewer));
    const earlier = await this.earlierTopic(viewer, form.shown.about);
    return view('topic-form', {
      form,
      forums,
      hasChoice: forums.length > 1,
      earlier: earlier && presentTopic(earlier),
    });
  }

  private async earlierTopic(viewer: Viewer, about?: string): Promise<Topic | null> {
    const subject = subjectIn(about);
    return subject ? this.topics.about(viewer, subject) : null;
  }
}
