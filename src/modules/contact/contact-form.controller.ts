import { Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  redirect,
  type Reply,
  type Submitted,
  Throttle,
  view,
  Viewer,
} from '../../framework';
import { HumanCheck, Member } from '../auth';
import { Writer } from '../comments';
import { ContactInbox } from './contact-inbox.service';
import { contactFormPath } from './contact.paths';
import { MESSAGES_AN_HOUR } from './contact.policy';
import { ContactMessageForm } from './forms/contact-message.form';

@Controller('contact')
@Allow('guest')
export class ContactFormController {
  constructor(
    private readonly inbox: ContactInbox,
    private readonly humanCheck: HumanCheck,
  ) {}

  @Get()
  new(@Viewer() viewer: Viewer): Reply {
    const known = viewer instanceof Member ? { name: viewer.displayName, email: viewer.email } : {};
    return this.showForm(formFor(ContactMessageForm, known));
  }

  @Post()
  @Throttle(() => MESSAGES_AN_HOUR)
  async create(
    @Writer() viewer: Viewer,
    @Form(ContactMessageForm) form: Submitted<ContactMessageForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showForm(form);
    await this.inbox.receive(viewer, form.values);
    return redirect(contactFormPath()).notice('Thank you. Your message is on its way.');
  }

  private showForm(form: FormState): Reply {
    return view('form', { form, question: this.humanCheck.question });
  }
}
