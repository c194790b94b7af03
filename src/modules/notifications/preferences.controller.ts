import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { PreferencesForm } from './forms/preferences.form';
import { NotificationKinds } from './notification-kinds.service';
import { notificationPreferencesPath } from './notifications.paths';
import { Preferences } from './preferences.service';

@Controller('account/notifications')
@Allow('member')
export class PreferencesController {
  constructor(
    private readonly kinds: NotificationKinds,
    private readonly preferences: Preferences,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer): Promise<Reply> {
    return this.showForm(formFor(PreferencesForm, await this.preferences.of(viewer.id)));
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Form(PreferencesForm) form: Submitted<PreferencesForm>,
  ): Promise<Reply> {
    await form.mergeWith(await this.preferences.of(viewer.id));
    if (!form.valid) return this.showForm(form);
    await this.preferences.save(viewer.id, form.values);
    return redirect(notificationPreferencesPath()).notice('Preferences saved.');
  }

  private showForm(form: FormState): Reply {
    const labels = Object.fromEntries(this.kinds.all.map(({ name, label }) => [name, label]));
    return view('preferences', { form, labels });
  }
}
