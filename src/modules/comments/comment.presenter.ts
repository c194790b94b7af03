import type { Byline, Viewer } from '../../framework';
import { bylineOf } from '../auth';
import { commentPath } from './comments.paths';
import { canEdit, canReply } from './comments.policy';
import type { Comment } from './entities/comment.entity';

export interface CommentView extends Pick<
  Comment,
  'id' | 'parentId' | 'authorId' | 'guestName' | 'standing' | 'excerpt'
> {
  path: string;
  /** Null for a guest, and for a member who has left. */
  author: Byline | null;
  /** Where the comment was loaded whole. */
  html?: string;
  date: Date;
  isEdited: boolean;
  canEdit: boolean;
  canReply: boolean;
}

/** Names each field, so that a guest's e-mail address can reach no page. */
export function presentComment(viewer: Viewer, comment: Comment): CommentView {
  const { id, parentId, authorId, guestName, standing, excerpt, html } = comment;
  return {
    ...{ id, parentId, authorId, guestName, standing, excerpt, html },
    path: commentPath(comment),
    author: bylineOf(comment.author),
    date: comment.createdAt,
    isEdited: comment.version > 1,
    canEdit: canEdit(viewer, comment),
    canReply: canReply(viewer, comment),
  };
}
