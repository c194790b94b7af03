import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { bylineOf } from '../auth';
import { Blocks } from './blocks.service';
import { FriendSettingsForm } from './forms/friend-settings.form';
import { friendSettingsPath } from './friends.paths';
import { Friends } from './friends.service';

@Controller('account/friends')
@Allow('member')
export class FriendSettingsController {
  constructor(
    private readonly friends: Friends,
    private readonly blocks: Blocks,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  async edit(@Viewer() viewer: Viewer, @PageNumber() page: number): Promise<Reply> {
    return this.showForm(viewer, formFor(FriendSettingsForm, await this.friends.settingsOf(viewer)), page);
  }

  @Post()
  async update(
    @Viewer() viewer: Viewer,
    @Form(FriendSettingsForm) form: Submitted<FriendSettingsForm>,
  ): Promise<Reply> {
    await form.mergeWith(await this.friends.settingsOf(viewer));
    if (!form.valid) return this.showForm(viewer, form, 1);
    await this.friends.saveSettings(viewer, form.values);
    return redirect(friendSettingsPath()).notice('Settings saved.');
  }

  private async showForm(viewer: Viewer, form: FormState, page: number): Promise<Reply> {
    const blocked = await this.paginator.page(this.blocks.madeBy(viewer), page);
    return view('privacy', { form, blocked: blocked.map(bylineOf) });
  }
}
