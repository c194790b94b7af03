import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view, Viewer } from '../../../framework';
import type { Member } from '../entities/member.entity';
import { AccountDeletionForm } from '../forms/account.form';
import { Members } from '../members.service';
import { Passwords } from '../passwords.service';
import { Authenticator } from '../sessions/authenticator.service';

@Controller('account/delete')
@Allow('member')
export class AccountDeletionController {
  constructor(
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly authenticator: Authenticator,
  ) {}

  @Get()
  deleteAccount(): Reply {
    return view({ form: formFor(AccountDeletionForm) });
  }

  @Post()
  async destroy(
    @Viewer() viewer: Member,
    @Req() request: Request,
    @Form(AccountDeletionForm) form: Submitted<AccountDeletionForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('delete-account', { form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    await this.members.delete(viewer, form.values);
    await this.authenticator.signOut(request);
    return redirect('/').notice('Your account is deleted. Thank you for having been here.');
  }
}
