import type { Byline, Content, Viewer } from '../../framework';
import { bylineOf, isStaff } from '../auth';
import { commentPath } from './comments.paths';
import { canApproveAsHost, canDelete, canEdit, canReply } from './comments.policy';
import type { Comment } from './entities/comment.entity';

export interface CommentView extends Pick<
  Comment,
  'id' | 'parentId' | 'authorId' | 'guestName' | 'standing' | 'excerpt' | 'isPrivate'
> {
  path: string;
  /** Null for a guest, and for a member who has left. */
  author: Byline | null;
  /** Where the comment was loaded whole. */
  html?: string;
  date: Date;
  isEdited: boolean;
  canEdit: boolean;
  canDelete: boolean;
  /** As the item's author. Staff have their own buttons. */
  canApprove: boolean;
  canReply: boolean;
}

/** Names each field, so that a guest's e-mail address can reach no page. */
export function presentComment(viewer: Viewer, comment: Comment, item?: Content): CommentView {
  const { id, parentId, authorId, guestName, standing, excerpt, html, isPrivate } = comment;
  return {
    id,
    parentId,
    authorId,
    guestName,
    standing,
    excerpt,
    html,
    isPrivate,
    path: commentPath(comment),
    author: bylineOf(comment.author),
    date: comment.createdAt,
    isEdited: comment.version > 1,
    canEdit: canEdit(viewer, comment),
    canDelete: canDelete(viewer, comment, item),
    canApprove: standing === 'pending' && !isStaff(viewer) && canApproveAsHost(viewer, comment, item),
    canReply: canReply(viewer, comment),
  };
}
