import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { HideForm } from '../forms/topic.form';
import { restoreTopicPath, topicPath } from '../forum.paths';
import { TopicModeration } from './topic-moderation.service';
import { TopicContent } from './topic.content';
import { presentTopic } from './topic.presenter';

@Controller('forum/topics/:id')
@Allow('moderator')
export class TopicStatusController {
  constructor(
    private readonly content: TopicContent,
    private readonly moderation: TopicModeration,
  ) {}

  @Post('pin')
  async pin(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    await this.moderation.pin(viewer, topic, true);
    return redirect(topicPath(topic)).notice('Topic pinned.');
  }

  @Post('pin/delete')
  async unpin(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    await this.moderation.pin(viewer, topic, false);
    return redirect(topicPath(topic)).notice('Topic unpinned.');
  }

  @Post('lock')
  async lock(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    await this.moderation.lock(viewer, topic, true);
    return redirect(topicPath(topic)).notice('Topic locked.');
  }

  @Post('lock/delete')
  async unlock(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    await this.moderation.lock(viewer, topic, false);
    return redirect(topicPath(topic)).notice('Topic unlocked.');
  }

  @Get('hide')
  async hideTopic(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return view({ form: formFor(HideForm), topic: presentTopic(await this.content.find(viewer, id)) });
  }

  @Post('hide')
  async hide(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(HideForm) form: Submitted<HideForm>,
  ): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    if (!form.valid) return view('hide-topic', { form, topic: presentTopic(topic) });
    await this.moderation.hide(viewer, topic, form.values);
    return redirect(topicPath(topic)).notice('Topic hidden.').undoableAt(restoreTopicPath(topic));
  }

  @Post('restore')
  async restore(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.content.find(viewer, id);
    if (topic.standing !== 'hidden') return redirect(topicPath(topic)).alert('This topic is not hidden.');
    await this.moderation.restore(viewer, topic);
    return redirect(topicPath(topic)).notice('Topic restored.');
  }
}
