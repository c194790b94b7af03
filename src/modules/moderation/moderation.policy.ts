import {
  type Description,
  hasRole,
  isGuest,
  type Limit,
  phrase,
  Throttle,
  type Viewer,
} from '../../framework';
import { isStaff, type Member } from '../auth';

type Account = Pick<Member, 'id' | 'role'>;

export function canReport(viewer: Viewer, { author }: Pick<Description, 'author'>): boolean {
  return !isGuest(viewer) && author?.id !== viewer.id;
}

/** Only an admin suspends staff, and nobody suspends themselves. */
export function canSuspend(viewer: Viewer, member: Account): boolean {
  return viewer.id !== member.id && hasRole(viewer, hasRole(member, 'moderator') ? 'admin' : 'moderator');
}

export function canRemove(viewer: Viewer, member: Account): boolean {
  return isStaff(viewer) && !hasRole(member, 'moderator');
}

const REPORTS: Limit = {
  times: 10,
  seconds: 3600,
  message: phrase('You can make {times} reports an hour. Please send this again later.'),
};

export const Reporting = (): MethodDecorator => Throttle((viewer) => (isStaff(viewer) ? undefined : REPORTS));
