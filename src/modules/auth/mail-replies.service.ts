import { Injectable } from '@nestjs/common';
import { Config, type Redirect, redirect, type Reply } from '../../framework';
import { registeredPath } from './auth.paths';

/** A page says that a mail is sent only where the site can send one. */
@Injectable()
export class MailReplies {
  constructor(private readonly config: Config) {}

  get sendsMail(): boolean {
    return Boolean(this.config.smtpUrl);
  }

  /** `sent`, or a return to the same place that says why nothing will come. */
  ifSent(sent: Redirect): Reply {
    if (this.sendsMail) return sent;
    return sent.alert('This site has no mail server, so no mail will come. Please ask an admin for help.');
  }

  /** It names the address either way, so that a slip in it is noticed. */
  registered(email: string): Reply {
    const reply = redirect(registeredPath());
    return this.sendsMail
      ? reply.notice('We have sent a mail to {email}.', { email })
      : reply.notice('You gave the address {email}.', { email });
  }
}
