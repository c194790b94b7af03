import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  Id,
  json,
  problemsWith,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../../framework';
import type { Member } from '../../entities/member.entity';
import { Passwords } from '../../passwords.service';
import { CurrentPasswordForm, NewPasskeyForm } from '../forms/two-factor.form';
import { codesPage } from '../recovery/codes-page';
import { twoFactorPath } from '../two-factor.paths';
import { Passkeys } from './passkeys.service';

@Controller('account/two-factor/passkeys')
@Allow('member')
export class PasskeysController {
  constructor(
    private readonly passkeys: Passkeys,
    private readonly passwords: Passwords,
  ) {}

  @Get('new')
  newPasskey(): Reply {
    return view({ form: formFor(NewPasskeyForm) });
  }

  // The password is checked here, before the device stores a passkey that the site would then refuse.
  @Post('new/challenge')
  async challenge(
    @Viewer() viewer: Member,
    @Form(NewPasskeyForm) form: Submitted<NewPasskeyForm>,
  ): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    return json(await this.passkeys.challengeToAdd(viewer));
  }

  @Post('new')
  async create(
    @Viewer() member: Member,
    @Req() { sessionID: sessionId }: Request,
    @Form(NewPasskeyForm) form: Submitted<NewPasskeyForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('new-passkey', { form });
    const codes = await this.passkeys.add({ member, sessionId }, form.values);
    return codes ? codesPage(codes) : redirect(twoFactorPath()).notice('Your passkey is added.');
  }

  @Get(':id/delete')
  async removePasskey(@Viewer() viewer: Member, @Id() id: number): Promise<Reply> {
    const { name } = await this.passkeys.findOwn(viewer, id);
    return view({ name, form: formFor(CurrentPasswordForm) });
  }

  @Post(':id/delete')
  async destroy(
    @Viewer() viewer: Member,
    @Id() id: number,
    @Form(CurrentPasswordForm) form: Submitted<CurrentPasswordForm>,
  ): Promise<Reply> {
    const passkey = await this.passkeys.findOwn(viewer, id);
    if (!form.valid) return view('remove-passkey', { name: passkey.name, form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    await this.passkeys.remove(viewer, passkey);
    return redirect(twoFactorPath()).notice('The passkey is removed.');
  }
}
