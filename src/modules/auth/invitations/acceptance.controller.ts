import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  isGuest,
  permit,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { signInPath } from '../auth.paths';
import { SendsMail } from '../auth.policy';
import { NewAccountForm } from '../forms/registration.form';
import { linkExpired } from '../link-expired';
import { MailReplies } from '../mail-replies.service';
import { Invitations } from './invitations.service';

@Controller('invitation')
@Allow('guest')
export class AcceptanceController {
  constructor(
    private readonly invitations: Invitations,
    private readonly replies: MailReplies,
  ) {}

  @Get()
  async new(@Query('token') token?: string): Promise<Reply> {
    const invitation = await this.invitations.find(token);
    if (!invitation) return linkExpired();
    return view('accept-invitation', { token, form: formFor(NewAccountForm, invitation) }).uncached();
  }

  @Post()
  @SendsMail()
  async create(
    @Viewer() viewer: Viewer,
    @Form(NewAccountForm) form: Submitted<NewAccountForm>,
    @Query('token') token?: string,
  ): Promise<Reply> {
    const invitation = await this.invitations.find(token);
    if (!invitation) return linkExpired();
    permit(isGuest(viewer));
    if (!form.valid) return view('accept-invitation', { token, form });
    const { isConfirmed } = await this.invitations.accept(viewer, invitation, form.values);
    if (isConfirmed) return redirect(signInPath()).notice('Your account is ready. You can sign in now.');
    return this.replies.registered(form.values.email);
  }
}
