import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  phrase,
  redirect,
  refuse,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import { Audit } from '../../audit.service';
import type { Member } from '../../entities/member.entity';
import { presentProfile } from '../../member.presenter';
import { Members } from '../../members.service';
import { Passwords } from '../../passwords.service';
import { StaffRuleForm } from '../forms/two-factor.form';
import { staffTwoFactorPath } from '../two-factor.paths';
import { canResetTwoFactor } from '../two-factor.policy';
import { TwoFactorSettings } from '../two-factor.settings';

@Controller('admin/two-factor')
@Allow('admin')
export class StaffRuleController {
  constructor(
    private readonly audit: Audit,
    private readonly settings: Settings,
    private readonly members: Members,
    private readonly passwords: Passwords,
  ) {}

  @Get()
  edit(@Viewer() viewer: Member): Promise<Reply> {
    return this.showForm(viewer, formFor(StaffRuleForm, this.settings.of(TwoFactorSettings)));
  }

  @Post()
  async update(
    @Viewer() viewer: Member,
    @Form(StaffRuleForm) form: Submitted<StaffRuleForm>,
  ): Promise<Reply> {
    await form.mergeWith(this.settings.of(TwoFactorSettings));
    if (!form.valid) return this.showForm(viewer, form);
    const { currentPassword, isRequiredOfStaff } = form.values;
    await this.passwords.reconfirm(viewer, currentPassword);
    if (isRequiredOfStaff && !viewer.twoFactorSince)
      refuse('isRequiredOfStaff', phrase('Set up your own second factor first, or this would shut you out.'));
    const what = isRequiredOfStaff
      ? phrase('required two-factor sign-in of staff')
      : phrase('made two-factor sign-in optional for staff');
    await this.audit.record(viewer, { what, path: staffTwoFactorPath() }, () =>
      this.settings.save(TwoFactorSettings, { isRequiredOfStaff }),
    );
    return redirect(staffTwoFactorPath()).notice('Settings saved.');
  }

  private async showForm(viewer: Member, form: FormState<StaffRuleForm>): Promise<Reply> {
    const staff = (await this.members.staff()).map((member) => ({
      ...presentProfile(member),
      isOn: member.twoFactorSince !== null,
      canReset: canResetTwoFactor(viewer, member),
    }));
    return view('staff', { form, staff });
  }
}
