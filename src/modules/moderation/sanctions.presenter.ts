import { Injectable } from '@nestjs/common';
import { type Byline, formFor, type FormState, type Viewer } from '../../framework';
import type { Member } from '../auth';
import { ReasonForm, SuspensionForm } from './forms/moderation.form';
import { canRemove, canSuspend } from './moderation.policy';
import { Removals } from './removals.service';

export interface SanctionsView {
  member: Byline & { isConfirmed: boolean; joinedAt: Date };
  suspension?: { until: Date | null; reason: string };
  isRemoved: boolean;
  canSuspend: boolean;
  canRemove: boolean;
  suspensionForm: FormState;
  removalForm: FormState;
}

/** For the partial `moderation/sanctions`, which moderators and admins reach from different pages. */
@Injectable()
export class SanctionsPresenter {
  constructor(private readonly removals: Removals) {}

  async present(viewer: Viewer, member: Member): Promise<SanctionsView> {
    const { id, username, displayName, suspendedUntil: until, suspensionReason: reason } = member;
    return {
      member: {
        id,
        username,
        displayName,
        isConfirmed: member.confirmedAt !== null,
        joinedAt: member.createdAt,
      },
      suspension: member.isSuspended ? { until, reason } : undefined,
      isRemoved: await this.removals.isRemoved(member),
      canSuspend: canSuspend(viewer, member),
      canRemove: canRemove(viewer, member),
      suspensionForm: formFor(SuspensionForm),
      removalForm: formFor(ReasonForm),
    };
  }
}
