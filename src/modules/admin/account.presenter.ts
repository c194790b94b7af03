import type { Byline } from '../../framework';
import { type Member, ROLE_LABELS } from '../auth';

export interface AccountView extends Byline {
  email: string;
  role: string;
  joinedAt: Date;
  isConfirmed: boolean;
  isSuspended: boolean;
}

export function presentAccount(member: Member): AccountView {
  const { id, username, displayName, email } = member;
  return {
    id,
    username,
    displayName,
    email,
    role: ROLE_LABELS[member.role as keyof typeof ROLE_LABELS],
    joinedAt: member.createdAt,
    isConfirmed: member.confirmedAt !== null,
    isSuspended: member.isSuspended,
  };
}
