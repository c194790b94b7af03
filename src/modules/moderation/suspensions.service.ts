import { Injectable } from '@nestjs/common';
import { DAY, fromNow, phrase, Refusal, type Viewer } from '../../framework';
import { wording } from '../../framework/i18n';
import { Audit, type AuditAction, type Member, Members } from '../auth';
import type { SuspensionForm } from './forms/moderation.form';
import { moderateMemberPath } from './moderation.paths';
import { Removals } from './removals.service';

@Injectable()
export class Suspensions {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly removals: Removals,
  ) {}

  async suspend(by: Viewer, member: Member, { reason, days: count }: SuspensionForm): Promise<void> {
    const values = { name: member.username, count };
    const [logged, told] = count
      ? [
          wording('suspended {name} for {count} day|suspended {name} for {count} days'),
          wording('Your account is suspended for {count} day.|Your account is suspended for {count} days.'),
        ]
      : [
          wording('suspended {name}'),
          wording('Your account is suspended until a moderator lifts the suspension.'),
        ];
    const tell = { memberId: member.id, message: phrase(told, { count }) };
    await this.change(by, member, { what: phrase(logged, values), reason, tell }, () =>
      this.members.suspend(member, { reason, until: count ? fromNow(count * DAY) : null }),
    );
  }

  async lift(by: Viewer, member: Member): Promise<void> {
    if (!member.isSuspended) return;
    const what = phrase('lifted the suspension of {name}', { name: member.username });
    const tell = {
      memberId: member.id,
      message: phrase('Your suspension is lifted. You can sign in again.'),
    };
    await this.change(by, member, { what, tell }, () => this.members.reinstate(member));
  }

  private async change(
    by: Viewer,
    member: Member,
    action: AuditAction,
    work: () => Promise<void>,
  ): Promise<void> {
    await this.audit.record(by, { ...action, path: moderateMemberPath(member) }, async () => {
      if (await this.removals.isRemoved(member))
        throw new Refusal(phrase('This member was removed as a spammer. Undo that first.'), { status: 409 });
      await work();
    });
  }
}
