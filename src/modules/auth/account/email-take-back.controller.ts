import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view } from '../../../framework';
import { signInPath } from '../auth.paths';
import { NewPasswordForm } from '../forms/account.form';
import { linkExpired } from '../link-expired';
import { OneTimeLinks } from '../one-time-links.service';
import { EmailChanges } from './email-changes.service';

/** For the owner of an account whose address someone else has changed. */
@Controller('email/take-back')
@Allow('guest')
export class EmailTakeBackController {
  constructor(
    private readonly changes: EmailChanges,
    private readonly links: OneTimeLinks,
  ) {}

  @Get()
  async takeBackEmail(@Query('token') token?: string): Promise<Reply> {
    const link = await this.links.peek('take-back-email', token);
    return link
      ? view({ token, email: link.email, form: formFor(NewPasswordForm) }).uncached()
      : linkExpired();
  }

  @Post()
  async update(
    @Form(NewPasswordForm) form: Submitted<NewPasswordForm>,
    @Query('token') token?: string,
  ): Promise<Reply> {
    const link = await this.links.peek('take-back-email', token);
    if (!link) return linkExpired();
    if (!form.valid) return view('take-back-email', { token, email: link.email, form });
    await this.changes.takeBack(form.values.password, token);
    return redirect(signInPath()).notice('Your address is back. Sign in with your new password.');
  }
}
