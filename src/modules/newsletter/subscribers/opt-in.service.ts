import { Injectable } from '@nestjs/common';
import { ago, DAY, type Limit, Outbox, phrase, RateLimits, type Viewer } from '../../../framework';
import { Secret } from '../../../framework/config';
import { emailKeyOf } from '../entities/subscriber.entity';
import { Subscribers } from './subscribers.service';

const PURPOSE = 'newsletter';
const DAYS_TO_CONFIRM = 3;

const MAILS_TO_ONE_ADDRESS: Limit = {
  times: 3,
  seconds: 24 * 3600,
  message: phrase('This address has had enough invitations for today.'),
};

interface Request {
  email: string;
  askedAt: number;
}

/**
 * Double opt-in. A request lives only in its sealed link, so the site keeps no address whose owner has not
 * agreed. And asking never looks at the list, so neither its answer nor its speed says who is on it.
 */
@Injectable()
export class OptIn {
  constructor(
    private readonly secret: Secret,
    private readonly limits: RateLimits,
    private readonly outbox: Outbox,
    private readonly subscribers: Subscribers,
  ) {}

  async ask(reader: Viewer, email: string): Promise<void> {
    if (!(await this.limits.trySpend(MAILS_TO_ONE_ADDRESS, emailKeyOf(email)))) return;
    const token = this.secret.seal(PURPOSE, { email, askedAt: Date.now() } satisfies Request);
    await this.outbox.send({
      to: email,
      reader,
      template: 'confirm-newsletter',
      data: { token, days: DAYS_TO_CONFIRM },
    });
  }

  requestIn(token: string): Request | undefined {
    const request = this.secret.unseal(PURPOSE, token) as Request | undefined;
    return request && request.askedAt > ago(DAYS_TO_CONFIRM * DAY).getTime() ? request : undefined;
  }

  async confirm(token: string): Promise<boolean> {
    const request = this.requestIn(token);
    return request !== undefined && this.subscribers.admit(request.email, new Date(request.askedAt));
  }
}
