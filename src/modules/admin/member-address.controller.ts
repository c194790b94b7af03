import { Controller, Post } from '@nestjs/common';
import { Allow, Form, Id, phrase, redirect, type Reply, type Submitted, Viewer } from '../../framework';
import { Audit, EmailChanges, type Member, Passwords } from '../auth';
import { manageMemberPath } from './admin.paths';
import { AddressForm } from './forms/member.form';
import { MemberPages } from './member-pages.service';

@Controller('admin/members/:id/email')
@Allow('admin')
export class MemberAddressController {
  constructor(
    private readonly audit: Audit,
    private readonly changes: EmailChanges,
    private readonly pages: MemberPages,
    private readonly passwords: Passwords,
  ) {}

  @Post()
  async update(
    @Viewer() viewer: Member,
    @Id() id: number,
    @Form(AddressForm) form: Submitted<AddressForm>,
  ): Promise<Reply> {
    const member = await this.pages.findManageable(viewer, id);
    await form.mergeWith(member);
    if (!form.valid) return this.pages.show(viewer, member, { addressForm: form });
    const { email, currentPassword } = form.values;
    const path = manageMemberPath(member);
    if (email === member.email) return redirect(path).notice('Nothing was changed.');
    await this.passwords.reconfirm(viewer, currentPassword);
    const what = phrase('changed the address of {name}', { name: member.username });
    await this.audit.record(viewer, { what, path }, () => this.changes.correct(member, email));
    return redirect(path).notice('Address changed.');
  }
}
