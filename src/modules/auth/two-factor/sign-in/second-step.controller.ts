import { Controller, Get, Post, Req } from '@nestjs/common';
import type { Request } from 'express';
import {
  Allow,
  Form,
  formFor,
  type FormState,
  json,
  type Limit,
  phrase,
  problemsWith,
  RateLimits,
  redirect,
  type Reply,
  type Submitted,
  view,
} from '../../../../framework';
import { networkOf } from '../../../../framework/http';
import { signInPath } from '../../auth.paths';
import { SecondStepForm, SignInForm } from '../../forms/sign-in.form';
import { Admission } from '../../sessions/admission.service';
import { PasskeySignInForm } from '../forms/two-factor.form';
import { Passkeys } from '../passkeys/passkeys.service';
import { SecondSteps } from './second-steps.service';

const ATTEMPTS: Limit = {
  times: 30,
  seconds: 60,
  message: phrase('Codes and passkeys can be tried {times} times a minute from one address.'),
};

@Controller('login')
@Allow('guest')
export class SecondStepController {
  constructor(
    private readonly steps: SecondSteps,
    private readonly passkeys: Passkeys,
    private readonly admission: Admission,
    private readonly limits: RateLimits,
  ) {}

  // For whoever opens the address of the form again.
  @Get(['code', 'passkey'])
  startAgain(): Reply {
    return redirect(signInPath());
  }

  @Post('code')
  async withCode(
    @Req() request: Request,
    @Form(SecondStepForm) form: Submitted<SecondStepForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showAgain(form);
    await this.countAttempt(request);
    const member = await this.steps.passWithCode(form.values, request.ip);
    return this.admission.admit(request, member, form.values, 'password and code');
  }

  @Post('passkey/challenge')
  async challenge(
    @Req() request: Request,
    @Form(PasskeySignInForm) form: Submitted<PasskeySignInForm>,
  ): Promise<Reply> {
    if (!form.valid) return problemsWith(form);
    await this.countAttempt(request);
    const { ticket } = form.values;
    return json(
      await this.passkeys.challengeToSignIn(ticket ? await this.steps.holderOf(ticket) : undefined),
    );
  }

  @Post('passkey')
  async withPasskey(
    @Req() request: Request,
    @Form(PasskeySignInForm) form: Submitted<PasskeySignInForm>,
  ): Promise<Reply> {
    if (!form.valid) return this.showAgain(form);
    const member = await this.steps.passWithPasskey(form.values, request.ip);
    return this.admission.admit(
      request,
      member,
      form.values,
      form.values.ticket ? 'password and passkey' : 'passkey',
    );
  }

  // Not `@Throttle`, which gives back what a failure spent.
  private countAttempt(request: Request): Promise<void> {
    return this.limits.spend(ATTEMPTS, networkOf(request));
  }

  /** Once the ticket is gone it is back to the password, with the destination and any kept form still aboard. */
  private async showAgain(sent: FormState<SecondStepForm | PasskeySignInForm>): Promise<Reply> {
    if (await this.steps.isOpen(sent.shown.ticket))
      return view('second-step', { form: sent }).withHeader('cache-control', 'no-store');
    const form = formFor(SignInForm, sent.shown);
    form.refusal = sent.refusal;
    return view('auth/sign-in', { form }).withStatus(sent.status);
  }
}
