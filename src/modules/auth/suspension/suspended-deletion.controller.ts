import { Controller, Post } from '@nestjs/common';
import { Allow, Form, redirect, type Reply, type Submitted } from '../../../framework';
import { SuspendedDeletionForm } from '../forms/account.form';
import { Members } from '../members.service';
import { Passwords } from '../passwords.service';
import { SuspendedVisits } from './suspended-visits.service';

@Controller('suspended/delete')
@Allow('guest')
export class SuspendedDeletionController {
  constructor(
    private readonly members: Members,
    private readonly passwords: Passwords,
    private readonly visits: SuspendedVisits,
  ) {}

  @Post()
  destroy(@Form(SuspendedDeletionForm) form: Submitted<SuspendedDeletionForm>): Promise<Reply> {
    return this.visits.withTicket(form.shown.ticket, async (member) => {
      if (!form.valid) return this.visits.page(member, form);
      await this.passwords.reconfirm(member, form.values.currentPassword);
      await this.members.delete(member, form.values);
      return redirect('/').notice('Your account is deleted. Thank you for having been here.');
    });
  }
}
