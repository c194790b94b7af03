import { Injectable } from '@nestjs/common';
import { In, type SelectQueryBuilder } from 'typeorm';
import { isGuest, QueryCache, type Viewer } from '../../../framework';
import type { Topic } from '../entities/topic.entity';
import { ForumContent } from '../forums/forum.content';
import { TopicContent } from './topic.content';

export type TopicQuery = SelectQueryBuilder<Topic>;

const BY_ACTIVITY = { 'topic.lastMessageAt': 'DESC', 'topic.id': 'DESC' } as const;

@Injectable()
export class TopicLists {
  constructor(
    private readonly content: TopicContent,
    private readonly forums: ForumContent,
    private readonly cache: QueryCache,
  ) {}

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

  /** Nearly all topics are shown, and those are counted from an index, once for every reader. */
  async countInForum(viewer: Viewer, forum: { id: number }): Promise<number> {
    const others = this.inForum(viewer, forum).andWhere("topic.standing IN ('pending', 'hidden')");
    return (await this.countShownIn([forum])) + (isGuest(viewer) ? 0 : await this.cache.count(others));
  }

  async countLatest(viewer: Viewer): Promise<number> {
    return this.countShownIn(await this.forums.readableBy(viewer));
  }

  /** A locked topic asks for no answer. */
  unanswered(viewer: Viewer): TopicQuery {
    return this.latest(viewer).andWhere('topic.replyCount = 0 AND topic.isLocked = FALSE');
  }

  forStaff(viewer: Viewer, filter: string): TopicQuery {
    const query = this.content.visibleTo(viewer).orderBy(BY_ACTIVITY);
    if (filter === 'pinned') return query.andWhere('topic.isPinned = TRUE');
    if (filter === 'locked') return query.andWhere('topic.isLocked = TRUE');
    return filter ? query.andWhere('topic.standing = :filter', { filter }) : query;
  }

  private countShownIn(forums: { id: number }[]): Promise<number> {
    const shown = this.content.items
      .createQueryBuilder('topic')
      .where({ forumId: In(forums.map(({ id }) => id)), standing: 'shown' });
    // A reply, which is confined to its topic, changes no count of topics.
    return this.cache.confinedTo({ tables: ['forum_topics'], keys: [] }, () => this.cache.count(shown));
  }
}
