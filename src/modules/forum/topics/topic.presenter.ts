import { Injectable } from '@nestjs/common';
import { type Byline, type Page, Paginator, QueryCache, type Viewer } from '../../../framework';
import { bylineOf } from '../../auth';
import type { Topic } from '../entities/topic.entity';
import { forumPath, messagePath, topicPath } from '../forum.paths';
import { ForumContent } from '../forums/forum.content';
import { type MessageLink, MessagePresenter } from '../messages/message.presenter';
import { ReadMarks } from '../reading/read-marks.service';
import type { TopicQuery } from './topic-lists.service';

export interface TopicView extends Pick<
  Topic,
  'id' | 'title' | 'excerpt' | 'standing' | 'isPinned' | 'isLocked' | 'replyCount' | 'openingId'
> {
  path: string;
  author: Byline | null;
  date: Date;
  answerPath?: string;
}

export interface TopicRow extends TopicView {
  forum?: { name: string; path: string };
  last?: MessageLink;
  isUnread: boolean;
}

const TOPICS_ON_A_PAGE = 25;

export function presentTopic(topic: Topic): TopicView {
  const { id, title, excerpt, standing, isPinned, isLocked, replyCount, openingId, answerId } = topic;
  return {
    id,
    title,
    excerpt,
    standing,
    isPinned,
    isLocked,
    replyCount,
    openingId,
    path: topicPath(topic),
    author: bylineOf(topic.author),
    date: topic.createdAt,
    answerPath: answerId ? messagePath({ id: answerId }) : undefined,
  };
}

@Injectable()
export class TopicPresenter {
  constructor(
    private readonly forums: ForumContent,
    private readonly messages: MessagePresenter,
    private readonly marks: ReadMarks,
    private readonly paginator: Paginator,
    private readonly cache: QueryCache,
  ) {}

  async page(viewer: Viewer, query: TopicQuery, number: number, total?: number): Promise<Page<TopicRow>> {
    const page = await this.paginator.page(query, number, TOPICS_ON_A_PAGE, total);
    return page.withItems(await this.rows(viewer, page.items));
  }

  async first(viewer: Viewer, query: TopicQuery, count: number): Promise<TopicRow[]> {
    return this.rows(viewer, await this.cache.many(query.limit(count)));
  }

  private async rows(viewer: Viewer, topics: Topic[]): Promise<TopicRow[]> {
    if (topics.length === 0) return [];
    const forums = await this.forums.readableBy(viewer);
    const links = await this.messages.links(topics.map(({ lastMessageId }) => lastMessageId));
    const unread = await this.marks.unreadAmong(viewer, topics);
    return topics.map((topic) => {
      const forum = forums.find(({ id }) => id === topic.forumId);
      return {
        ...presentTopic(topic),
        forum: forum && { name: forum.name, path: forumPath(forum) },
        last: links.get(topic.lastMessageId),
        isUnread: unread.has(topic.id),
      };
    });
  }
}
