import { Body, Controller, Get, Post } from '@nestjs/common';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  Id,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  view,
  Viewer,
} from '../../../framework';
import { Audit, type Member } from '../../auth';
import type { Issue } from '../entities/issue.entity';
import { AddressForm } from '../forms/sign-up.form';
import { issuePath, sendIssuePath } from '../newsletter.paths';
import { Subscribers } from '../subscribers/subscribers.service';
import { Composer } from './composer.service';
import { Deliveries } from './deliveries.service';
import { Issues } from './issues.service';
import { Mailing } from './mailing.service';

/** Stands for all that the question before sending has told the admin. */
const termsOf = ({ version }: Issue, repeated: Issue[]): string =>
  [version, ...repeated.map(({ id }) => id)].join();

@Controller('admin/newsletter/:id')
@Allow('admin')
export class MailingController {
  constructor(
    private readonly audit: Audit,
    private readonly issues: Issues,
    private readonly composer: Composer,
    private readonly deliveries: Deliveries,
    private readonly mailing: Mailing,
    private readonly subscribers: Subscribers,
  ) {}

  @Get()
  async show(@Viewer() { email }: Member, @Id() id: number): Promise<Reply> {
    const issue = await this.issues.find(id);
    const page = await this.showIssue(issue, formFor(AddressForm, { email }));
    return issue.state === 'sending' ? page.withHeader('refresh', '3') : page;
  }

  @Post('test')
  async test(@Id() id: number, @Form(AddressForm) form: Submitted<AddressForm>): Promise<Reply> {
    const issue = await this.issues.find(id);
    if (!form.valid) return this.showIssue(issue, form);
    const { email } = form.values;
    await this.composer.sendTest(issue, email);
    return redirect(issuePath(issue)).notice('A test was sent to {email}.', { email });
  }

  @Get('send')
  async send(@Id() id: number): Promise<Reply> {
    const issue = await this.issues.find(id);
    if (issue.state !== 'draft') return redirect(issuePath(issue)).alert('This issue has gone out already.');
    const [repeated, audience] = [await this.issues.repeatedBy(issue), await this.subscribers.count()];
    return view({ issue, repeated, audience, terms: termsOf(issue, repeated) });
  }

  @Post('send')
  async start(@Viewer() viewer: Viewer, @Id() id: number, @Body('terms') terms?: unknown): Promise<Reply> {
    const issue = await this.issues.find(id);
    if (terms && issue.state === 'draft' && terms !== termsOf(issue, await this.issues.repeatedBy(issue)))
      return redirect(sendIssuePath(issue)).alert(
        'Nothing was sent: the draft was changed, or its post went out, in the meantime.',
      );
    const action = {
      what: phrase('sent the newsletter “{title}”', { title: issue.title }),
      path: issuePath(issue),
    };
    await this.audit.record(viewer, action, () => this.mailing.start(issue));
    return redirect(issuePath(issue)).notice('The newsletter is on its way. You can leave this page.');
  }

  @Post('pause')
  async pause(@Id() id: number): Promise<Reply> {
    await this.mailing.pause(await this.issues.find(id));
    return redirect(issuePath({ id }));
  }

  @Post('resume')
  async resume(@Id() id: number, @Body('retry') retry?: unknown): Promise<Reply> {
    await this.mailing.resume(await this.issues.find(id), retry === 'unconfirmed' ? retry : 'refused');
    return redirect(issuePath({ id }));
  }

  private async showIssue(issue: Issue, form: FormState): Promise<Reply> {
    const progress = issue.state === 'draft' ? undefined : await this.deliveries.progressOf(issue);
    const audience = progress ? undefined : await this.subscribers.count();
    const copy = await this.composer.copyOf(issue);
    return view('issue', {
      issue,
      form,
      progress,
      audience,
      isCopy: Boolean(copy),
      edition: copy ?? (await this.composer.editionOf(issue)),
      repeated: await this.issues.repeatedBy(issue),
    });
  }
}
