import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  found,
  Id,
  localPath,
  permit,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import { Audit } from '../../audit.service';
import type { Member } from '../../entities/member.entity';
import { Members } from '../../members.service';
import { Passwords } from '../../passwords.service';
import { CurrentPasswordForm } from '../forms/two-factor.form';
import { SecondFactors } from '../second-factors.service';
import { staffTwoFactorPath } from '../two-factor.paths';
import { canResetTwoFactor } from '../two-factor.policy';

const backTo = (next?: string): string => localPath(next) ?? staffTwoFactorPath();

@Controller('admin/two-factor/members/:id/delete')
@Allow('admin')
export class TwoFactorResetController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly factors: SecondFactors,
  ) {}

  @Get()
  async confirm(@Viewer() viewer: Member, @Id() id: number, @Query('next') next?: string): Promise<Reply> {
    return this.showForm(await this.permitted(viewer, id), formFor(CurrentPasswordForm), next);
  }

  @Post()
  async destroy(
    @Viewer() viewer: Member,
    @Id() id: number,
    @Form(CurrentPasswordForm) form: Submitted<CurrentPasswordForm>,
    @Query('next') next?: string,
  ): Promise<Reply> {
    const member = await this.permitted(viewer, id);
    if (!form.valid) return this.showForm(member, form, next);
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    const name = member.username;
    if (member.twoFactorSince) {
      const what = phrase('turned off the two-factor sign-in of {name}', { name });
      await this.audit.record(viewer, { what }, () => this.factors.reset(member));
    }
    return redirect(backTo(next)).notice('{name} can sign in with their password alone.', { name });
  }

  private async permitted(viewer: Member, id: number): Promise<Member> {
    const member = found(await this.members.find(id));
    permit(canResetTwoFactor(viewer, member));
    return member;
  }

  private showForm({ id, username }: Member, form: FormState, next?: string): Reply {
    return view('reset', { form, member: { id, username }, next: backTo(next) });
  }
}
