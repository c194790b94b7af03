import { Injectable } from '@nestjs/common';
import { groupBy, type Viewer } from '../../../framework';
import type { Forum } from '../entities/forum.entity';
import { forumPath } from '../forum.paths';
import { type MessageLink, MessagePresenter } from '../messages/message.presenter';
import { ReadMarks } from '../reading/read-marks.service';
import { ForumTotals, type Totals } from './forum-totals.service';
import { ForumContent } from './forum.content';

export interface ForumView extends Pick<
  Forum,
  'id' | 'name' | 'description' | 'readRole' | 'postRole' | 'replyRole'
> {
  path: string;
  isPublic: boolean;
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

@Injectable()
export class ForumPresenter {
  constructor(
    private readonly content: ForumContent,
    private readonly messages: MessagePresenter,
    private readonly marks: ReadMarks,
    private readonly totals: ForumTotals,
  ) {}

  /** The categories that have a forum for this viewer. */
  async overview(viewer: Viewer): Promise<CategoryView[]> {
    const forums = await this.content.readableBy(viewer);
    const totals = await this.totals.for(viewer);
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
}
