import { Injectable } from '@nestjs/common';
import { Config, idSlug, phrase, refuse, type Viewer } from '../../../framework';
import { idIn } from '../../../framework/http';
import type { Topic } from '../entities/topic.entity';
import { MessageContent } from '../messages/message.content';
import { TopicContent } from './topic.content';

const ADDRESS = /^(?:https?:\/\/([^/\s]+))?\/forum\/(topics|messages)\/(\d+)(?:[-/?#]\S*)?$/i;

/** Finds the topic that a moderator has named. What could mean two topics is refused. */
@Injectable()
export class MergeTargets {
  constructor(
    private readonly config: Config,
    private readonly topics: TopicContent,
    private readonly messages: MessageContent,
  ) {}

  async find(moderator: Viewer, topic: Topic, typed: string): Promise<Topic> {
    const candidates = ADDRESS.test(typed)
      ? await this.at(moderator, typed)
      : await this.named(moderator, typed);
    const [target, another] = candidates.filter(({ id }) => id !== topic.id);
    if (another)
      refuse('into', phrase('Several topics fit that. Paste the address of the one that you mean.'));
    return target ?? refuse('into', phrase('Enter the title or the address of another topic.'));
  }

  private async at(moderator: Viewer, address: string): Promise<Topic[]> {
    const [, host, kind, number] = ADDRESS.exec(address) ?? [];
    if (host && host.toLowerCase() !== new URL(this.config.baseUrl).host) return [];
    const id = idIn(number) ?? 0;
    const topicId = kind === 'topics' ? id : (await this.messages.items.findOneBy({ id }))?.topicId;
    return this.topics.current(moderator, topicId ?? 0).getMany();
  }

  /** By its title, or by its number with or without its slug. */
  private async named(moderator: Viewer, name: string): Promise<Topic[]> {
    const titled = await this.topics
      .visibleTo(moderator)
      .andWhere('LOWER(topic.title) = LOWER(:name)', { name })
      .limit(3)
      .getMany();
    const id = idIn(/^\d+/.exec(name)?.[0]);
    const numbered =
      id && !titled.some((topic) => topic.id === id)
        ? await this.topics.visibleTo(moderator).andWhereInIds(id).getMany()
        : [];
    return [...titled, ...numbered.filter((topic) => [String(topic.id), idSlug(topic)].includes(name))];
  }
}
