import { randomUUID } from 'node:crypto';
import { Injectable, type OnModuleDestroy } from '@nestjs/common';
import {
  Database,
  Every,
  type Limit,
  Log,
  OnEvent,
  Outbox,
  phrase,
  RateLimits,
  Settings,
} from '../../framework';
import { codeOf, messageOf } from '../../framework/config';
import { outageOf, ServerFault } from '../../framework/http';
import { firstCharacters } from '../../framework/text';
import { Member } from '../auth';
import { OperationsSettings } from './operations.settings';

const message = phrase('Please wait a little and try again.');
const OF_ONE_KIND: Limit = { times: 1, seconds: 3600, message };
const OF_ALL_KINDS: Limit = { times: 10, seconds: 24 * 3600, message };

/** Tells the admins of a server error. It passes the job queue by, since the database may be what has failed. */
@Injectable()
export class ErrorMail implements OnModuleDestroy {
  private admins: Member[] = [];
  private sending = Promise.resolve();

  constructor(
    private readonly database: Database,
    private readonly limits: RateLimits,
    private readonly log: Log,
    private readonly outbox: Outbox,
    private readonly settings: Settings,
  ) {}

  /** The visitor's error page does not wait for the mail. */
  @OnEvent(ServerFault)
  report(fault: ServerFault): void {
    if (!this.settings.of(OperationsSettings).mailsErrors) return;
    this.sending = this.sending.then(() => this.mail(fault)).catch(this.warn);
  }

  @Every({ minutes: 10 })
  async rememberAdmins(): Promise<void> {
    const admins = await this.database.getRepository(Member).findBy({ role: 'admin' });
    this.admins = admins.filter(({ confirmedAt, isSuspended }) => confirmedAt && !isSuspended);
  }

  onModuleDestroy(): Promise<void> {
    return this.sending;
  }

  private async mail({ error, where, requestId }: ServerFault): Promise<void> {
    const isNews =
      (await this.limits.trySpend(OF_ONE_KIND, kindOf(error))) &&
      (await this.limits.trySpend(OF_ALL_KINDS, 'site'));
    if (!isNews) return;
    await this.rememberAdmins().catch(() => undefined);
    const data = { where, requestId, at: new Date(), cause: firstCharacters(messageOf(error), 1000) };
    // An address that is refused must not keep the mail from the others.
    for (const admin of this.admins) {
      const mail = { to: admin.email, reader: admin, template: 'server-error', data };
      await this.outbox.sendNow(mail, randomUUID()).catch(this.warn);
    }
  }

  private readonly warn = (error: unknown): void => {
    this.log.warn({ err: error }, 'An admin could not be told of an error');
  };
}

/** By the place in the code, since a message may differ each time by an id or a name. */
function kindOf(error: unknown): string {
  const place = /^\s+at .*/m.exec((error as Error | undefined)?.stack ?? '')?.[0];
  return outageOf(error) ?? `${codeOf(error) ?? ''} ${place ?? messageOf(error)}`;
}
