import { ago, DAY, hasRole, isGuest, type Limit, phrase, Throttle, type Viewer } from '../../framework';
import type { SettingsReader } from '../../framework/settings';
import { AuthSettings } from './auth.settings';
import { Member } from './entities/member.entity';

export function canRegister(viewer: Viewer, settings: SettingsReader): boolean {
  return isGuest(viewer) && settings.of(AuthSettings).registration === 'open';
}

export function takesInvitations(settings: SettingsReader): boolean {
  return settings.of(AuthSettings).registration !== 'closed';
}

export function isStaff(viewer: Viewer): boolean {
  return hasRole(viewer, 'moderator');
}

export function isAuthorOrStaff(viewer: Viewer, item: { authorId: number | null }): boolean {
  return item.authorId === viewer.id || isStaff(viewer);
}

const postsAMinute = (times: number): Limit => ({
  times,
  seconds: 60,
  message: phrase('You can post {times} times a minute. Wait a moment, then send this again.'),
});

const POSTING = { member: postsAMinute(12), newcomer: postsAMinute(8), guest: postsAMinute(4) };

function postingLimit(viewer: Viewer): Limit | undefined {
  if (!(viewer instanceof Member)) return POSTING.guest;
  if (isStaff(viewer)) return undefined;
  return viewer.role === 'member' && viewer.createdAt > ago(DAY) ? POSTING.newcomer : POSTING.member;
}

/** The route creates something for others to read. All such routes share one rate limit. */
export const Posting = (): MethodDecorator => Throttle(postingLimit);

const MAIL_REQUESTS: Limit = {
  times: 30,
  seconds: 3600,
  message: phrase('This form can be sent {times} times an hour from one address. Please try again later.'),
};

/** The route mails an address of the sender's choice. */
export const SendsMail = (): MethodDecorator => Throttle(() => MAIL_REQUESTS);

/** However many addresses ask, one mailbox gets no more than this. */
export const MAILS_TO_ONE_ADDRESS: Limit = { times: 5, seconds: 3600, message: MAIL_REQUESTS.message };
