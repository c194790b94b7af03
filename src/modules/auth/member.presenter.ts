import type { Byline, Role } from '../../framework';
import { wording } from '../../framework/i18n';
import type { Member } from './entities/member.entity';

export const ROLE_LABELS: Record<Exclude<Role, 'guest'>, string> = {
  member: wording('Member'),
  author: wording('Author'),
  moderator: wording('Moderator'),
  admin: wording('Admin'),
};

export interface ProfileView extends Byline {
  /** Only for those who are more than members. */
  badge?: string;
  summary: string;
  bioHtml?: string;
  website: string;
  favouritePlatform: string;
  joinedAt: Date;
}

export function presentProfile(member: Member): ProfileView {
  const { id, username, displayName, avatar, role, bioHtml, website, favouritePlatform } = member;
  const badge = role === 'guest' || role === 'member' ? undefined : ROLE_LABELS[role];
  return {
    id,
    username,
    displayName,
    avatar,
    badge,
    bioHtml,
    website,
    favouritePlatform,
    summary: member.bioExcerpt,
    joinedAt: member.createdAt,
  };
}
