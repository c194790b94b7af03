import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import type { Viewer } from '../../../framework';
import type { Topic } from '../entities/topic.entity';
import { TopicContent } from './topic.content';

export type TopicQuery = SelectQueryBuilder<Topic>;

const BY_ACTIVITY = { 'topic.lastMessageAt': 'DESC', 'topic.id': 'DESC' } as const;

@Injectable()
export class TopicLists {
  constructor(private readonly content: TopicContent) {}

  /** With the topics that wait or are hidden, for whoever may see them. */
  inForum(viewer: Viewer, { id }: { id: number }): TopicQuery {
    return this.content
      .visibleTo(viewer)
      .andWhere({ forumId: id })
      .orderBy({ 'topic.isPinned': 'DESC', ...BY_ACTIVITY });
  }

  latest(viewer: Viewer): TopicQuery {
    return this.content.listedFor(viewer).orderBy(BY_ACTIVITY);
  }

  /** A locked topic asks for no answer. */
  unanswered(viewer: Viewer): TopicQuery {
    return this.latest(viewer).andWhere('topic.replyCount = 0 AND topic.isLocked = FALSE');
  }

  /** The topic that a merged one became part of. */
  successorOf(viewer: Viewer, formerId: number): Promise<Topic | null> {
    return this.content
      .visibleTo(viewer)
      .andWhere('topic.id = (SELECT topicId FROM forum_former_topics WHERE id = :formerId)', { formerId })
      .getOne();
  }

  forStaff(viewer: Viewer, filter: string): TopicQuery {
    const query = this.content.visibleTo(viewer).orderBy(BY_ACTIVITY);
    if (filter === 'pinned') return query.andWhere('topic.isPinned = TRUE');
    if (filter === 'locked') return query.andWhere('topic.isLocked = TRUE');
    return filter ? query.andWhere('topic.standing = :filter', { filter }) : query;
  }
}
