import { Injectable } from '@nestjs/common';
import { groupBy, QueryCache, type Viewer } from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { forumPath } from '../forum.paths';
import { type MessageLink, MessagePresenter } from '../messages/message.presenter';
import { ReadMarks } from '../reading/read-marks';
import { ForumContent } from './forum.content';

export interface ForumView extends Pick<
  Forum,
  'id' | 'name' | 'description' | 'readRole' | 'postRole' | 'replyRole'
> {
  path: string;
  isPublic: boolean;
}

interface Totals {
  id: number;
  topicCount: number;
  messageCount: number;
  lastMessageId: number | null;
}

export interface ForumRow extends ForumView, Pick<Totals, 'topicCount' | 'messageCount'> {
  last?: MessageLink;
  isUnread: boolean;
}

export interface CategoryView {
  id: number;
  name: string;
  forums: ForumRow[];
}

export function presentForum(forum: Forum): ForumView {
  const { id, name, description, readRole, postRole, replyRole } = forum;
  return {
    id,
    name,
    description,
    readRole,
    postRole,
    replyRole,
    path: forumPath(forum),
    isPublic: readRole === 'guest',
  };
}

const ITS_TOPICS = "FROM forum_topics topic WHERE topic.forumId = forum.id AND topic.standing = 'shown'";

@Injectable()
export class ForumPresenter {
  constructor(
    private readonly content: ForumContent,
    private readonly messages: MessagePresenter,
    private readonly marks: ReadMarks,
    private readonly cache: QueryCache,
  ) {}

  /** The categories that have a forum for this viewer. */
  async overview(viewer: Viewer): Promise<CategoryView[]> {
    const forums = await this.content.readableBy(viewer);
    const totals = await this.totals(viewer);
    const links = await this.messages.links(totals.flatMap(({ lastMessageId }) => lastMessageId ?? []));
    const unread = await this.marks.unreadForumIds(viewer);
    const rowOf = (forum: Forum): ForumRow => {
      const {
        topicCount = 0,
        messageCount = 0,
        lastMessageId,
      } = totals.find(({ id }) => id === forum.id) ?? {};
      const last = links.get(lastMessageId ?? 0);
      return { ...presentForum(forum), topicCount, messageCount, last, isUnread: unread.has(forum.id) };
    };
    return [...groupBy(forums, (forum) => forum.categoryId)].map(([id, group]) => ({
      id,
      name: group[0]?.category.name ?? '',
      forums: group.map(rowOf),
    }));
  }

  /** Summed from an index and not stored, so that the writers of one forum never wait for each other. */
  private totals(viewer: Viewer): Promise<Totals[]> {
    return this.cache.raw(
      this.content
        .visibleTo(viewer)
        .select('forum.id', 'id')
        .addSelect(`(SELECT COUNT(*) ${ITS_TOPICS})`, 'topicCount')
        .addSelect(`(SELECT COALESCE(SUM(topic.replyCount + 1), 0) ${ITS_TOPICS})`, 'messageCount')
        .addSelect(
          `(SELECT topic.lastMessageId ${ITS_TOPICS} ORDER BY topic.lastMessageAt DESC LIMIT 1)`,
          'lastMessageId',
        ),
    );
  }
}
