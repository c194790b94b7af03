import { Injectable } from '@nestjs/common';
import { phrase, refuse, Settings, SignInRequired } from '../../../framework';
import { HumanCheck, MemberNames } from '../../auth';
import type { ModerationStatus } from '../../writing';
import { CommentSettings } from '../comments.settings';
import type { GuestForm } from '../forms/guest.form';

/** What a form tells a guest, through the partial `comments/guest-fields`. */
export interface GuestTerms {
  mayWrite: boolean;
  needsApproval: boolean;
  question: string;
}

/** The columns of what a guest writes. */
export interface GuestSignature {
  guestName: string;
  guestEmail: string;
  standing: ModerationStatus;
}

/** Whether people without an account may write, and how. */
@Injectable()
export class GuestPolicy {
  constructor(
    private readonly settings: Settings,
    private readonly humanCheck: HumanCheck,
    private readonly names: MemberNames,
  ) {}

  get terms(): GuestTerms {
    const { guests } = this.settings.of(CommentSettings);
    return {
      mayWrite: guests !== 'closed',
      needsApproval: guests === 'approval',
      question: this.humanCheck.question,
    };
  }

  /** Admits the guest, unless they would pass for a member. */
  async signatureOf(form: GuestForm): Promise<GuestSignature> {
    const signature = this.admit(form);
    if (await this.names.resemblesMember(form.name))
      refuse(
        'name',
        phrase('A member has this name, or one that looks like it. Choose another, or sign in.'),
      );
    return signature;
  }

  admit(form: GuestForm): GuestSignature {
    const { mayWrite, needsApproval } = this.terms;
    if (!mayWrite) throw new SignInRequired();
    this.humanCheck.require(form);
    return { guestName: form.name, guestEmail: form.email, standing: needsApproval ? 'pending' : 'shown' };
  }
}
