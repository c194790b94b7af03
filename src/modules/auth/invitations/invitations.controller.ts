import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Config,
  Form,
  formFor,
  type FormState,
  Id,
  PageNumber,
  Paginator,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { invitationPath, invitationsPath } from '../auth.paths';
import type { Member } from '../entities/member.entity';
import { InvitationForm } from '../forms/invitation.form';
import { DAYS_INVITED, Invitations } from './invitations.service';

@Controller('admin/invitations')
@Allow('admin')
export class InvitationsController {
  constructor(
    private readonly config: Config,
    private readonly invitations: Invitations,
    private readonly paginator: Paginator,
  ) {}

  @Get()
  index(@PageNumber() page: number): Promise<Reply> {
    return this.showList(formFor(InvitationForm), page);
  }

  @Post()
  async create(
    @Viewer() viewer: Member,
    @Form(InvitationForm) form: Submitted<InvitationForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showList(form);
    const token = await this.invitations.invite(viewer, form.values);
    const reply = redirect(invitationsPath());
    if (!token && !this.config.smtpUrl)
      return reply.alert(
        'This site has no mail server, so the invitation will not arrive. Leave the address empty to get a link.',
      );
    if (!token) return reply.notice('The invitation is on its way to {email}.', { email: form.values.email });
    return reply.notice('Pass this link on. It is shown only this once: {link}', {
      link: this.config.absolute(invitationPath(token)),
    });
  }

  @Post(':id/delete')
  async destroy(@Viewer() viewer: Member, @Id() id: number): Promise<Reply> {
    await this.invitations.withdraw(viewer, id);
    return redirect(invitationsPath()).notice('Invitation withdrawn.');
  }

  private async showList(form: FormState<InvitationForm>, page = 1): Promise<Reply> {
    const invitations = await this.paginator.page(this.invitations.open(), page);
    return view('invitations', { form, invitations, days: DAYS_INVITED });
  }
}
