import { Injectable } from '@nestjs/common';
import type { SelectQueryBuilder } from 'typeorm';
import { QueryCache, type Viewer } from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { quietBefore, ROWS_OF_QUIET_TOPICS } from '../topics/topic-rows';
import { ForumContent } from './forum.content';

export interface Totals {
  id: number;
  topicCount: number;
  messageCount: number;
  lastMessageId: number | null;
}

const ITS_TOPICS = "FROM forum_topics topic WHERE topic.forumId = forum.id AND topic.standing = 'shown'";
const LAST_MESSAGE = `(SELECT topic.lastMessageId ${ITS_TOPICS} ORDER BY topic.lastMessageAt DESC LIMIT 1)`;

/** Summed from an index and not stored, so that the writers of one forum never wait for each other. */
@Injectable()
export class ForumTotals {
  constructor(
    private readonly content: ForumContent,
    private readonly cache: QueryCache,
  ) {}

  /** Most topics are quiet, and are summed apart, so that a reply has only the others summed again. */
  async for(viewer: Viewer): Promise<Totals[]> {
    const since = quietBefore();
    const quiet = await this.cache.confinedTo(ROWS_OF_QUIET_TOPICS, () =>
      this.cache.raw<Omit<Totals, 'lastMessageId'>>(this.sums(viewer, '<', since)),
    );
    const lively = await this.cache.raw<Totals>(
      this.sums(viewer, '>=', since).addSelect(LAST_MESSAGE, 'lastMessageId'),
    );
    return lively.map((totals) => {
      const { topicCount = 0, messageCount = 0 } = quiet.find(({ id }) => id === totals.id) ?? {};
      return {
        ...totals,
        topicCount: totals.topicCount + topicCount,
        messageCount: totals.messageCount + messageCount,
      };
    });
  }

  private sums(viewer: Viewer, side: '<' | '>=', since: Date): SelectQueryBuilder<Forum> {
    const topics = `${ITS_TOPICS} AND topic.lastMessageAt ${side} :since`;
    return this.content
      .visibleTo(viewer)
      .select('forum.id', 'id')
      .addSelect(`(SELECT COUNT(*) ${topics})`, 'topicCount')
      .addSelect(`(SELECT COALESCE(SUM(topic.replyCount + 1), 0) ${topics})`, 'messageCount')
      .setParameters({ since });
  }
}
