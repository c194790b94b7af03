import { Controller, Get } from '@nestjs/common';
import { Allow, type Content, GUEST, Id, redirect, type Reply, Settings } from '../../framework';
import { FeedFormat, type FeedHeading, feedPath, Feeds } from '../feeds';
import { forumsPath, topicPath } from './forum.paths';
import { ForumContent } from './forums/forum.content';
import { MessageContent } from './messages/message.content';
import { TopicContent } from './topics/topic.content';

@Controller('forum')
@Allow('guest')
export class ForumFeedsController {
  constructor(
    private readonly settings: Settings,
    private readonly feeds: Feeds,
    private readonly forums: ForumContent,
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
  ) {}

  @Get('feed.:format')
  allTopics(@FeedFormat() format: FeedFormat): Promise<Reply> {
    const query = this.topics.listedFor(GUEST);
    return this.feeds.of(format, {
      title: this.settings.locale.t('Forum'),
      path: forumsPath(),
      type: this.topics,
      query,
    });
  }

  @Get(':id/feed.:format')
  async forum(@FeedFormat() format: FeedFormat, @Id() id: number): Promise<Reply> {
    const forum = await this.forums.find(GUEST, id);
    const query = this.topics.listedFor(GUEST).andWhere({ forumId: id });
    return this.feeds.of(format, { ...headingOf(this.forums.contentOf(forum)), type: this.topics, query });
  }

  @Get('topics/:id/feed.:format')
  async topic(@FeedFormat() format: FeedFormat, @Id() id: number): Promise<Reply> {
    const topic = await this.topics.findCurrent(GUEST, id);
    if (topic.id !== id) return redirect(feedPath(topicPath(topic), format)).permanently();
    const query = this.messages
      .inTopic(GUEST, topic)
      .orderBy({ 'message.isReply': 'DESC', 'message.id': 'DESC' });
    return this.feeds.of(format, { ...headingOf(this.topics.contentOf(topic)), type: this.messages, query });
  }
}

function headingOf(owner: Content): FeedHeading {
  return { title: owner.title, path: owner.path, description: owner.summary, owner };
}
