import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view } from '../../../framework';
import { forgotPasswordPath, signInPath } from '../auth.paths';
import { SendsMail } from '../auth.policy';
import { NewPasswordForm } from '../forms/account.form';
import { EmailForm } from '../forms/registration.form';
import { linkExpired } from '../link-expired';
import { MailReplies } from '../mail-replies.service';
import { OneTimeLinks } from '../one-time-links.service';
import { PasswordChanges } from './password-changes.service';

@Controller('password')
@Allow('guest')
export class PasswordResetController {
  constructor(
    private readonly changes: PasswordChanges,
    private readonly links: OneTimeLinks,
    private readonly replies: MailReplies,
  ) {}

  @Get('forgot')
  forgotPassword(): Reply {
    return view({ form: formFor(EmailForm), sendsMail: this.replies.sendsMail });
  }

  @Post('forgot')
  @SendsMail()
  async create(@Form(EmailForm) form: Submitted<EmailForm>): Promise<Reply> {
    if (!form.valid) return view('forgot-password', { form, sendsMail: this.replies.sendsMail });
    await this.changes.askForReset(form.values.email);
    return this.replies.ifSent(
      redirect(signInPath()).notice(
        'If that address has an account, a link is on its way. It works for an hour.',
      ),
    );
  }

  @Get('reset')
  async resetPassword(@Query('token') token?: string): Promise<Reply> {
    if (!(await this.links.peek('reset', token))) return linkExpired(forgotPasswordPath());
    return view({ token, form: formFor(NewPasswordForm) }).uncached();
  }

  @Post('reset')
  async update(
    @Form(NewPasswordForm) form: Submitted<NewPasswordForm>,
    @Query('token') token?: string,
  ): Promise<Reply> {
    if (!(await this.links.peek('reset', token))) return linkExpired(forgotPasswordPath());
    if (!form.valid) return view('reset-password', { token, form });
    await this.changes.reset(form.values.password, token);
    return redirect(signInPath()).notice('Your password is changed. Sign in with the new one.');
  }
}
