import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view } from '../../../framework';
import { registeredPath, resendConfirmationPath, signInPath } from '../auth.paths';
import { SendsMail } from '../auth.policy';
import { EmailForm } from '../forms/registration.form';
import { linkExpired } from '../link-expired';
import { MailReplies } from '../mail-replies.service';
import { Members } from '../members.service';
import { OneTimeLinks } from '../one-time-links.service';
import { Registrations } from './registrations.service';

@Controller('confirm')
@Allow('guest')
export class ConfirmationController {
  constructor(
    private readonly registrations: Registrations,
    private readonly links: OneTimeLinks,
    private readonly members: Members,
    private readonly replies: MailReplies,
  ) {}

  @Get()
  async confirm(@Query('token') token?: string): Promise<Reply> {
    const link = await this.links.peek('confirm', token);
    const member = link && (await this.members.findByLogin(link.email));
    return member
      ? view({ token, username: member.username }).uncached()
      : linkExpired(resendConfirmationPath());
  }

  @Post()
  async create(@Query('token') token?: string): Promise<Reply> {
    if (!(await this.links.peek('confirm', token))) return linkExpired(resendConfirmationPath());
    await this.registrations.confirm(token);
    return redirect(signInPath()).notice('Your address is confirmed. You can sign in now.');
  }

  @Get('resend')
  resend(): Reply {
    return view({ form: formFor(EmailForm) });
  }

  @Post('resend')
  @SendsMail()
  async sendAgain(@Form(EmailForm) form: Submitted<EmailForm>): Promise<Reply> {
    if (!form.valid) return view('resend', { form });
    await this.registrations.sendGreeting(form.values.email);
    return this.replies.ifSent(
      redirect(registeredPath()).notice('If {email} has an account, a new mail is on its way.', {
        ...form.values,
      }),
    );
  }
}
