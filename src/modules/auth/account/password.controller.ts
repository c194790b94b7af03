import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Form, formFor, redirect, type Reply, type Submitted, view, Viewer } from '../../../framework';
import { changePasswordPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import { PasswordChangeForm } from '../forms/account.form';
import { PasswordChanges } from './password-changes.service';

@Controller('account/password')
@Allow('member')
export class PasswordController {
  constructor(private readonly changes: PasswordChanges) {}

  @Get()
  changePassword(): Reply {
    return view({ form: formFor(PasswordChangeForm) });
  }

  @Post()
  async update(
    @Viewer() viewer: Member,
    @Req() request: Request,
    @Form(PasswordChangeForm) form: Submitted<PasswordChangeForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('change-password', { form });
    await this.changes.change(viewer, form.values, request.sessionID);
    return redirect(changePasswordPath()).notice(
      'Your password is changed, and your other devices are signed out.',
    );
  }
}
