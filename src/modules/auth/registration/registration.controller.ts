import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  isGuest,
  json,
  permit,
  type QueryValues,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { readForm } from '../../../framework/forms';
import { accountPath } from '../auth.paths';
import { canRegister, SendsMail } from '../auth.policy';
import { RegistrationForm, UsernameForm } from '../forms/registration.form';
import { HumanCheck } from '../human-check.service';
import { MailReplies } from '../mail-replies.service';
import { Members } from '../members.service';
import { MemberNames, NAME_TAKEN } from '../names/member-names.service';
import { Registrations } from './registrations.service';

@Controller('register')
@Allow('guest')
export class RegistrationController {
  constructor(
    private readonly replies: MailReplies,
    private readonly members: Members,
    private readonly registrations: Registrations,
    private readonly names: MemberNames,
    private readonly humanCheck: HumanCheck,
    private readonly settings: Settings,
  ) {}

  @Get()
  async new(@Viewer() viewer: Viewer): Promise<Reply> {
    if (!isGuest(viewer)) return redirect(accountPath());
    if (!canRegister(viewer, this.settings)) return view('registration-closed').withStatus(403);
    return this.showForm(formFor(RegistrationForm));
  }

  @Post()
  @SendsMail()
  async create(
    @Viewer() viewer: Viewer,
    @Form(RegistrationForm) form: Submitted<RegistrationForm>,
  ): Promise<Reply> {
    permit(canRegister(viewer, this.settings));
    if (!form.valid) return this.showForm(form);
    this.humanCheck.require(form.values);
    await this.registrations.register(viewer, form.values);
    return this.replies.registered(form.values.email);
  }

  @Get('done')
  registered(): Reply {
    return view({ sendsMail: this.replies.sendsMail });
  }

  @Get('name')
  async checkName(@Viewer() viewer: Viewer, @Query() query: QueryValues): Promise<Reply> {
    const form = await readForm(UsernameForm, query);
    const problem = form.valid ? await this.names.clashOf(form.values.username) : form.errors.get('username');
    return json({
      isFree: !problem,
      message: this.settings.localeFor(viewer).t(problem ?? 'That name is free.'),
    });
  }

  private async showForm(form: FormState<RegistrationForm>): Promise<Reply> {
    const isNameTaken = form.refusal?.reason === NAME_TAKEN;
    const hasMovedAccounts = isNameTaken && (await this.members.hasPasswordless());
    return view('register', { form, isNameTaken, hasMovedAccounts, question: this.humanCheck.question });
  }
}
