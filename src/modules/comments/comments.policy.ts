import type { Content, Viewer } from '../../framework';
import { isAuthorOrStaff, isStaff } from '../auth';
import type { Closure } from './entities/closure.entity';
import type { Comment } from './entities/comment.entity';

export const canEdit = (viewer: Viewer, comment: Comment): boolean => isAuthorOrStaff(viewer, comment);

/** A member hosts the comments on what they wrote. */
const isHost = (viewer: Viewer, item?: Pick<Content, 'author'>): boolean => item?.author?.id === viewer.id;

export const canDelete = (viewer: Viewer, comment: Comment, item?: Pick<Content, 'author'>): boolean =>
  canEdit(viewer, comment) || isHost(viewer, item);

/** Staff approve through the moderation queue. Nobody approves their own. */
export function canApproveAsHost(viewer: Viewer, comment: Comment, item?: Pick<Content, 'author'>): boolean {
  return isHost(viewer, item) && comment.authorId !== viewer.id;
}

/** Others would see the reply, but not what it answers. */
export function canReply(_viewer: Viewer, comment: Comment): boolean {
  return comment.standing === 'shown';
}

export function canCloseOrReopen(viewer: Viewer, item: Content, closure?: Closure): boolean {
  return isStaff(viewer) || (isHost(viewer, item) && !closure?.isByStaff);
}
