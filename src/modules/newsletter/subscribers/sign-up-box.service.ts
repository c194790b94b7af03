import { Injectable } from '@nestjs/common';
import { formFor, type FormState, isGuest, type Viewer } from '../../../framework';
import { HumanCheck, Member } from '../../auth';
import { SignUpForm } from '../forms/sign-up.form';

/** What the partial `newsletter/box` shows. It takes no query, and is the same for every guest. */
@Injectable()
export class SignUpBox {
  constructor(private readonly humanCheck: HumanCheck) {}

  for(viewer: Viewer, sent?: FormState): { form: FormState; question: string } {
    const isMember = viewer instanceof Member;
    return {
      form: sent ?? formFor(SignUpForm, isMember ? { email: viewer.email } : {}),
      question: isMember ? '' : this.humanCheck.question,
    };
  }

  requireHuman(viewer: Viewer, form: SignUpForm): void {
    if (isGuest(viewer)) this.humanCheck.require(form);
  }
}
