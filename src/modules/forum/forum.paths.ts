import { idSlug, withQuery } from '../../framework';
import { memberPath } from '../auth';

type Item = { id: number };
type Titled = Item & { title: string };

export const forumsPath = (): string => '/forum';
export const forumPath = ({ id, name }: Item & { name: string }): string =>
  `/forum/${idSlug({ id, title: name })}`;
export const latestTopicsPath = (): string => '/forum/latest';
export const unansweredTopicsPath = (): string => '/forum/unanswered';
export const unreadTopicsPath = (): string => '/forum/unread';
export const markForumsReadPath = (): string => '/forum/read';
export const markForumReadPath = ({ id }: Item): string => `/forum/${id}/read`;
export const forumBinPath = (): string => '/forum/bin';
export const memberMessagesPath = (member: { username: string }): string => `${memberPath(member)}/messages`;

export const topicPath = (topic: Titled): string => `/forum/topics/${idSlug(topic)}`;
export const topicPagePath = (topic: Titled, page: number): string =>
  withQuery(topicPath(topic), { page: page > 1 ? page : undefined });
export const newTopicPath = (forum?: Item): string => withQuery('/forum/topics/new', { forumId: forum?.id });
export const editTopicPath = ({ id }: Item): string => `/forum/topics/${id}/edit`;
export const firstUnreadPath = ({ id }: Item): string => `/forum/topics/${id}/unread`;
export const topicReplyPath = ({ id }: Item, to?: Item): string =>
  withQuery(`/forum/topics/${id}/reply`, { to: to?.id });
export const quotingReplyPath = (topic: Item, { id }: Item): string =>
  withQuery(topicReplyPath(topic), { quote: id });
export const pinTopicPath = ({ id }: Item): string => `/forum/topics/${id}/pin`;
export const unpinTopicPath = ({ id }: Item): string => `/forum/topics/${id}/pin/delete`;
export const lockTopicPath = ({ id }: Item): string => `/forum/topics/${id}/lock`;
export const unlockTopicPath = ({ id }: Item): string => `/forum/topics/${id}/lock/delete`;
export const hideTopicPath = ({ id }: Item): string => `/forum/topics/${id}/hide`;
export const restoreTopicPath = ({ id }: Item): string => `/forum/topics/${id}/restore`;
export const moveTopicPath = ({ id }: Item): string => `/forum/topics/${id}/move`;
export const splitTopicPath = ({ id }: Item): string => `/forum/topics/${id}/split`;
export const mergeTopicPath = ({ id }: Item): string => `/forum/topics/${id}/merge`;
export const votePath = ({ id }: Item): string => `/forum/topics/${id}/poll/vote`;
export const closePollPath = ({ id }: Item): string => `/forum/topics/${id}/poll/close`;
export const reopenPollPath = ({ id }: Item): string => `/forum/topics/${id}/poll/reopen`;

/** Permanent: it leads to wherever the message is now. */
export const messagePath = ({ id }: Item): string => `/forum/messages/${id}`;
export const messageInTopicPath = (topic: Titled, page: number, { id }: Item): string =>
  `${topicPagePath(topic, page)}#message-${id}`;
export const editMessagePath = ({ id }: Item): string => `/forum/messages/${id}/edit`;
export const messageHistoryPath = ({ id }: Item): string => `/forum/messages/${id}/history`;
export const messageQuotationPath = ({ id }: Item): string => `/forum/messages/${id}/quotation`;
export const deleteMessagePath = ({ id }: Item): string => `/forum/messages/${id}/delete`;
export const restoreMessagePath = ({ id }: Item): string => `/forum/messages/${id}/restore`;
export const likeMessagePath = ({ id }: Item): string => `/forum/messages/${id}/like`;
export const acceptAnswerPath = ({ id }: Item): string => `/forum/messages/${id}/answer`;
export const withdrawAnswerPath = ({ id }: Item): string => `/forum/messages/${id}/answer/delete`;

export const manageTopicsPath = (): string => '/admin/topics';
export const manageForumsPath = (): string => '/admin/forums';
export const newForumPath = (category?: Item): string =>
  withQuery('/admin/forums/new', { categoryId: category?.id });
export const editForumPath = ({ id }: Item): string => `/admin/forums/${id}/edit`;
export const shiftForumPath = ({ id }: Item): string => `/admin/forums/${id}/shift`;
export const deleteForumPath = ({ id }: Item): string => `/admin/forums/${id}/delete`;
export const newForumCategoryPath = (): string => '/admin/forums/categories/new';
export const editForumCategoryPath = ({ id }: Item): string => `/admin/forums/categories/${id}/edit`;
export const shiftForumCategoryPath = ({ id }: Item): string => `/admin/forums/categories/${id}/shift`;
export const deleteForumCategoryPath = ({ id }: Item): string => `/admin/forums/categories/${id}/delete`;
