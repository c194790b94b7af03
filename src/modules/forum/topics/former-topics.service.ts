import { Injectable } from '@nestjs/common';
import { InjectRepository } from '@nestjs/typeorm';
import { Repository } from 'typeorm';
import { found, type Viewer } from '../../../framework';
import { FormerTopic } from '../entities/former-topic.entity';
import type { Topic } from '../entities/topic.entity';
import { topicPagePath } from '../forum.paths';
import { MessageContent, type MessageOutline } from '../messages/message.content';
import { MessagePresenter, MESSAGES_ON_A_PAGE } from '../messages/message.presenter';
import { TopicContent } from './topic.content';

/** Keeps the addresses of topics that were merged into others. */
@Injectable()
export class FormerTopics {
  constructor(
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
    private readonly presenter: MessagePresenter,
    @InjectRepository(FormerTopic) private readonly formerTopics: Repository<FormerTopic>,
  ) {}

  async add(topic: Topic, outline: MessageOutline[], into: Topic): Promise<void> {
    const pageStarts = outline
      .filter(({ isShown }) => isShown)
      .filter((_, index) => index % MESSAGES_ON_A_PAGE === 0)
      .map(({ id }) => id);
    await this.formerTopics.update({ topicId: topic.id }, { topicId: into.id });
    await this.formerTopics.insert({ id: topic.id, topicId: into.id, pageStarts });
  }

  /** Where what was on that page is now. It has no fragment, so that a browser keeps the one that it came with. */
  async pathNow(viewer: Viewer, id: number, page: number): Promise<string> {
    const successor = found(await this.topics.current(viewer, id).getOne());
    const startId = page > 1 && (await this.formerTopics.findOneBy({ id }))?.pageStarts?.[page - 1];
    const start = startId && (await this.messages.inTopic(viewer, successor).andWhereInIds(startId).getOne());
    return topicPagePath(successor, start ? await this.presenter.pageOf(viewer, start) : page);
  }
}
