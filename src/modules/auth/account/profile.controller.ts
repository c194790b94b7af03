import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Panels,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { PROFILE_FORM } from '../auth.extensions';
import { editProfilePath, memberPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import { ProfileForm } from '../forms/account.forms';
import { MemberContent } from '../member.content';
import { Members } from '../members';

@Controller('account')
@Allow('member')
export class ProfileController {
  constructor(
    private readonly members: Members,
    private readonly content: MemberContent,
    private readonly panels: Panels,
  ) {}

  @Get()
  index(): Reply {
    return redirect(editProfilePath());
  }

  @Get('profile')
  async edit(@Viewer() viewer: Member): Promise<Reply> {
    return this.showForm(viewer, formFor(ProfileForm, await this.content.named(viewer.username)));
  }

  @Post('profile')
  async update(@Viewer() viewer: Member, @Form(ProfileForm) form: Submitted<ProfileForm>): Promise<Reply> {
    if (!form.valid) return this.showForm(viewer, form);
    await this.members.updateProfile(viewer, form.values);
    return redirect(memberPath(viewer)).notice('Profile saved.');
  }

  private async showForm(viewer: Member, form: FormState<ProfileForm>): Promise<Reply> {
    return view('edit-profile', { form, panels: await this.panels.for(PROFILE_FORM, viewer) });
  }
}
