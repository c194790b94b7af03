import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  found,
  Id,
  permit,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { type Member, Members } from '../auth';
import { ReasonForm, SuspensionForm } from './forms/moderation.form';
import { moderateMemberPath, undoRemovalPath } from './moderation.paths';
import { canRemove, canSuspend } from './moderation.policy';
import { Removals } from './removals.service';
import { SanctionsPresenter, type SanctionsView } from './sanctions.presenter';
import { Suspensions } from './suspensions.service';

@Controller('admin/moderation/members/:id')
@Allow('moderator')
export class SanctionsController {
  constructor(
    private readonly members: Members,
    private readonly suspensions: Suspensions,
    private readonly removals: Removals,
    private readonly presenter: SanctionsPresenter,
  ) {}

  @Get()
  async show(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    return this.showForms(viewer, found(await this.members.find(id)));
  }

  @Post('suspension')
  async suspend(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(SuspensionForm) form: Submitted<SuspensionForm>,
  ): Promise<Reply> {
    const member = await this.permitted(viewer, id, canSuspend);
    if (!form.valid) return this.showForms(viewer, member, { suspensionForm: form });
    await this.suspensions.suspend(viewer, member, form.values);
    return redirect(moderateMemberPath(member)).notice('{name} is suspended and signed out.', {
      name: member.displayName,
    });
  }

  @Post('suspension/delete')
  async lift(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const member = await this.permitted(viewer, id, canSuspend);
    await this.suspensions.lift(viewer, member);
    return redirect(moderateMemberPath(member)).notice('{name} can sign in again.', {
      name: member.displayName,
    });
  }

  @Post('removal')
  async remove(
    @Viewer() viewer: Viewer,
    @Id() id: number,
    @Form(ReasonForm) form: Submitted<ReasonForm>,
  ): Promise<Reply> {
    const member = await this.permitted(viewer, id, canRemove);
    if (!form.valid) return this.showForms(viewer, member, { removalForm: form });
    await this.removals.remove(viewer, member, form.values.reason);
    return redirect(moderateMemberPath(member))
      .notice('{name} is removed, with all that they wrote.', { name: member.displayName })
      .undoableAt(undoRemovalPath(member));
  }

  @Post('removal/delete')
  async undoRemoval(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const member = await this.permitted(viewer, id, canSuspend);
    await this.removals.undo(viewer, member);
    return redirect(moderateMemberPath(member)).notice('The removal is undone.');
  }

  private async permitted(viewer: Viewer, id: number, policy: typeof canSuspend): Promise<Member> {
    const member = found(await this.members.find(id));
    permit(policy(viewer, member));
    return member;
  }

  private async showForms(viewer: Viewer, member: Member, sent: Partial<SanctionsView> = {}): Promise<Reply> {
    return view('member', { ...(await this.presenter.present(viewer, member)), ...sent });
  }
}
