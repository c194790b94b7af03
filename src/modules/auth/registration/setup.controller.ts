import { Controller, Get, Post, Query, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  NotFound,
  redirect,
  type Reply,
  type Submitted,
  view,
} from '../../../framework';
import { NewAccountForm } from '../forms/registration.form';
import { Authenticator } from '../sessions/authenticator.service';
import { Setup } from './setup.service';

@Controller('setup')
@Allow('guest')
export class SetupController {
  constructor(
    private readonly setup: Setup,
    private readonly authenticator: Authenticator,
  ) {}

  @Get()
  async new(@Query('token') token?: string): Promise<Reply> {
    if (!(await this.setup.isOpenTo(token))) throw new NotFound();
    return view('setup', { token, form: formFor(NewAccountForm) }).uncached();
  }

  @Post()
  async create(
    @Req() request: Request,
    @Form(NewAccountForm) form: Submitted<NewAccountForm>,
    @Query('token') token?: string,
  ): Promise<Reply> {
    if (!(await this.setup.isOpenTo(token))) throw new NotFound();
    if (!form.valid) return view('setup', { token, form });
    await this.authenticator.signIn(request, await this.setup.createAdmin(form.values, token));
    return redirect('/admin').notice(
      'The site is yours. To come back here, choose Admin under your picture.',
    );
  }
}
