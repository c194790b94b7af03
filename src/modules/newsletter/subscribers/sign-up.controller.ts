import { Controller, Get, Post, Query } from '@nestjs/common';
import {
  Allow,
  Form,
  type Limit,
  phrase,
  redirect,
  type Reply,
  type Submitted,
  Throttle,
  view,
  Viewer,
} from '../../../framework';
import { SignUpForm } from '../forms/sign-up.form';
import { newsletterPath } from '../newsletter.paths';
import { OptIn } from './opt-in.service';
import { SignUpBox } from './sign-up-box.service';

const SIGN_UPS_AN_HOUR: Limit = {
  times: 10,
  seconds: 3600,
  message: phrase('You can sign up {times} times an hour. Please try again later.'),
};

const expired = (): Reply => view('expired').withStatus(410);

@Controller('newsletter')
@Allow('guest')
export class SignUpController {
  constructor(
    private readonly box: SignUpBox,
    private readonly optIn: OptIn,
  ) {}

  @Get()
  new(@Viewer() viewer: Viewer): Reply {
    return view('sign-up', this.box.for(viewer));
  }

  @Post()
  @Throttle(() => SIGN_UPS_AN_HOUR)
  async create(@Viewer() viewer: Viewer, @Form(SignUpForm) form: Submitted<SignUpForm>): Promise<Reply> {
    if (!form.valid) return view('sign-up', this.box.for(viewer, form));
    this.box.requireHuman(viewer, form.values);
    await this.optIn.ask(viewer, form.values.email);
    return redirect(newsletterPath()).notice('Nearly there. Look in your inbox for a link to confirm.');
  }

  /** Only a button, because mail scanners open every link. */
  @Get('confirm')
  confirm(@Query('token') token = ''): Reply {
    const request = this.optIn.requestIn(token);
    return request ? view({ token, email: request.email }).uncached() : expired();
  }

  @Post('confirm')
  async confirmed(@Query('token') token = ''): Promise<Reply> {
    if (!(await this.optIn.confirm(token))) return expired();
    return redirect('/').notice('You are subscribed. The next newsletter will come to you.');
  }
}
