import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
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
} from '../../../../framework';
import type { Member } from '../../entities/member.entity';
import { Passwords } from '../../passwords.service';
import { AuthenticatorAppForm, CurrentPasswordForm } from '../forms/two-factor.form';
import { codesPage } from '../recovery/codes-page';
import { twoFactorPath } from '../two-factor.paths';
import { AuthenticatorApps } from './authenticator-apps.service';
import { qrCodeOf } from './qr-code';

@Controller('account/two-factor/app')
@Allow('member')
export class AuthenticatorAppController {
  constructor(
    private readonly apps: AuthenticatorApps,
    private readonly passwords: Passwords,
  ) {}

  @Get()
  new(@Viewer() viewer: Member): Promise<Reply> {
    return this.showForm(viewer, formFor(AuthenticatorAppForm));
  }

  @Post()
  async create(
    @Viewer() member: Member,
    @Req() { sessionID: sessionId }: Request,
    @Form(AuthenticatorAppForm) form: Submitted<AuthenticatorAppForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(member, form);
    await this.passwords.reconfirm(member, form.values.currentPassword);
    const codes = await this.apps.connect({ member, sessionId }, form.values);
    return codes ? codesPage(codes) : redirect(twoFactorPath()).notice('Your authenticator app is set up.');
  }

  @Get('delete')
  removeApp(): Reply {
    return view({ form: formFor(CurrentPasswordForm) });
  }

  @Post('delete')
  async destroy(
    @Viewer() viewer: Member,
    @Form(CurrentPasswordForm) form: Submitted<CurrentPasswordForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('remove-app', { form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    await this.apps.disconnect(viewer);
    return redirect(twoFactorPath()).notice('The authenticator app is removed.');
  }

  private async showForm(viewer: Member, form: FormState<AuthenticatorAppForm>): Promise<Reply> {
    const { sealed, key, uri } = await this.apps.offer(viewer, form.shown.offer);
    form.shown.offer = sealed;
    const data = { form, uri, key: key.match(/.{4}/g)?.join(' '), qrCode: await qrCodeOf(uri) };
    return view('new-app', data).withHeader('cache-control', 'no-store');
  }
}
