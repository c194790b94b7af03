import { Controller, Get, Post, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  isGuest,
  localPath,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { SignInForm } from '../forms/sign-in.form';
import { Members } from '../members.service';
import { Admission } from './admission.service';
import { Authenticator } from './authenticator.service';
import { NotConfirmed, WrongPassword } from './credentials.service';

@Controller()
@Allow('guest')
export class SignInController {
  constructor(
    private readonly authenticator: Authenticator,
    private readonly admission: Admission,
    private readonly members: Members,
  ) {}

  @Get('login')
  async new(@Viewer() viewer: Viewer, @Query('next') next?: string): Promise<Reply> {
    if (!isGuest(viewer)) return redirect(localPath(next) ?? '/');
    return this.showForm(formFor(SignInForm, { next: localPath(next) }));
  }

  @Post('login')
  async create(@Req() request: Request, @Form(SignInForm) form: Submitted<SignInForm>): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    const member = await this.authenticator.verifyPassword(request, form.values);
    return this.admission.afterPassword(request, member, form.values);
  }

  @Get('logout')
  signOut(@Viewer() viewer: Viewer): Reply {
    return isGuest(viewer) ? redirect('/') : view();
  }

  @Post('logout')
  async destroy(@Req() request: Request): Promise<Reply> {
    await this.authenticator.signOut(request);
    return redirect('/').notice('You are signed out.');
  }

  private async showForm(form: FormState<SignInForm>): Promise<Reply> {
    // Said after every wrong password, so that it tells nothing of one account.
    const hasMovedAccounts = form.refusal instanceof WrongPassword && (await this.members.hasPasswordless());
    return view('sign-in', { form, hasMovedAccounts, isUnconfirmed: form.refusal instanceof NotConfirmed });
  }
}
