import { Injectable } from '@nestjs/common';
import { type Byline, Fills, type Panel, panel, QueryCache, type Viewer } from '../../framework';
import { PROFILE } from '../auth';
import { HOME } from '../home';
import { MessageContent } from './messages/message.content';
import { TopicLists } from './topics/topic-lists.service';
import { TopicPresenter } from './topics/topic.presenter';

@Injectable()
export class ForumPanels {
  constructor(
    private readonly lists: TopicLists,
    private readonly presenter: TopicPresenter,
    private readonly messages: MessageContent,
    private readonly cache: QueryCache,
  ) {}

  @Fills(HOME, { order: 20 })
  async latestTopics(viewer: Viewer): Promise<Panel | undefined> {
    const topics = await this.presenter.first(viewer, this.lists.latest(viewer), 5);
    return topics.length > 0 ? panel('forum/front-page', { topics }) : undefined;
  }

  @Fills(PROFILE, { order: 20 })
  async messagesOf(viewer: Viewer, member: Byline): Promise<Panel | undefined> {
    const latest = await this.cache.many(this.messages.by(viewer, member).limit(5));
    const messages = latest.map((message) => this.messages.contentOf(message));
    return messages.length > 0 ? panel('forum/profile-messages', { member, messages }) : undefined;
  }
}
