import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Config,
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
import { languageCookie } from '../../../framework/i18n';
import { PROFILE_FORM } from '../auth.extensions';
import { editProfilePath, memberPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import { ProfileForm } from '../forms/account.form';
import { ProfileEdits } from './profile-edits.service';

@Controller('account')
@Allow('member')
export class ProfileController {
  constructor(
    private readonly edits: ProfileEdits,
    private readonly panels: Panels,
    private readonly config: Config,
  ) {}

  @Get()
  index(): Reply {
    return redirect(editProfilePath());
  }

  @Get('profile')
  async edit(@Viewer() viewer: Member): Promise<Reply> {
    const { profile, isHeld } = await this.edits.editableOf(viewer);
    return this.showForm(viewer, formFor(ProfileForm, profile), { isHeld });
  }

  @Post('profile')
  async update(@Viewer() viewer: Member, @Form(ProfileForm) form: Submitted<ProfileForm>): Promise<Reply> {
    await form.mergeWith((await this.edits.editableOf(viewer)).profile);
    if (!form.valid) return this.showForm(viewer, form);
    const { isHeld } = await this.edits.save(viewer, form.values);
    const reply = redirect(memberPath(viewer)).withHeader(
      'set-cookie',
      languageCookie(this.config, form.values.language),
    );
    return isHeld
      ? reply.notice('Profile saved. Your text and website will show once a moderator has seen their links.')
      : reply.notice('Profile saved.');
  }

  private async showForm(
    viewer: Member,
    form: FormState<ProfileForm>,
    { isHeld = false } = {},
  ): Promise<Reply> {
    return view('edit-profile', { form, isHeld, panels: await this.panels.for(PROFILE_FORM, viewer) });
  }
}
