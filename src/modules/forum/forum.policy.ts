import { hasRole, isGuest, type Viewer } from '../../framework';
import { ROLES } from '../../framework/access';
import { isAuthorOrStaff, isStaff } from '../auth';
import type { Forum } from './entities/forum.entity';
import type { Message } from './entities/message.entity';
import type { Poll } from './entities/poll.entity';
import type { Topic } from './entities/topic.entity';

/** An SQL condition on a forum's id. As a scalar subquery it leaves the choice of index to the outer query. */
export function isReadable(viewer: Viewer, forumId: string): string {
  const roles = ROLES.filter((role) => hasRole(viewer, role)).map((role) => `'${role}'`);
  return `(SELECT readRole FROM forums WHERE forums.id = ${forumId}) IN (${roles.join()})`;
}

/** An SQL condition on the alias `topic`, which messages share with their topics. It needs `:viewerId`. */
export function isTopicVisible(viewer: Viewer): string {
  const byStanding = isStaff(viewer)
    ? "topic.standing <> 'deleted'"
    : "(topic.standing = 'shown' OR (topic.standing = 'pending' AND topic.authorId = :viewerId))";
  return `${byStanding} AND ${isReadable(viewer, 'topic.forumId')}`;
}

export const canStartTopic = (viewer: Viewer, forum: Forum): boolean => hasRole(viewer, forum.postRole);

export function canReply(viewer: Viewer, topic: Topic, forum: Forum): boolean {
  return hasRole(viewer, forum.replyRole) && (!topic.isLocked || isStaff(viewer));
}

/** To edit the topic, accept an answer and close its poll. */
export function canManageTopic(viewer: Viewer, topic: Topic): boolean {
  return isStaff(viewer) || (topic.authorId === viewer.id && !topic.isLocked);
}

export function canEdit(viewer: Viewer, message: Message): boolean {
  return isStaff(viewer) || (message.authorId === viewer.id && !message.topic.isLocked);
}

/** The opening message takes its topic along, and replies are not its author's to take. */
export function canDelete(viewer: Viewer, message: Message): boolean {
  return canEdit(viewer, message) && (isStaff(viewer) || message.isReply || message.topic.replyCount === 0);
}

/** What someone has edited out is not for everyone to dig up. */
export const canSeeHistory = (viewer: Viewer, message: Message): boolean => isAuthorOrStaff(viewer, message);

export function canLike(viewer: Viewer, message: Message): boolean {
  return !isGuest(viewer) && message.authorId !== viewer.id && message.standing === 'shown';
}

export function canAccept(viewer: Viewer, message: Message): boolean {
  return message.isReply && message.standing === 'shown' && canManageTopic(viewer, message.topic);
}

export function canVote(viewer: Viewer, topic: Topic, poll: Poll): boolean {
  return !isGuest(viewer) && !poll.isClosed && !topic.isLocked;
}
