import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Config,
  Form,
  formFor,
  type FormState,
  json,
  permit,
  type QueryValues,
  readForm,
  redirect,
  type Reply,
  Settings,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { accountPath, registeredPath } from '../auth.paths';
import { canRegister, SendsMail } from '../auth.policy';
import { RegistrationForm, UsernameForm } from '../forms/registration.forms';
import { HumanCheck } from '../human-check';
import { MemberNames } from '../names/member-names';
import { Registrations } from './registrations';

@Controller('register')
@Allow('guest')
export class RegistrationController {
  constructor(
    private readonly config: Config,
    private readonly registrations: Registrations,
    private readonly names: MemberNames,
    private readonly humanCheck: HumanCheck,
    private readonly settings: Settings,
  ) {}

  @Get()
  new(@Viewer() viewer: Viewer): Reply {
    if (viewer.role !== 'guest') return redirect(accountPath());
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
    return redirect(registeredPath()).notice('We have sent a mail to {email}.', { email: form.values.email });
  }

  @Get('done')
  registered(): Reply {
    return view({ sendsMail: Boolean(this.config.smtpUrl) });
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

  private showForm(form: FormState<RegistrationForm>): Reply {
    return view('register', { form, question: this.humanCheck.question });
  }
}
