import { Controller, Get, Post, Query } from '@nestjs/common';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view, Viewer } from '../../../framework';
import { changeEmailPath } from '../auth.paths';
import { SendsMail } from '../auth.policy';
import type { Member } from '../entities/member.entity';
import { EmailChangeForm } from '../forms/account.form';
import { linkExpired } from '../link-expired';
import { MailReplies } from '../mail-replies.service';
import { OneTimeLinks } from '../one-time-links.service';
import { EmailChanges } from './email-changes.service';

@Controller()
export class EmailController {
  constructor(
    private readonly changes: EmailChanges,
    private readonly links: OneTimeLinks,
    private readonly replies: MailReplies,
  ) {}

  @Get('account/email')
  @Allow('member')
  changeEmail(): Reply {
    return view({ form: formFor(EmailChangeForm) });
  }

  @Post('account/email')
  @Allow('member')
  @SendsMail()
  async create(
    @Viewer() viewer: Member,
    @Form(EmailChangeForm) form: Submitted<EmailChangeForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('change-email', { form });
    await this.changes.ask(viewer, form.values);
    return this.replies.ifSent(
      redirect(changeEmailPath()).notice('Open the link that we sent to {email} to finish.', {
        email: form.values.email,
      }),
    );
  }

  // The mail may be opened on a device that is not signed in.
  @Get('email/confirm')
  @Allow('guest')
  async confirmEmail(@Query('token') token?: string): Promise<Reply> {
    const link = await this.links.peek('change-email', token);
    return link ? view({ token, email: link.email }).uncached() : linkExpired(changeEmailPath());
  }

  @Post('email/confirm')
  @Allow('guest')
  async update(@Query('token') token?: string): Promise<Reply> {
    if (!(await this.links.peek('change-email', token))) return linkExpired(changeEmailPath());
    await this.changes.confirm(token);
    return redirect(changeEmailPath()).notice('Your address is changed.');
  }
}
