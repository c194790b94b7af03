import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../framework';
import { AccountDeletionForm, AccountNotices, Audit, type Member, Members, Passwords } from '../auth';
import { presentAccount } from './account.presenter';
import { manageMembersPath } from './admin.paths';
import { MemberPages } from './member-pages.service';

@Controller('admin/members/:id/delete')
@Allow('admin')
export class MemberDeletionController {
  constructor(
    private readonly audit: Audit,
    private readonly members: Members,
    private readonly notices: AccountNotices,
    private readonly pages: MemberPages,
    private readonly passwords: Passwords,
  ) {}

  @Get()
  async deleteMember(@Viewer() viewer: Viewer, @Id() id: number): Promise<Reply> {
    const member = await this.pages.findManageable(viewer, id);
    return view({ member: presentAccount(member), form: formFor(AccountDeletionForm) });
  }

  @Post()
  async destroy(
    @Viewer() viewer: Member,
    @Id() id: number,
    @Form(AccountDeletionForm) form: Submitted<AccountDeletionForm>,
  ): Promise<Reply> {
    const member = await this.pages.findManageable(viewer, id);
    if (!form.valid) return view('delete-member', { member: presentAccount(member), form });
    await this.passwords.reconfirm(viewer, form.values.currentPassword);
    const name = member.username;
    await this.audit.record(viewer, { what: phrase('deleted the account of {name}', { name }) }, async () => {
      await this.members.delete(member, form.values);
      if (member.confirmedAt) await this.notices.sendLast(member, phrase('An admin deleted your account'));
    });
    return redirect(manageMembersPath()).notice('The account of {name} is deleted.', { name });
  }
}
