import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import { Allow, Form, formFor, type Reply, type Submitted, view } from '../../../framework';
import { networkOf } from '../../../framework/http';
import { SendsMail } from '../auth.policy';
import { AddressCorrectionForm } from '../forms/registration.form';
import { MailReplies } from '../mail-replies.service';
import { Credentials } from '../sessions/credentials.service';
import { Registrations } from './registrations.service';

/** For a newcomer who mistyped their address. Their password shows that the name is theirs. */
@Controller('confirm/address')
@Allow('guest')
export class AddressCorrectionController {
  constructor(
    private readonly credentials: Credentials,
    private readonly registrations: Registrations,
    private readonly replies: MailReplies,
  ) {}

  @Get()
  correctAddress(): Reply {
    return view({ form: formFor(AddressCorrectionForm) });
  }

  @Post()
  @SendsMail()
  async update(
    @Req() request: Request,
    @Form(AddressCorrectionForm) form: Submitted<AddressCorrectionForm>,
  ): Promise<Reply> {
    if (!form.valid) return view('correct-address', { form });
    const { username, password, email } = form.values;
    const member = await this.credentials.identify(username, password, networkOf(request));
    await this.registrations.correctAddress(member, email);
    return this.replies.registered(email);
  }
}
