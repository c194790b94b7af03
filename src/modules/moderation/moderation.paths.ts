import { withQuery } from '../../framework';
import type { Seen } from './forms/moderation.form';

type Account = { id: number };

const decisionPath =
  (decision: string) =>
  (type: string, id: number, next?: string): string =>
    withQuery(`/admin/moderation/items/${type}/${id}/${decision}`, { next });

export const reportPath = (type: string, id: number): string => `/report/${type}/${id}`;

export const withdrawEditPath = (type: string, id: number): string => `/account/edits/${type}/${id}/delete`;

export const queuePath = (): string => '/admin/moderation';
export const approveItemPath = decisionPath('approve');
export const approveOverPath = (type: string, id: number, over: number, next?: string): string =>
  withQuery(approveItemPath(type, id), { over, next });
export const hideItemPath = decisionPath('hide');
export const unhideItemPath = decisionPath('restore');
export const rejectEditPath = decisionPath('reject');
export const dismissReportsPath = decisionPath('dismiss');

// From the queue, for the text that it shows.
export const approveSeenPath = ({ type, id, digest }: Seen): string =>
  withQuery(approveItemPath(type, id), { next: queuePath(), digest });
export const dismissSeenPath = ({ type, id, digest }: Seen): string =>
  withQuery(dismissReportsPath(type, id), { next: queuePath(), digest });

export const moderateMemberPath = ({ id }: Account): string => `/admin/moderation/members/${id}`;
export const suspensionPath = (member: Account): string => `${moderateMemberPath(member)}/suspension`;
export const liftSuspensionPath = (member: Account): string => `${suspensionPath(member)}/delete`;
export const removalPath = (member: Account): string => `${moderateMemberPath(member)}/removal`;
export const undoRemovalPath = (member: Account): string => `${removalPath(member)}/delete`;

export const auditLogPath = (): string => '/admin/log';
