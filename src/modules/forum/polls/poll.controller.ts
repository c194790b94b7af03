import { Controller, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  found,
  Id,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { VoteForm } from '../forms/poll.form';
import { topicPath } from '../forum.paths';
import { canManageTopic } from '../forum.policy';
import { TopicContent } from '../topics/topic.content';
import { presentTopic } from '../topics/topic.presenter';
import { PollPresenter } from './poll.presenter';
import { Polls } from './polls.service';

@Controller('forum/topics/:id/poll')
@Allow('member')
export class PollController {
  constructor(
    private readonly polls: Polls,
    private readonly presenter: PollPresenter,
    private readonly topics: TopicContent,
  ) {}

  @Post('vote')
  async vote(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(VoteForm) form: Submitted<VoteForm>,
  ): Promise<Reply> {
    const topic = await this.topics.findCurrent(viewer, id);
    if (!form.valid)
      return view('vote', {
        form,
        topic: presentTopic(topic),
        poll: found(await this.presenter.of(viewer, topic)),
      });
    await this.polls.vote(viewer, topic, form.values);
    return redirect(topicPath(topic)).notice(
      form.values.options.length > 0 ? 'Your vote is counted.' : 'You have no vote in this poll.',
    );
  }

  @Post('close')
  async close(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.topics.findPermitted(viewer, id, canManageTopic);
    await this.polls.close(viewer, topic, true);
    return redirect(topicPath(topic)).notice('Poll closed.');
  }

  @Post('reopen')
  async reopen(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const topic = await this.topics.findPermitted(viewer, id, canManageTopic);
    await this.polls.close(viewer, topic, false);
    return redirect(topicPath(topic)).notice('Poll reopened.');
  }
}
