import { Injectable } from '@nestjs/common';
import {
  formFor,
  type FormState,
  GUEST,
  Panels,
  type Phrase,
  phrase,
  redirect,
  type Reply,
  Settings,
  view,
} from '../../../framework';
import { SUSPENDED_PAGE } from '../auth.extensions';
import { signInPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import { SuspendedDeletionForm } from '../forms/account.form';
import { Members } from '../members.service';
import { OneTimeLinks } from '../one-time-links.service';

/** A suspended member who signs in gets no session. They get one page, whose forms carry a ticket. */
@Injectable()
export class SuspendedVisits {
  constructor(
    private readonly members: Members,
    private readonly links: OneTimeLinks,
    private readonly panels: Panels,
    private readonly settings: Settings,
  ) {}

  async begin(member: Member): Promise<Reply> {
    const ticket = await this.links.issue('suspended', member);
    return (await this.page(member, formFor(SuspendedDeletionForm, { ticket }))).withStatus(403);
  }

  /** Runs `action` for the ticket's member, or sends whoever is too late back to sign in. */
  async withTicket(ticket: string, action: (member: Member) => Promise<Reply>): Promise<Reply> {
    const memberId = (await this.links.peek('suspended', ticket))?.memberId;
    const member = memberId && (await this.members.find(memberId));
    return member
      ? action(member)
      : redirect(signInPath()).alert('That sign-in has expired. Please start again.');
  }

  async page(member: Member, form: FormState<SuspendedDeletionForm>): Promise<Reply> {
    const panels = await this.panels.for(SUSPENDED_PAGE, GUEST, { ticket: form.shown.ticket });
    return view('auth/suspended', {
      form,
      panels,
      isRefused: form.status !== 200,
      reason: this.reasonFor(member),
    }).withHeader('cache-control', 'no-store');
  }

  private reasonFor({ suspendedUntil, suspensionReason: reason, timeZone, language }: Member): Phrase {
    if (!suspendedUntil) return phrase('Your account is suspended. The reason: {reason}', { reason });
    const until = this.settings
      .localeFor({ language })
      .date(suspendedUntil, 'zoned', this.settings.timeZoneFor({ timeZone }));
    return phrase('Your account is suspended until {until}. The reason: {reason}', { until, reason });
  }
}
