import { type ContentRef, withQuery } from '../../framework';

type Item = { id: number };

export const commentsPath = ({ type, id }: ContentRef): string => `/comments/${type}/${id}`;
export const closeCommentsPath = (item: ContentRef): string => `${commentsPath(item)}/closure`;
export const reopenCommentsPath = (item: ContentRef): string => `${commentsPath(item)}/closure/delete`;

export const commentPath = ({ id }: Item): string => `/comments/${id}`;
export const replyToCommentPath = ({ id }: Item): string => `/comments/${id}/reply`;
export const editCommentPath = ({ id }: Item): string => `/comments/${id}/edit`;
export const approveCommentPath = ({ id }: Item, next?: string): string =>
  withQuery(`/comments/${id}/approve`, { next });
export const deleteCommentPath = ({ id }: Item): string => `/comments/${id}/delete`;
export const restoreCommentPath = ({ id }: Item): string => `/comments/${id}/restore`;

export const ownCommentsPath = (): string => '/account/comments';
export const receivedCommentsPath = (status?: string): string =>
  withQuery('/account/comments/received', { status });
export const manageCommentsPath = (): string => '/admin/comments';
